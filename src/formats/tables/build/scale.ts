import { sum } from '../../../model/vectors.ts';
import { hasForm, sumsTo, valuesOf, type EntryRow, type Whole } from '../chanceRow.ts';
import { OptionError, type ValueKind } from '../options.ts';
import type { MoveTable } from '../propose/reading.ts';

/** What a table's numbers are. Rates are out of `whole` too, as in "per 100 person-years". */
export interface Scale {
  whole: Whole;
  areRates: boolean;
}

function leadOf(text: string): string {
  return text.replace(/[([].*/, '');
}

/** Whether the brackets of "160 (80.0)" are the row's percentages. */
export function hasRowShares(row: EntryRow): boolean {
  const total = sum(valuesOf(row));
  return row.every(
    (entry) =>
      entry?.aside === undefined ||
      total === 0 ||
      Math.abs(entry.aside - (100 * entry.value) / total) <= 1 ||
      Math.abs(entry.aside - entry.value / total) <= 0.01,
  );
}

/** Goes by the sums where they tell, then by the headings, and asks where neither does. */
export function scaleOf(
  all: EntryRow[],
  table: MoveTable,
  place: string,
  chosen?: ValueKind,
): Scale {
  const { said } = table;
  const rows = all.filter((row) => row.some((entry) => entry && entry.form !== 'empty'));
  const entries = rows.flat().filter((entry) => entry !== undefined);
  const hasSigns = entries.some(
    ({ text, form }) => form === 'number' && /[%％/]/.test(leadOf(text)),
  );
  const chances = (whole: Whole): Scale => ({ whole, areRates: false });
  const rates = { whole: hasSigns ? 1 : (said.scale ?? 1), areRates: true };
  if (table.layout === 'records') return chances('counts');
  if (chosen === 'rates') return rates;
  if (chosen)
    return chances(
      { probabilities: 1, percentages: hasSigns ? 1 : 100, counts: 'counts' as const }[chosen],
    );

  const ask = (question: string): never => {
    throw new OptionError(`${place}: ${question}`, ['values'], { place: table.moves[0] });
  };
  const isGenerator =
    entries.some(({ value }) => value < -1e-9) &&
    rows.every((row) => Math.abs(sum(valuesOf(row))) <= 0.02 * Math.max(...valuesOf(row)));
  if (isGenerator) return rates;
  const closed = rows.filter((row) => !hasForm(row, 'remainder') && !hasForm(row, 'formula'));
  const rowsSummingTo = (whole: number): number =>
    closed.filter((row) => sumsTo(row, whole)).length;
  const [ones, hundreds] = [rowsSummingTo(1), rowsSummingTo(100)];
  const isCountable =
    !hasSigns &&
    closed.length === rows.length &&
    entries.every(({ value }) => Number.isInteger(value));
  const staysAnywhere = all.some(
    (row, from) => row[from]?.form === 'number' && row[from].value > 0,
  );
  const isProven = staysAnywhere && 2 * Math.max(ones, hundreds) >= rows.length;
  if (said.kind === 'rates' && !isProven) return rates;
  if (said.kind === 'perhaps rates' && !isProven && !(isCountable && staysAnywhere))
    ask('its words speak of rates. Are the numbers chances for one period, or rates to convert?');
  if (hasSigns) return chances(1);

  const hasShares = entries.some(({ aside }) => aside !== undefined) && rows.every(hasRowShares);
  if (
    isCountable &&
    (hasShares || (said.kind === 'counts' && !(said.scale && hundreds === rows.length)))
  )
    return chances('counts');
  if (
    said.scale &&
    isCountable &&
    entries.some(({ aside }) => aside !== undefined) &&
    hundreds === 0
  )
    return chances('counts');
  if (said.scale) return chances(ones > rowsSummingTo(said.scale) ? 1 : said.scale);
  if (entries.every(({ value }) => value <= 1 + 1e-9)) {
    if (ones === 0 && said.isInDoubt)
      ask(
        'another table is in percentages or rates, and this one does not say. What are its numbers?',
      );
    return chances(1);
  }
  // Percentages with one slip must not pass for counts.
  if (2 * hundreds >= rows.length) return chances(100);
  if (isCountable && (said.kind !== 'probabilities' || staysAnywhere)) return chances('counts');
  return chances(hundreds > ones ? 100 : 1);
}
