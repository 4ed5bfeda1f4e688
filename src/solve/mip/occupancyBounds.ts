import {
  addExpected,
  arrivalsAfter,
  arrivalsWorth,
  createCells,
  createPeople,
  movesOf,
} from '../../model/flow.ts';
import type { Problem } from '../../model/problem.ts';
import { range, sum } from '../../model/vectors.ts';

/** Multiplications allowed for the bounds of a model whose numbers vary by period. */
const MOST_WORK = 2e8;

export interface Headcount {
  least: number;
  most: number;
}

/**
 * Everyone present or absorbed in each of the T periods. It is a range because a row of
 * probabilities may miss 1 by rounding.
 */
export function headcounts(problem: Problem, scenario: number): Headcount[] {
  const everywhere = createPeople(problem).fill(1);
  const counts = [{ least: sum(problem.initial), most: sum(problem.initial) }];
  for (let period = 0; period < problem.decisionCount; period++) {
    const rowSums = addExpected(problem, scenario, period, everywhere, createCells(problem));
    const inexact = rowSums.filter((total) => Math.abs(total - 1) > 1e-14);
    const [shrink, growth] = [Math.min(1, ...inexact), Math.max(1, ...inexact)];
    const arriving = sum(arrivalsAfter(problem, scenario, period));
    const { least, most } = counts[period];
    counts.push({ least: least * shrink + arriving, most: most * growth + arriving });
  }
  return counts;
}

/** Walks back from one state, and knows the best chance of reaching it from each. */
class Approach {
  #arrived = 0;
  readonly #problem: Problem;
  readonly #scenario: number;
  readonly #chance: Float64Array;
  readonly #cells: Float64Array;

  constructor(problem: Problem, scenario: number, target: number) {
    this.#problem = problem;
    this.#scenario = scenario;
    this.#chance = createPeople(problem).with(target, 1);
    this.#cells = createCells(problem);
  }

  back(period: number): void {
    const { stateCount } = this.#problem;
    const chance = this.#chance;
    this.#arrived += arrivalsWorth(this.#problem, this.#scenario, period, chance);
    const cells = addExpected(this.#problem, this.#scenario, period, chance, this.#cells.fill(0));
    chance.fill(0);
    cells.forEach(
      (own, cell) => (chance[cell % stateCount] = Math.max(chance[cell % stateCount], own)),
    );
  }

  /** The most who reach the state, of these people and of those who arrive on the way. */
  from(people: ArrayLike<number>): number {
    return (
      sum(range(people.length).map((state) => this.#chance[state] * people[state])) + this.#arrived
    );
  }
}

function isConstant(problem: Problem, scenario: number): boolean {
  const first = arrivalsAfter(problem, scenario, 0);
  return problem.stageOf.every(
    (stage, period) =>
      stage === problem.stageOf[0] &&
      arrivalsAfter(problem, scenario, period).every((people, state) => people === first[state]),
  );
}

/** The most people that any strategy can bring into each state, by decision period and state. */
export function mostPeople(problem: Problem, scenario: number): number[][] {
  const { stateCount, careCount, scenarioCount, decisionCount, initial } = problem;
  const states = range(stateCount);
  if (isConstant(problem, scenario)) {
    const approaches = states.map((target) => new Approach(problem, scenario, target));
    return range(decisionCount).map(() =>
      approaches.map((approach) => {
        const most = approach.from(initial);
        approach.back(0);
        return most;
      }),
    );
  }
  // Each period needs a walk of its own. Where that is too far, it ends at an earlier period's bounds.
  const stepWork = scenarioCount * decisionCount * stateCount * careCount * movesOf(problem).count;
  const longest = Math.ceil(MOST_WORK / stepWork);
  const counts = headcounts(problem, scenario);
  const most = [Array.from(initial)];
  for (let period = 1; period < decisionCount; period++) {
    const first = Math.max(0, period - longest);
    most[period] = states.map((target) => {
      const approach = new Approach(problem, scenario, target);
      for (let earlier = period - 1; earlier >= first; earlier--) approach.back(earlier);
      return Math.min(approach.from(most[first]), counts[period].most);
    });
  }
  return most;
}
