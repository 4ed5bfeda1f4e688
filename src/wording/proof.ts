import { formatPercent, roundedUp } from '../formats/numbers/display.ts';
import { scenarioCount } from '../model/scenarios.ts';
import type { Model } from '../model/types.ts';
import { valueText } from './units.ts';

/** What a solver says of its plan. */
export interface Claim {
  status: 'optimal' | 'feasible';
  value: number;
  bound: number | null;
  /** Set when a plan beat the bound, so that the proof is withdrawn. */
  withdrawn?: unknown;
  /** Set for a priority list, whose bound holds for plans of every kind. */
  list?: unknown;
  /** For a list: the search ran to its end. */
  isFinished?: boolean;
}

/** A longer search would find nothing better, so a lead over this plan is a fair one. */
export function isSettled({ status, isFinished }: Claim): boolean {
  return status === 'optimal' || isFinished === true;
}

/** The most that a better plan could add, rounded up: an amount, and its share of a positive gain. */
export function gapSize(model: Model, value: number, bound: number, baseline?: number): string {
  const amount = valueText(model, roundedUp(bound - value, 3));
  const share = gapShare(value, bound, baseline);
  return share ? `${amount} (${share} of the gain)` : amount;
}

/** Undefined without a gain, and when the gap is so much larger that a share would not help. */
function gapShare(value: number, bound: number, baseline?: number): string | undefined {
  if (baseline === undefined || value <= baseline) return undefined;
  const share = (bound - value) / (value - baseline);
  if (share > 1) return undefined;
  const step = share < 0.01 ? 1e-4 : 1e-3;
  return formatPercent(Math.max(1, Math.ceil(share / step - 1e-6)) * step);
}

/** A few words for a badge or a table. */
export function standingLabel(model: Model, claim: Claim, baseline?: number): string {
  const { status, value, bound, withdrawn, list } = claim;
  if (withdrawn) return 'Proof withdrawn';
  if (status === 'optimal') return list ? 'Proven best' : 'Proven best for whole groups';
  if (bound === null) return 'Best found so far';
  const share = gapShare(value, bound, baseline);
  return share
    ? `At most ${share} more to gain`
    : `At most ${gapSize(model, value, bound)} more to gain`;
}

/** What is guaranteed about a solver's plan, and of which kind of plan. */
export function guarantee(model: Model, claim: Claim, baseline?: number): string {
  const { status, value, bound, withdrawn, list } = claim;
  if (withdrawn)
    return 'A plan beat the solver’s own bound, so its proof is withdrawn. This plan fits, but a better one may exist.';
  const rivals = list
    ? 'No plan of either kind'
    : 'No whole-group plan that fits in every scenario';
  if (status === 'optimal') return `${rivals} does better.`;
  if (bound === null)
    return 'This plan fits in every scenario. Whether a better one exists is not yet known.';
  const limit = `${rivals} can beat this one by more than ${gapSize(model, value, bound, baseline)}.`;
  if (!list)
    return `${limit} That is a limit of the proof, not a known loss: it may well be the best already.`;
  return scenarioCount(model) > 1
    ? `${limit} That ceiling assumes knowing which scenario is true, so it may be out of reach.`
    : limit;
}
