import { expect, test } from 'vitest';
import { evaluateBaseline, evaluatePlan } from '../../evaluate/evaluate.ts';
import { updateRecipe } from '../../model/edits/whatIf.ts';
import { CHRONIC_CARE } from '../../model/examples/chronicCare.ts';
import { compileProblem, scenarioBlock } from '../../model/problem.ts';
import { range, sum } from '../../model/vectors.ts';
import { runTask, UNHURRIED } from '../../testing/analyses.ts';
import { oneGroupModel, staying } from '../../testing/oneGroup.ts';
import { randomModel2 } from '../../testing/randomModel2.ts';
import { hasUnseenScenarios, tryUnseenScenarios } from './freshScenarios.ts';

const groups = (strategy) => ({ kind: 'groups', strategy });
const tryUnseen = (model, plan, count) =>
  tryUnseenScenarios(
    runTask,
    { model, problem: compileProblem(model), plan },
    { ...UNHURRIED, count },
  );

test('with equal noise on staying and leaving, a plan that just fits overruns half the time', async () => {
  const recipe = { kind: 'noise', nominal: staying(0.5), count: 3, seed: 1, noise: 0.4 };
  const outcomes = await tryUnseen(oneGroupModel({ recipe }), groups([[1], [1]]));
  expect(outcomes.byPeriod).toEqual([0, expect.closeTo(0.5, 1)]);
  // At most 1.4 / (1.4 + 0.6) of the ten stay.
  expect(outcomes.byResource[0].worst).toBeGreaterThan(1.8);
  expect(outcomes.byResource[0].worst).toBeLessThan(2);
  expect(Math.abs(outcomes.mean - 30)).toBeLessThan(4 * outcomes.standardError);
});

async function expectAddedScenarios(model, plan, count) {
  const outcomes = await tryUnseen(model, plan, count);
  const own = model.recipe.count;
  const added = scenarioBlock(
    compileProblem(updateRecipe(model, { count: own + count })),
    own,
    own + count,
  );
  const { totals, use } = evaluatePlan(added, plan);
  expect(outcomes.mean).toBeCloseTo((sum(totals) - sum(evaluateBaseline(added).totals)) / count, 4);
  expect(outcomes.byResource.map(({ worst }) => worst)).toEqual(
    use.map((byPeriod, resource) =>
      Math.max(
        ...byPeriod.map(
          ({ most, scenariosOver }, t) => scenariosOver && most - added.capacity[resource][t],
        ),
      ),
    ),
  );
  return { outcomes, use };
}

test('the fresh scenarios are those that a higher count would add', async () => {
  const plan = groups(range(12).map(() => [0, 0, 1, 1, 0, 1]));
  const { outcomes, use } = await expectAddedScenarios(
    updateRecipe(CHRONIC_CARE, { count: 5 }),
    plan,
    500,
  );
  expect(outcomes.byPeriod).toEqual(use[0].map(({ scenariosOver }) => scenariosOver / 500));
  expect(outcomes.overrunChance).toBeGreaterThan(0);
});

test('so they are with time, formulas and several resources, for both kinds of plan', async () => {
  const models = range(60)
    .map((seed) => randomModel2(seed))
    .filter(({ recipe }) => recipe);
  let overruns = 0;
  for (const model of models) {
    const [periods, care] = [range(model.periods - 1), model.cares.length - 1];
    const list = periods.map(() => model.states.map((_, state) => ({ state, care })));
    await expectAddedScenarios(model, { kind: 'list', list }, 20);
    const everyone = groups(periods.map(() => model.states.map(() => care)));
    overruns += (await expectAddedScenarios(model, everyone, 20)).outcomes.overrunChance;
  }
  expect(overruns).toBeGreaterThan(3);
});

test('each listed scenario tests a plan that was made without it', async () => {
  const model = oneGroupModel({ scenarios: [{ ...staying(0.4), weight: 3 }, staying(0.8)] });
  const outcomes = await tryUnseen(model, groups([[1], [0]]));
  // Made for 0.8, the plan ends care and gains 20. Made for 0.4, it goes on: 20 + 16, and 3 over.
  expect(outcomes.mean).toBeCloseTo(0.75 * 20 + 0.25 * 36, 9);
  expect(outcomes.byResource).toEqual([{ chance: 0.25, typical: 3, worst: 3 }]);
  // A list serves the 4 who stay, or 5 of the 8.
  const listed = await tryUnseen(model, { kind: 'list', list: [[], []] });
  expect(listed).toMatchObject({
    mean: expect.closeTo(0.75 * 28 + 0.25 * 30, 9),
    overrunChance: 0,
  });
  expect(hasUnseenScenarios(model)).toBe(true);
  expect(hasUnseenScenarios(oneGroupModel({ scenarios: [staying(0.4)] }))).toBe(false);
});
