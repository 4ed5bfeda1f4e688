import type { Span } from '../analyze/figures/difference.ts';
import { formatNumber, formatPercent, rounded, roundedUp } from '../formats/numbers/display.ts';
import type { Model } from '../model/types.ts';
import { say, strong, type Sentence } from './sentence.ts';
import { valueText } from './units.ts';

/** The model, and the plan's gain, of which every share is taken. */
export interface Yardstick {
  model: Model;
  gain: number;
}

/** Past this many times the gain, a share of it says less than the amount does. */
const LARGEST_SHARE = 10;

/** Whether the bounds say anything at all. */
export function isKnown({ low, high }: Span): boolean {
  return low > 0 || high < Infinity;
}

/** The ends of a range, rounded outwards so that it stays true. */
function spanText({ low, high }: Span, write: (end: number) => string, bare = write): string {
  if (low === high) return write(low);
  const [least, most] = [-roundedUp(-low, 3), roundedUp(high, 3)];
  if (high === Infinity) return `at least ${write(least)}`;
  return low === 0 ? `at most ${write(most)}` : `${bare(least)} to ${write(most)}`;
}

/** "120 QALYs", "100 to 140 QALYs" or "at least 100 QALYs". */
export function amountText(model: Model, span: Span): string {
  return spanText(span, (end) => valueText(model, end), formatNumber);
}

/** The span as a share of `base`, if that helps. */
export function shareText({ low, high }: Span, base: number): string | undefined {
  if (!(base > 0) || (high < Infinity ? high : low) > LARGEST_SHARE * base) return undefined;
  if (low === high) return formatPercent(low / base);
  // Whole steps of the last digit shown, so that writing them rounds nothing inwards.
  const step = low / base < 0.01 && !(high / base >= 0.01 && high < Infinity) ? 1e-4 : 1e-3;
  const ends = {
    low: Math.floor(low / base / step) * step,
    high: Math.ceil(high / base / step) * step,
  };
  return isKnown(ends) ? spanText(ends, formatPercent) : undefined;
}

/** "**120 QALYs** (8% of the gain)". Every share on a screen has the plan's gain as its base. */
export function sizeOf(model: Model, span: Span, gain: number): Sentence {
  const share = shareText(span, gain);
  return say`${strong(amountText(model, span))}${share && ` (${share} of the gain)`}`;
}

/** The 95% margin of a sampled mean. */
export function marginText({ standardError }: { standardError: number }): string {
  return `±\u00a0${formatNumber(rounded(1.96 * standardError, 2))}`;
}

/** A sampled chance, to the nearest percent, that never rounds to "never" or "always". */
export function chanceText(chance: number): string {
  if (chance > 0.995 && chance < 1 - 1e-9) return 'over 99%';
  return formatPercent(chance, chance > 0 && chance < 0.095 ? undefined : 0);
}
