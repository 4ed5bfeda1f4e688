import { capacityLimit, rowOf, type Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import type { Address, Kernel } from '../kernel/kernel.ts';
import { possibleMoves, type Moves } from '../kernel/moves.ts';
import { PackedChain } from '../kernel/packedChain.ts';
import { impliedRules } from '../noFit.ts';
import { bitsToPolicy, forcedBits } from '../policyBits.ts';

/** Special care changes nothing for this state, in any scenario. */
function careIsIdle(problem: Problem, state: number): boolean {
  const { rewards, transitions } = problem;
  const width = problem.stateCount + 1;
  for (let scenario = 0; scenario < problem.scenarioCount; scenario++) {
    const regular = rowOf(problem, scenario, 0, state);
    const special = rowOf(problem, scenario, 1, state);
    if (rewards[regular] !== rewards[special]) return false;
    for (let to = 0; to < width; to++) {
      if (transitions[regular * width + to] !== transitions[special * width + to]) return false;
    }
  }
  return true;
}

/** The tree that the beam and the proof both walk: a level per period, a branch per policy. */
export class SearchSpace {
  readonly problem: Problem;
  readonly kernel: Kernel;
  readonly moves: Moves;
  readonly chain: PackedChain;
  /** The rules, and regular care wherever special care would only take up capacity. */
  readonly forced: Int8Array;
  readonly limits: Float64Array;
  readonly required: Float64Array;
  readonly barred: Float64Array;

  constructor(kernel: Kernel, problem: Problem) {
    const idle = range(problem.stateCount).map((state) => careIsIdle(problem, state));
    this.problem = problem;
    this.kernel = kernel;
    this.moves = possibleMoves(problem);
    this.chain = new PackedChain(kernel, problem, this.moves);
    this.forced = impliedRules(problem).map((action, cell) =>
      action !== 1 && idle[cell % problem.stateCount] ? 0 : action,
    );
    this.limits = problem.capacity.map(capacityLimit);
    this.required = forcedBits(problem, this.forced, 1);
    this.barred = forcedBits(problem, this.forced, 0);
  }

  createListing(): Address {
    return this.kernel.zeroed(this.kernel.run.listingBytes(this.problem.stateCount));
  }

  createGains(): Address {
    return this.kernel.reserve(16 * this.problem.stateCount);
  }

  /** The sum of the gains that `policy` picks. */
  gainOf(gains: Address, policy: number): number {
    let total = 0;
    for (let state = this.problem.stateCount - 1, bits = policy; state >= 0; state--) {
      const action = bits % 2;
      total += this.kernel.doubles[gains / 8 + 2 * state + action];
      bits = (bits - action) / 2;
    }
    return total;
  }

  strategyOf(path: ArrayLike<number>): Strategy {
    return Array.from(path, (bits) => bitsToPolicy(bits, this.problem.stateCount));
  }
}
