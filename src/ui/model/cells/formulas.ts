import { formatDigits, unitsOf } from '../../../formats/numbers/display.ts';
import { isEstimate } from '../../../formats/numbers/estimate.ts';
import { parseNumber, type NumberContext } from '../../../formats/numbers/number.ts';
import { isRemainder } from '../../../formats/tables/sheet.ts';
import { formulaFault, readTyped } from '../../../formats/numbers/typedValue.ts';
import { perPeriod, type Typed } from '../../../model/edits/enter.ts';
import type { Accrual } from '../../../model/edits/statements.ts';
import { PERIOD } from '../../../model/formula/names.ts';
import { FUNCTIONS } from '../../../model/formula/operations.ts';
import { FormulaError } from '../../../model/formula/parseFormula.ts';
import { InputError } from '../../../model/inputError.ts';
import { ModelError, quoted } from '../../../model/place.ts';
import type { Model, Value } from '../../../model/types.ts';
import { refusalText, type Refusal } from '../../controls/useTypedText.ts';
import type { Suggestion } from '../../sheet/completion.ts';
import type { Reading } from '../../sheet/FormulaHelp.tsx';
import type { ShownEstimates } from '../useEstimates.ts';
import type { ShownCell } from './shownCell.ts';

/** Counts and amounts cannot be negative, and in a count 1,600 is sixteen hundred. */
export type NumberKind = 'chance' | 'count' | 'amount' | 'signed';

/** How a column's text is read. */
export interface Reader {
  kind: NumberKind;
  accrual: Accrual;
  /** The time that a number is about, where it does not say. */
  years?: number;
  /** The period, from 0, in which the model first reads it. */
  period?: number;
}

export function suggestionsIn({ parameters, tables }: Model): Suggestion[] {
  return [
    ...parameters.map(({ name, label, value }) => ({ text: name, detail: label ?? String(value) })),
    { text: PERIOD, detail: '1, 2, 3, …' },
    ...tables.map(({ name }) => ({ text: name, detail: 'a table, for LOOKUP' })),
    ...[...FUNCTIONS].map(([name, { usage }]) => ({ text: `${name}(`, detail: usage })),
  ];
}

function checkNoPercent(text: string, kind: NumberKind): void {
  if (kind === 'count' && text.includes('%'))
    throw new InputError('Give a number, not a percentage.');
}

function checkSign(value: number, kind: NumberKind): void {
  if (value < 0 && kind !== 'signed') throw new InputError('Cannot be negative.');
}

/** A cell that takes no formula. Throws an InputError. */
export function readNumber(
  text: string,
  kind: NumberKind,
  decimalMark?: NumberContext['decimalMark'],
): number {
  if (!text.trim()) return 0;
  checkNoPercent(text, kind);
  const value = parseNumber(text, { kind: kind === 'count' ? kind : undefined, decimalMark });
  checkSign(value, kind);
  return value;
}

/** Throws an InputError. */
export function readCell(
  model: Model,
  text: string,
  { kind, years }: Reader,
  decimalMark?: NumberContext['decimalMark'],
): Typed {
  if (!text.trim()) return { value: 0 };
  checkNoPercent(text, kind);
  const context = {
    chance: 'probability',
    count: 'count',
    amount: undefined,
    signed: undefined,
  } as const;
  const typed = readTyped(model, text, { kind: context[kind], decimalMark });
  const { value, low = value, high = value } = typed;
  checkSign(Number(low), kind);
  if (Number(high) > 1 && kind === 'chance') {
    const isPercent = Number(value) > 1 && Number(value) <= 100 && !/[%/]/.test(text);
    const meant = isPercent ? ` For a percentage, type ${quoted(`${value}%`)}.` : '';
    throw new InputError(`A chance is at most 1.${meant}`);
  }
  return typed.isVerbatim ? typed : { ...typed, years: typed.years ?? years };
}

/** A value's results from `period` on. Throws an InputError. */
export function workedOut({ read }: ShownEstimates, value: Value, period: number = 0): number[] {
  try {
    return read(value, period).slice(period, period === 0 ? -1 : undefined);
  } catch (error) {
    throw error instanceof FormulaError ? formulaFault(error) : error;
  }
}

/** The live value of what is in a cell. */
export function readingOf(
  estimates: ShownEstimates,
  text: string,
  reader: Reader,
  cell: ShownCell,
): Reading | undefined {
  const { model } = estimates;
  const { period } = unitsOf(model);
  const isStored = text === cell.source;
  try {
    if (
      !isStored &&
      (!/[\p{L}=*^(]/u.test(text) || isRemainder(text)) &&
      !(reader.years && isEstimate(text))
    )
      return undefined;
    const typed = isStored ? undefined : readCell(model, text, reader);
    const value = typed ? perPeriod(model, typed, reader.accrual) : (cell.formula ?? cell.number);
    const results = workedOut(estimates, value, reader.period);
    const [first, last] = [results[0], results.at(-1)!].map((result) => formatDigits(result, 4));
    const start = (reader.period ?? 0) + 1;
    const result = results.every((other) => other === results[0])
      ? `${first}${reader.accrual === 'once' ? '' : ` a ${period}`}`
      : `${first} in ${period} ${start}, and ${last} in ${period} ${start + results.length - 1}`;
    return { formula: typeof value === 'string' ? value : undefined, result };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Half of "20% a year" is no fault yet.
    return text.trim().startsWith('=') ? { result: error.message, isFault: true } : undefined;
  }
}

/** A fault that an edit causes may lie in another cell or period, so the message places it. */
export function refusalInPlace(refusal: Refusal): string | undefined {
  const isPlaced = refusal instanceof ModelError && refusal.path.includes('estimates');
  return isPlaced ? refusal.message : refusalText(refusal);
}
