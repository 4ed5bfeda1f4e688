import { expect, test } from 'vitest';
import { evaluate } from '../../evaluate/evaluate.ts';
import { compileProblem, singleScenario } from '../../model/problem.ts';
import { createRandom } from '../../model/random.ts';
import { filled, range } from '../../model/vectors.ts';
import { extensiveForm } from '../../solve/mip/extensiveForm.ts';
import { loadHighs } from '../../solve/mip/highs.ts';
import { highsModel } from '../../solve/mip/highsModel.ts';
import { solveBest } from '../../solve/search/solveBest.ts';
import { solvedModels } from '../../testing/analyses.ts';
import { enumerateNearest } from '../../testing/enumerateFigures.ts';
import { feasiblePlans } from '../../testing/enumerate.ts';
import { gridModel } from '../../testing/fixtures.ts';
import { nearestFeasible } from './nearestFeasible.ts';

const models = solvedModels(130, { cells: 10, scenarios: 6 });

/** Strategies that obey the rules but ignore capacity. */
function someTargets(problem, seed) {
  const plans = feasiblePlans({
    ...problem,
    capacity: problem.capacity.map((profile) => profile.map(() => 1e9)),
  });
  const random = createRandom(seed);
  const drawn = range(3).map(() => plans[Math.floor(random() * plans.length)]);
  return [plans.at(-1), ...drawn].map((plan) => plan.strategy);
}

test('the distance and both ends of the ties equal enumeration', () => {
  let farthest = 0;
  for (const { seed, problem, best } of models) {
    const plans = feasiblePlans(problem);
    for (const target of someTargets(problem, seed)) {
      const { distance, values } = enumerateNearest(plans, target);
      const input = { problem, target, fallback: best };
      expect(nearestFeasible({ ...input, timeLimit: Infinity }), `seed ${seed}`).toMatchObject({
        distance,
        mostValuable: { value: Math.max(...values) },
        leastValuable: { value: Math.min(...values) },
        proven: true,
      });
      farthest = Math.max(farthest, distance);

      const hurried = nearestFeasible({ ...input, timeLimit: 0 });
      expect(hurried.proven).toBe(distance === 0);
      expect(hurried.distance).toBeGreaterThanOrEqual(distance);
      expect(evaluate(problem, hurried.leastValuable.strategy).feasible).toBe(true);
    }
  }
  expect(farthest).toBeGreaterThan(6);
});

/** The appendix's MIP: the paper's constraints, with the changed cells as the objective. */
async function distanceByMip(problem, target) {
  const highs = await loadHighs();
  const program = extensiveForm(problem);
  const cells = target.flat();
  program.columns.forEach(
    (column, at) => (column.cost = at < cells.length ? 2 * cells[at] - 1 : 0),
  );
  return highs.withModel(highsModel(highs, program), (model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 0 });
    model.run();
    return Math.round(cells.filter(Boolean).length - model.getObjectiveValue());
  });
}

test("the distance equals the optimum of the appendix's MIP", async () => {
  const problem = compileProblem(gridModel(4, 6));
  const fallback = await solveBest(problem);
  const own = await Promise.all(range(3).map((at) => solveBest(singleScenario(problem, at))));
  const fourGroups = range(5).map(() => [...filled(2, 0), ...filled(4, 1)]);
  const distances = [];
  for (const target of [...own.map((plan) => plan.strategy), fourGroups]) {
    const { distance } = nearestFeasible({ problem, target, fallback, timeLimit: Infinity });
    expect(distance).toBe(await distanceByMip(problem, target));
    distances.push(distance);
  }
  expect(Math.max(...distances)).toBeGreaterThan(3);
});
