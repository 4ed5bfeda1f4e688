import { beats, scorePlan } from '../incumbent.ts';
import type { Address } from '../kernel/functions.ts';
import { tieTolerance } from '../tolerance.ts';
import type { Plan } from '../types.ts';
import type { Rounding } from './rounding.ts';
import { pathOf, type SearchSpace } from './searchSpace.ts';

/** Later ties are mostly a dying cohort's rounding errors, and exponentially many. */
const TIE_PERIODS = 24;
const TIE_NODES = 20_000;
/** Nodes that are searched only because rounding leaves them in doubt. */
const DOUBTFUL_NODES = 100_000;

/**
 * Decides which nodes a pass of the proof searches: those whose bound may exceed both its target and
 * the incumbent. The last pass also searches ties that would come first, so that the optimum is
 * the same whichever worker finds what.
 */
export class Pruning {
  incumbent: Plan | undefined;
  /** A node above this is searched, and is in no doubt. */
  clear = -Infinity;
  /** A node at or below this is not searched. */
  floor = -Infinity;
  /** No strategy in a pruned node is worth more than the target, the incumbent or this. */
  doubt = -Infinity;
  readonly #space: SearchSpace;
  #rounding: Rounding | undefined;
  #incumbentPath: Uint8Array = new Uint8Array();
  #target = -Infinity;
  /** A node above this is searched. Ties lie between the floor and this. */
  #cutoff = -Infinity;
  #tiesLeft = TIE_NODES;
  #doubtsLeft = DOUBTFUL_NODES;

  constructor(space: SearchSpace) {
    this.#space = space;
  }

  /** A plan worth no more than this is of no interest, not even as a tie, for the rest of the pass. */
  get needless(): number {
    const value = this.incumbent?.value ?? -Infinity;
    return Math.max(this.#target, value) - 2 * tieTolerance(value);
  }

  aimAt(target: number, rounding: Rounding): void {
    if (target === this.#target && rounding === this.#rounding) return;
    if (target < this.#target) this.doubt = -Infinity;
    this.#target = target;
    this.#rounding = rounding;
    this.#update();
  }

  adopt(plan: Plan): void {
    if (!beats(plan, this.incumbent)) return;
    this.incumbent = plan;
    this.#incumbentPath = pathOf(plan.strategy);
    this.#update();
  }

  offer(path: Uint8Array): void {
    const plan = scorePlan(this.#space.problem, this.#space.strategyOf(path));
    if (plan) this.adopt(plan);
  }

  /** For the node that the first `depth` policies at `path` lead to. */
  keeps(score: number, path: Address, depth: number): boolean {
    if (score > this.clear) return true;
    if (score > this.#cutoff) {
      if (--this.#doubtsLeft === 0) this.#update();
      return true;
    }
    if (score <= this.floor) return false;
    if (--this.#tiesLeft === 0) this.#update();
    const {
      kernel: { bytes },
      problem: { stateCount, decisionCount },
    } = this.#space;
    for (let cell = 0; cell < Math.min(depth, TIE_PERIODS) * stateCount; cell++) {
      const care = this.#incumbentPath[cell];
      if (bytes[path + cell] !== care) return bytes[path + cell] < care;
    }
    return depth < Math.min(TIE_PERIODS, decisionCount);
  }

  #update(): void {
    const value = this.incumbent?.value ?? -Infinity;
    const tolerance = tieTolerance(value);
    const goal = Math.max(this.#target, value + tolerance);
    if (!this.#rounding || goal === -Infinity) return;
    const margin = this.#rounding.margin(goal - 2 * tolerance);
    // Where rounding is no larger than a tie, searching all that is in doubt costs nothing.
    const isSlight = 2 * margin <= tolerance;
    const givesUp = !isSlight && this.#doubtsLeft <= 0;
    this.clear = isSlight ? goal - margin : goal + margin;
    this.#cutoff = givesUp ? this.clear : goal - margin;
    if (givesUp) this.doubt = Math.max(this.doubt, goal + 2 * margin);
    const seeksTies = this.#target <= value && this.#tiesLeft > 0;
    // With no rewards at all the tolerance is 0, and an exact tie must still lie above the floor.
    this.floor = seeksTies ? value - Math.max(tolerance + margin, 1e-300) : this.#cutoff;
  }
}
