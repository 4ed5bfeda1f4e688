import type { ShownPlan } from '../analyze/plan/shownPlan.ts';
import { formatCount } from '../formats/numbers/display.ts';
import { shareText } from './amounts.ts';
import { isSame } from './comparison.ts';
import { gainOver, signedGain } from './gain.ts';
import { valueUnit } from './units.ts';

/** How the gain has changed and, where the baseline has moved too, the total. */
export function gainChange(now: ShownPlan, pinned: ShownPlan): string {
  const { model } = now;
  if (valueUnit(model) !== valueUnit(pinned.model)) return 'The two are in different units.';
  const [total, pinnedTotal] = [now.evaluation.value, pinned.evaluation.value];
  // The total that the pinned gain would give today, so that dust is judged at the totals' size.
  const pinnedGain = gainOver(pinnedTotal, pinned.baseline);
  const unchanged = now.baseline + pinnedGain;
  const size = Math.abs(total - unchanged);
  const share = shareText({ low: size, high: size }, pinnedGain);
  const gain = isSame(total, unchanged)
    ? 'The gain is the same'
    : `The gain changes by ${signedGain(model, total, unchanged)}${share ? ` (${share})` : ''}`;
  if (isSame(now.baseline, pinned.baseline)) return `${gain}.`;
  return `${gain}, and the total changes by ${signedGain(model, total, pinnedTotal)}.`;
}

export function differencesText(inputs: number, cells: number): string {
  const [inInputs, inPlan] = [
    formatCount(inputs, 'input'),
    `${formatCount(cells, 'cell')} of the plan`,
  ];
  const verb = inputs + cells === 1 ? 'differs' : 'differ';
  if (cells === 0) return inputs === 0 ? '' : `${inInputs} ${verb}, but the plan is the same.`;
  if (inputs === 0) return `The inputs are the same, and ${inPlan} ${verb}.`;
  return `${inInputs} and ${inPlan} ${verb}.`;
}
