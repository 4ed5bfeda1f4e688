import {
  absorbedEarning,
  arrivalsAfter,
  chancesAt,
  costOf,
  createCells,
  movesOf,
  rewardOf,
  serveGroups,
  useOf,
} from '../model/flow.ts';
import type { Problem } from '../model/problem.ts';
import { createRandom, type Random } from '../model/random.ts';
import type { CarePlan, Line } from '../model/types.ts';
import { range, sum } from '../model/vectors.ts';
import { serveList } from './allocation.ts';
import { drawBinomial, roundAtRandom } from './binomial.ts';
import { finalReward, totalsOf, type Totals } from './cohort.ts';

/** Keeps these streams apart from those that draw scenarios from the same seed. */
const SIMULATION_KEY = 0x51b;

export interface RunOutcome extends Totals {
  /** By resource, then by decision period. */
  use: number[][];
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
  readonly #served: Float64Array;
  readonly #use: number[][];
  #period = 0;
  #absorbed = 0;
  #reward = 0;
  #cost = 0;

  constructor(problem: Problem, seed: number, index: number) {
    this.#problem = problem;
    this.#keys = [SIMULATION_KEY, seed, index];
    this.#random = createRandom(...this.#keys);
    this.#scenario = drawByWeight(this.#random, problem.weights);
    this.#served = createCells(problem);
    this.#use = range(problem.resourceCount).map(() => []);
    this.people = roundAtRandom(this.#random, problem.initial);
  }

  /** Plays one decision period, with one care for each whole group. */
  step(policy: number[]): void {
    this.#play(serveGroups(policy, this.people, this.#served));
  }

  /** Plays one decision period down a list. */
  stepDown(lines: readonly Line[]): void {
    const options = { whole: true };
    this.#play(serveList(this.#problem, this.#period, lines, this.people, this.#served, options));
  }

  /** Call it after the last decision period. */
  outcome(): RunOutcome {
    const last = finalReward(this.#problem, this.#scenario, [...this.people, this.#absorbed]);
    return { ...totalsOf(this.#problem, this.#reward + last, this.#cost), use: this.#use };
  }

  #play(served: Float64Array): void {
    const [problem, scenario, period] = [this.#problem, this.#scenario, this.#period++];
    const { stateCount, careCount, discounts, costDiscounts } = problem;
    this.#reward += discounts[period] * rewardOf(problem, scenario, period, served);
    this.#reward += this.#absorbed * absorbedEarning(problem, period);
    this.#cost += costDiscounts[period] * costOf(problem, scenario, period, served);
    this.#use.forEach((used, resource) => used.push(useOf(problem, resource, served)));

    const { first, target, count } = movesOf(problem);
    const allChances = chancesAt(problem, scenario, period);
    const arrivals = roundAtRandom(this.#random, arrivalsAfter(problem, scenario, period));
    const next = [...arrivals, this.#absorbed];
    for (let state = 0; state < stateCount; state++) {
      const random = createRandom(...this.#keys, period, state);
      for (let care = 0; care < careCount; care++) {
        let left = served[care * stateCount + state];
        if (left === 0) continue;
        const chances = allChances.subarray(
          care * count + first[state],
          care * count + first[state + 1],
        );
        const last = chances.findLastIndex((chance) => chance > 0);
        let chanceLeft = sum(chances);
        for (let at = 0; left > 0; at++) {
          const moved = at === last ? left : drawBinomial(random, left, chances[at] / chanceLeft);
          next[target[first[state] + at]] += moved;
          left -= moved;
          chanceLeft -= chances[at];
        }
      }
    }
    this.#absorbed = next[stateCount];
    this.people = next.slice(0, -1);
  }
}

/** One run that keeps to the plan. Whole groups may then overrun; a list fits the actual counts. */
export function simulate(
  problem: Problem,
  plan: CarePlan,
  seed: number,
  index: number,
): RunOutcome {
  const run = new SimulatedRun(problem, seed, index);
  if (plan.kind === 'groups') for (const policy of plan.strategy) run.step(policy);
  else for (const lines of plan.list) run.stepDown(lines);
  return run.outcome();
}
