import { rowOf, type Problem } from '../model/problem.ts';
import { createRandom, type Random } from '../model/random.ts';
import type { Strategy } from '../model/types.ts';
import { sum } from '../model/vectors.ts';
import { drawBinomial, roundAtRandom } from './binomial.ts';

/** Keeps these streams apart from those that draw scenarios from the same seed. */
const SIMULATION_KEY = 0x51b;

export interface RunOutcome {
  total: number;
  /** Per decision period. */
  capacityUse: number[];
}

function drawByWeight(random: Random, weights: Float64Array): number {
  let left = random() * sum(weights);
  return Math.max(
    0,
    weights.findIndex((weight) => (left -= weight) < 0),
  );
}

/**
 * One run with whole individuals, in a scenario drawn by weight. Runs with the same seed and
 * index share the scenario, the arrivals and the random draws, so two plans compare fairly.
 */
export class SimulatedRun {
  /** People per state at the start of the current period. */
  people: number[];
  readonly #problem: Problem;
  readonly #keys: number[];
  readonly #random: Random;
  readonly #scenario: number;
  readonly #capacityUse: number[] = [];
  #absorbed = 0;
  #total = 0;

  constructor(problem: Problem, seed: number, index: number) {
    this.#problem = problem;
    this.#keys = [SIMULATION_KEY, seed, index];
    this.#random = createRandom(...this.#keys);
    this.#scenario = drawByWeight(this.#random, problem.weights);
    this.people = roundAtRandom(this.#random, problem.initial);
  }

  /** Plays one decision period. */
  step(policy: number[]): void {
    const problem = this.#problem;
    const period = this.#capacityUse.length;
    const width = problem.stateCount + 1;
    const next = [...roundAtRandom(this.#random, problem.arrivals), this.#absorbed];
    let reward = this.#absorbed * problem.absorbingReward;
    let use = 0;
    this.people.forEach((count, state) => {
      const row = rowOf(problem, this.#scenario, policy[state], state);
      const chances = problem.transitions.subarray(row * width, (row + 1) * width);
      const random = createRandom(...this.#keys, period, state);
      reward += count * problem.rewards[row];
      use += count * policy[state] * problem.resourceUse[state];
      const last = chances.findLastIndex((chance) => chance > 0);
      let chanceLeft = sum(chances);
      for (let to = 0, left = count; left > 0; to++) {
        const moved = to === last ? left : drawBinomial(random, left, chances[to] / chanceLeft);
        next[to] += moved;
        left -= moved;
        chanceLeft -= chances[to];
      }
    });
    this.#total += problem.discount ** period * reward;
    this.#capacityUse.push(use);
    this.#absorbed = next[problem.stateCount];
    this.people = next.slice(0, -1);
  }

  /** Call it after the last decision period. */
  outcome(): RunOutcome {
    const { finalRewards, stateCount, absorbingReward, discount, decisionCount } = this.#problem;
    const first = this.#scenario * stateCount;
    const final = sum(this.people.map((count, state) => count * finalRewards[first + state]));
    const last = discount ** decisionCount * (final + this.#absorbed * absorbingReward);
    return { total: this.#total + last, capacityUse: this.#capacityUse };
  }
}

/** One run that keeps to the strategy, whatever the actual counts. */
export function simulate(
  problem: Problem,
  strategy: Strategy,
  seed: number,
  index: number,
): RunOutcome {
  const run = new SimulatedRun(problem, seed, index);
  for (const policy of strategy) run.step(policy);
  return run.outcome();
}
