import { tidy } from '../../model/edits/lists.ts';
import { withRemainder } from '../../model/edits/rows.ts';
import { setByState, setTransitions } from '../../model/edits/values.ts';
import type { Model, Quantity } from '../../model/types.ts';
import { quantityKey, rowOfChances } from './quantities.ts';
import type { Estimate } from './sampleRules.ts';

/** Drops the digits that are sampling error, and rounding residue from a value that a rule fixes. */
function rounded(mean: number, margin: number): number {
  if (margin === 0) return Math.abs(mean) < 1e-12 ? 0 : Number(mean.toPrecision(10));
  const step = 10 ** Math.floor(Math.log10(margin / 2));
  return tidy(Math.round(mean / step) * step);
}

/** The model with the estimate as its nominal values. What the rules do not cover stays. */
export function adoptEstimate(model: Model, { quantities, mean, margins }: Estimate): Model {
  const positions = new Map(quantities.map((quantity, at) => [quantityKey(quantity), at]));
  const find = (wanted: Quantity[]): number[] =>
    wanted.flatMap((quantity) => positions.get(quantityKey(quantity)) ?? []);
  const valueAt = (at: number): number => rounded(mean[at], margins[at]);

  return model.cares.reduce((edited, _, care) => {
    const rows = model.states.map((state) => {
      const row = find(rowOfChances(model, { care, state }));
      if (row.length === 0) return undefined;
      // Staying takes up the rounding unless it has little room, since rules seldom name it.
      const leeway = row.map((at) => margins[at] * (quantities[at].to === state ? 3 : 1));
      return withRemainder(row.map(valueAt), leeway.indexOf(Math.max(...leeway)));
    });
    const rewards = model.states.map((state) => find([{ care, state }]).map(valueAt).at(0));
    return setByState(setTransitions(edited, care, rows), 'rewards', care, rewards);
  }, model);
}
