import { chancesAt, costsAt, hasCosts, movesOf, rewardsAt } from '../../model/flow.ts';
import type { Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import { impliedRules } from '../impliedRules.ts';
import type { Address } from '../kernel/functions.ts';
import type { Kernel } from '../kernel/kernel.ts';
import { PackedChain } from '../kernel/packedChain.ts';

/** `care` does for this state just what `lower` does, in every period and scenario, and takes no less. */
function isIdle(problem: Problem, state: number, care: number, lower: number): boolean {
  const { stateCount, stageOf } = problem;
  const { first, count } = movesOf(problem);
  const [cell, lowerCell] = [care * stateCount + state, lower * stateCount + state];
  const isSame = (cells: Float64Array): boolean => cells[cell] === cells[lowerCell];
  if (problem.use.some((use) => use[cell] < use[lowerCell])) return false;
  for (let period = 0; period < stageOf.length; period++) {
    if (period > 0 && stageOf[period] === stageOf[period - 1]) continue;
    for (let scenario = 0; scenario < problem.scenarioCount; scenario++) {
      if (!isSame(rewardsAt(problem, scenario, period))) return false;
      if (
        hasCosts(problem) &&
        problem.costWeight !== 0 &&
        !isSame(costsAt(problem, scenario, period))
      )
        return false;
      const chances = chancesAt(problem, scenario, period);
      for (let move = first[state]; move < first[state + 1]; move++) {
        if (chances[care * count + move] !== chances[lower * count + move]) return false;
      }
    }
  }
  return true;
}

/** The implied rules, less each idle care wherever the lower one can stand in for it. */
function usefulCares(problem: Problem): Uint8Array {
  const { stateCount, careCount, neverWithdraw } = problem;
  const implied = impliedRules(problem);
  const useful = implied.slice();
  for (let state = 0; state < stateCount; state++) {
    for (let care = 1; care < careCount; care++) {
      // Where care is never withdrawn, a longer step down could pass below an earlier period's.
      for (let lower = neverWithdraw ? care - 1 : 0; lower < care; lower++) {
        if (!isIdle(problem, state, care, lower)) continue;
        for (let cell = state; cell < useful.length; cell += stateCount) {
          if ((implied[cell] >> lower) & 1) useful[cell] &= ~(1 << care);
          else if (neverWithdraw && (implied[cell] >> care) & 1) break;
        }
      }
    }
  }
  return useful;
}

/** The kernel adds in another order than the evaluator, and must not reject what that accepts. */
export const LEEWAY = 1e-13;

/** The tree that the beam and the proof both walk: a level per period, a branch per policy. */
export class SearchSpace {
  readonly problem: Problem;
  readonly kernel: Kernel;
  readonly chain: PackedChain;
  /** Like `Problem.allowed`, without the cares that no best plan needs. */
  readonly allowed: Uint8Array;
  readonly finalWorth: Address;
  /** For work that is over before its caller yields. */
  readonly spareTable: Address;
  readonly spareRow: Address;

  /** Holds scenarios `first` to `end` − 1, or all. */
  constructor(kernel: Kernel, problem: Problem, scenarios?: { first: number; end: number }) {
    this.problem = problem;
    this.kernel = kernel;
    this.allowed = usefulCares(problem);
    this.chain = new PackedChain(kernel, problem, {
      ...scenarios,
      allowed: this.allowed,
      leeway: () => LEEWAY,
    });
    this.finalWorth = this.chain.packFinalWorth();
    this.spareTable = kernel.reserve(this.chain.tableBytes);
    this.spareRow = kernel.reserve(this.chain.rowBytes);
  }

  /** The care chosen in this period stays for the next. */
  isHeld(period: number): boolean {
    const { reviews } = this.problem;
    return period + 1 < reviews.length && !reviews[period + 1];
  }

  createListing(): Address {
    const { stateCount, careCount } = this.problem;
    return this.kernel.zeroed(this.kernel.run.listingBytes(stateCount, careCount));
  }

  createGains(): Address {
    return this.kernel.reserve(8 * this.problem.stateCount * this.problem.careCount);
  }

  /** The sum of the gains that `policy` picks. */
  gainOf(gains: Address, policy: Address): number {
    const { stateCount, careCount } = this.problem;
    const { doubles, bytes } = this.kernel;
    let total = 0;
    for (let state = 0, first = gains >>> 3; state < stateCount; state++, first += careCount) {
      total += doubles[first + bytes[policy + state]];
    }
    return total;
  }

  /** `path` holds one policy after another. */
  strategyOf(path: Uint8Array): Strategy {
    const { stateCount, decisionCount } = this.problem;
    return range(decisionCount).map((period) => [
      ...path.subarray(period * stateCount, (period + 1) * stateCount),
    ]);
  }
}

export function pathOf(strategy: Strategy): Uint8Array {
  return new Uint8Array(strategy.flat());
}
