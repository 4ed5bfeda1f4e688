import type { Evaluation } from '../../evaluate/evaluate.ts';
import { drawnParameters } from '../../model/expand/variants.ts';
import { createCells, induceBackward } from '../../model/flow.ts';
import { compileProblem, startingCare, type Problem } from '../../model/problem.ts';
import type { Model } from '../../model/types.ts';
import { range, sum } from '../../model/vectors.ts';
import { weightyScenarios } from '../figures/scenarioMeans.ts';

type Served = Evaluation['served'];

/** Without noise only the parameters differ between scenarios, and this many show their effect. */
const MOST_QUIET_SCENARIOS = 100;

/** By care × S + state: what the people given that care gain over their starting care. */
function gainsByCell(problem: Problem, served: Served): Float64Array {
  const { stateCount, careCount, weights } = problem;
  const gains = createCells(problem);
  const people = served.map((byCare) =>
    range(stateCount).map((state) => sum(byCare.map((row) => row[state]))),
  );
  for (const scenario of weightyScenarios(problem)) {
    induceBackward(problem, scenario, (period, cells, worth) => {
      for (let state = 0; state < stateCount; state++) {
        const starting = cells[startingCare(problem, period, state) * stateCount + state];
        worth[state] = starting;
        for (let care = 0, cell = state; care < careCount; care++, cell += stateCount) {
          const count = served[period][care][state];
          if (count === 0) continue;
          gains[cell] += weights[scenario] * count * (cells[cell] - starting);
          worth[state] += (count / people[period][state]) * (cells[cell] - starting);
        }
      }
    });
  }
  return gains;
}

export interface NoiseGain {
  state: number;
  care: number;
  /** What the care seems to gain them, with the noise. */
  gain: number;
}

export function hasNoise({ recipe }: Model): boolean {
  return recipe !== undefined && (recipe.kind === 'dirichlet' || recipe.noise > 0);
}

/** The care in a plan that gains in the noisy scenarios, and gains nothing once the noise is taken away. */
export function servedByNoise(input: {
  model: Model;
  problem: Problem;
  served: Served;
}): NoiseGain[] {
  const { model, problem, served } = input;
  const { recipe } = model;
  if (!recipe || !hasNoise(model)) return [];
  const isDrawn = drawnParameters(model).length > 0;
  const count = isDrawn ? Math.min(recipe.count, MOST_QUIET_SCENARIOS) : 1;
  const quiet = compileProblem({ ...model, recipe: { ...recipe, kind: 'noise', noise: 0, count } });
  const [seeming, real] = [problem, quiet].map((each) => gainsByCell(each, served));
  return range(seeming.length)
    .filter((cell) => seeming[cell] > 0 && real[cell] <= 1e-6 * seeming[cell])
    .map((cell) => ({
      state: cell % problem.stateCount,
      care: Math.floor(cell / problem.stateCount),
      gain: seeming[cell],
    }));
}
