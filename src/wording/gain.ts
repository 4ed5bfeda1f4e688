import { formatSigned } from '../formats/numbers/display.ts';
import type { Model, PlanKind } from '../model/types.ts';
import { careName } from './cares.ts';
import { isSame } from './comparison.ts';
import { say, strong, type Sentence } from './sentence.ts';
import { isPlural, resourceUnit, valueText } from './units.ts';

export const KIND_NAMES: Record<PlanKind, string> = {
  groups: 'Whole groups',
  list: 'Priority list',
};

/** What choosing this kind of plan means. */
export function kindSentence(model: Model, kind: PlanKind): string {
  if (model.resources.length === 0)
    return 'Nothing is limited, so every group can have its best care.';
  if (kind === 'groups') {
    const idle = model.resources.length === 1 ? resourceUnit(model) : '';
    return `Everyone in a group is treated alike, so some ${isPlural(idle) ? `${idle} go` : 'capacity goes'} unused.`;
  }
  const withdrawal = model.neverWithdraw ? ' A list may withdraw care.' : '';
  return `Every place is used while it helps, so a group may be served only in part.${withdrawal}`;
}

/** What gains count from: "usual care". */
export function baselineName(model: Model): string {
  const isRaised = model.rules.some(({ cares }) => !cares.includes(0));
  return isRaised ? 'the least care that the rules allow' : careName(model, 0);
}

/** The difference, with rounding dust taken for none. */
export function gainOver(value: number, base: number): number {
  return isSame(value, base) ? 0 : value - base;
}

/** "+110 QALYs". */
export function signedGain(model: Model, value: number, base: number): string {
  return formatSigned(gainOver(value, base), (amount) => valueText(model, amount));
}

/** "Gains **110 QALYs** over usual care", without a full stop. */
export function gainPhrase(model: Model, value: number, baseline: number): Sentence {
  const [gain, base] = [gainOver(value, baseline), baselineName(model)];
  if (gain === 0) return say`Gains ${strong('nothing')} over ${base}`;
  const amount = strong(valueText(model, Math.abs(gain)));
  return gain > 0 ? say`Gains ${amount} over ${base}` : say`Loses ${amount} against ${base}`;
}
