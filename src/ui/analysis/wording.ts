import type { Difference } from '../../analyze/figures/difference.ts';
import { formatPercent } from '../../formats/display.ts';
import type { Model } from '../../model/types.ts';
import { capacityText, rewardText } from '../../wording/units.ts';

/** The percentage, or the amount where a percentage means nothing. */
export function sizeText(model: Model, { absolute, percent }: Difference): string {
  return percent === null ? rewardText(model, absolute) : formatPercent(percent / 100);
}

/** An overrun is a rough figure, so it gets few digits. */
export function overrunText(model: Model, amount: number): string {
  return capacityText(model, amount >= 100 ? Math.round(amount) : Number(amount.toPrecision(2)));
}

/** The 95% margin of a sampled mean. */
export function marginText(model: Model, { standardError }: { standardError: number }): string {
  return `± ${rewardText(model, Number((1.96 * standardError).toPrecision(2)))}`;
}

/** A sampled chance, to the nearest percent, that never rounds to "never" or "always". */
export function chanceText(chance: number): string {
  if (chance > 0.995 && chance < 1 - 1e-9) return 'over 99%';
  return formatPercent(chance, chance > 0 && chance < 0.095 ? undefined : 0);
}
