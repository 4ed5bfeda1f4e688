import { editableNumber } from '../../../formats/numbers/number.ts';
import { evidenceText } from '../../../formats/numbers/typedValue.ts';
import { effectAt, type Measure } from '../../../model/edits/effects.ts';
import { isUncertain } from '../../../model/edits/parameters.ts';
import { isFormula, type Place } from '../../../model/edits/places.ts';
import { accrualOf, isAtom, ownParameter, statementOf } from '../../../model/edits/statements.ts';
import type { Accrual } from '../../../model/edits/statements.ts';
import { findParameter } from '../../../model/edits/usage.ts';
import { differsByScenario, givenAt } from '../../../model/edits/values.ts';
import { InputError } from '../../../model/inputError.ts';
import { periodYears } from '../../../model/time.ts';
import type { Parameter, Value } from '../../../model/types.ts';
import { perText } from '../../../wording/places.ts';
import { shortNumber } from '../../sheet/block.ts';
import type { CellContent } from '../../sheet/SheetCell.tsx';
import type { ShownEstimates } from '../useEstimates.ts';

/** A cell's value in the first period, with what it was typed as. */
export interface ShownCell extends Omit<CellContent, 'label' | 'text'> {
  number: number;
  /** In place of the number. */
  text?: string;
  /** The formula behind `source`. */
  formula?: string;
}

const SHORT_NAMES: Record<Measure, string> = {
  'relative risk': 'RR',
  'hazard ratio': 'HR',
  'odds ratio': 'OR',
};

/** A formula's result in each period. Empty if only some scenarios can work it out. */
export function resultsOf({ read }: ShownEstimates, value: Value, period: number = 0): number[] {
  try {
    return read(value, period);
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** The period, from 0, in which the model first reads this cell. */
export function firstPeriodOf({ model }: ShownEstimates, { field }: Place): number {
  return field === 'finalRewards' ? model.periods - 1 : Number(field === 'arrivals');
}

/** `own` is the parameter that the cell shows as its own number. */
export function shownValue(
  estimates: ShownEstimates,
  value: Value,
  accrual: Accrual,
  own?: Parameter,
  period: number = 0,
): ShownCell {
  if (!isFormula(value)) return { number: Number(value) };
  const { model } = estimates;
  const results = resultsOf(estimates, value, period).slice(period, period === 0 ? -1 : undefined);
  const series = results.some((result) => result !== results[0]) ? results : undefined;
  const shown = { number: results[0] ?? 0, series, formula: value };
  const { core, span, rise } = statementOf(model, value, accrual);
  const per = span === 1 ? '' : ` ${perText(span * (periodYears(model) ?? 1))}`;
  if (!isAtom(core) || (typeof core === 'number' && !per && !rise)) {
    return { ...shown, source: `=${value}`, note: series ? undefined : 'formula' };
  }
  const asPercent = accrual === 'chance' && per !== '';
  const evidence = own ?? { value: core };
  const central = evidenceText({ value: evidence.value }, asPercent);
  const range = own?.sd === undefined ? `${own?.low}–${own?.high}` : `± ${own.sd}`;
  const spread = own && isUncertain(own);
  const note = per
    ? `${spread ? '≈' : ''}${central}${per}`
    : spread
      ? range
      : isFormula(core)
        ? core
        : undefined;
  return { ...shown, source: evidenceText(evidence, asPercent) + per, note };
}

function numberAt(
  { numbers }: ShownEstimates,
  { field, care, state, to = 0 }: Place,
): number | undefined {
  if (field === 'finalRewards' || field === 'arrivals') return numbers[field][state];
  if (field === 'transitions') return numbers.cares[care].transitions[state][to];
  return field === 'rewards' || field === 'costs' ? numbers.cares[care][field][state] : undefined;
}

export function shownCell(estimates: ShownEstimates, place: Place): ShownCell {
  const { model, scope } = estimates;
  const isMean = (at: Place): boolean => scope === undefined && differsByScenario(model, at);
  const quiet = place.care > 0 && givenAt(model, place, scope) === undefined && !isMean(place);
  const origin = quiet ? { ...place, care: 0 } : place;
  const number = numberAt(estimates, place);
  const first = numberAt(estimates, { ...place, care: 0 });
  const changed =
    !quiet && place.care > 0 && (number === undefined || Math.abs(number - first!) > 1e-9);
  const given = givenAt(model, origin, scope) ?? 0;
  if (number !== undefined && (isMean(origin) || !isFormula(given)))
    return { number, quiet, changed };

  const accrual = accrualOf(place);
  const own = ownParameter(model, origin, statementOf(model, given, accrual).core);
  const shown = shownValue(estimates, given, accrual, own, firstPeriodOf(estimates, place));
  const effect = effectAt(model, place);
  const ratio =
    effect && (resultsOf(estimates, effect.ratio)[0] ?? findParameter(model, effect.ratio)?.value);
  const note = effect
    ? `${SHORT_NAMES[effect.measure]} ${shortNumber(Number(ratio), 5)}`
    : shown.note;
  return {
    ...shown,
    number: number ?? shown.number,
    note: quiet ? undefined : note,
    quiet,
    changed,
  };
}

/** `length` is about how many characters the number may take. */
export function contentOf(
  { number, formula, ...cell }: ShownCell,
  length: number,
): Omit<CellContent, 'label'> {
  const text = cell.text ?? shortNumber(number, formula ? Math.min(length, 6) : length);
  return { ...cell, text, exact: cell.source ?? cell.text ?? editableNumber(number) };
}
