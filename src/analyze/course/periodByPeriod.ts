import { evaluate } from '../../evaluate/evaluate.ts';
import { createRandom } from '../../model/random.ts';
import { scenariosOf } from '../../model/scenarios.ts';
import { compileProblem } from '../../model/problem.ts';
import { CARES, type Model, type Strategy } from '../../model/types.ts';
import { sum } from '../../model/vectors.ts';

/** One period of the forward equations, with every number that goes into it. */
export interface Period {
  /** Per state, the absorbing state last. */
  people: number[];
  /** Per state, under the care that it gets. */
  rewards: number[];
  /** Likewise. The last period has none. */
  transitions: number[][];
  earned: number;
}

/** The evaluator's work laid out, for a model with one scenario and no optional fields. */
export function periodByPeriod(model: Model, strategy: Strategy): Period[] {
  const [scenario] = scenariosOf(model);
  return evaluate(compileProblem(model), strategy).people.map((people, period) => {
    const effects = strategy[period]?.map((action) => scenario[CARES[action]]);
    const rewards = effects?.map((care, state) => care.rewards[state]) ?? scenario.finalRewards;
    const transitions = effects?.map((care, state) => care.transitions[state]) ?? [];
    const earned = sum(rewards.map((reward, state) => reward * people[state]));
    return { people, rewards, transitions, earned };
  });
}

/** The states of one person who starts in the first, until the last period or absorption. */
export function onePatient(transitions: number[][], periods: number, seed: number): number[] {
  const random = createRandom(seed, 0xc1a55);
  const path = [0];
  for (
    let row = transitions[0];
    row && path.length < periods;
    row = transitions[path.at(-1) ?? 0]
  ) {
    let left = random() * sum(row);
    path.push(row.findIndex((chance) => (left -= chance) <= 0));
  }
  return path;
}
