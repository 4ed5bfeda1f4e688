import { induceBackward } from '../../model/flow.ts';
import type { Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { weightyScenarios } from '../figures/scenarioMeans.ts';
import { WatchedScenario } from './watchedScenario.ts';

/** Scenarios × periods × cares × states, which sizes the table of gains. */
const MOST_CELLS = 2_000_000;

/**
 * The values of strategies near a target, far quicker than the evaluator and to rounding only. As in
 * a `CapacityRow`, changing cells in order of time adds exactly Σ people in the cell × its gain.
 */
export class TieValues {
  readonly #problem: Problem;
  /** `gains` are by cell × cares + care, per person and weighted. */
  readonly #scenarios: { followed: WatchedScenario; gains: Float64Array }[];
  #targetValue = 0;
  #changedIn = Infinity;

  static isAffordable({ scenarioCount, decisionCount, careCount, stateCount }: Problem): boolean {
    return scenarioCount * decisionCount * careCount * stateCount <= MOST_CELLS;
  }

  constructor(problem: Problem, target: Strategy) {
    const { stateCount, careCount, decisionCount, weights } = problem;
    this.#problem = problem;
    this.#scenarios = weightyScenarios(problem).map((scenario) => {
      const gains = new Float64Array(decisionCount * stateCount * careCount);
      const total = induceBackward(problem, scenario, (period, cells, worth) => {
        for (let state = 0, at = period * cells.length; state < stateCount; state++) {
          worth[state] = cells[target[period][state] * stateCount + state];
          for (let care = 0; care < careCount; care++) {
            gains[at++] = weights[scenario] * (cells[care * stateCount + state] - worth[state]);
          }
        }
      });
      this.#targetValue += weights[scenario] * total;
      return { followed: new WatchedScenario(problem, scenario), gains };
    });
  }

  /** Call it when the strategy has changed in this period. */
  forgetAfter(period: number): void {
    this.#changedIn = Math.min(this.#changedIn, period);
  }

  /** `policies` differ from the target in the `changed` cells, by period × S + state. */
  valueOf(policies: Uint8Array[], changed: readonly number[]): number {
    const { stateCount, careCount } = this.#problem;
    for (const { followed } of this.#scenarios) followed.forgetAfter(this.#changedIn);
    this.#changedIn = Infinity;
    let value = this.#targetValue;
    for (const cell of changed) {
      const [period, state] = [Math.floor(cell / stateCount), cell % stateCount];
      const at = cell * careCount + policies[period][state];
      for (const { followed, gains } of this.#scenarios) {
        value += followed.peopleIn(period, policies)[state] * gains[at];
      }
    }
    return value;
  }
}
