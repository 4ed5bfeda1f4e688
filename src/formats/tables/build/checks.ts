import { InputError } from '../../../model/inputError.ts';
import { quoted } from '../../../model/place.ts';
import { sum } from '../../../model/vectors.ts';
import { entryAt, hasForm, sumsTo, valuesOf, type EntryRow, type Whole } from '../chanceRow.ts';
import { isTotal, quotedList, sampleSizeIn } from '../labels.ts';
import { OptionError, type Notes } from '../options.ts';
import type { Move, MoveTable } from '../propose/reading.ts';
import { cellError, columnName } from '../sheet.ts';
import type { Layout } from './layOut.ts';
import { hasRowShares } from './scale.ts';
import type { StateSpace } from './states.ts';

function columnLabel(move: Move): string {
  return move.to ? `the column ${quoted(move.to)}` : `column ${columnName(move.column)}`;
}

/** A column that names no state is left out only if the row is provably whole without it. */
export function checkStrays(
  strays: Move[],
  row: EntryRow,
  whole: Whole,
  { names }: StateSpace,
  notes: Notes,
): void {
  const total = sum(valuesOf(row));
  const isCounts = whole === 'counts';
  const full = isCounts ? total : whole;
  for (const move of strays) {
    const { value, text } = entryAt(move, { kind: isCounts ? 'count' : 'probability' });
    if (isTotal(move.to)) {
      if (
        !isCounts ||
        value === total ||
        value === 1 ||
        (text.includes('%') && !text.includes('('))
      )
        continue;
      throw cellError(move, `the total says ${value}, but the row's counts sum to ${total}.`);
    }
    const isChecked = !isCounts && !hasForm(row, 'remainder') && !hasForm(row, 'formula');
    const isMissed = Math.abs(total + value - full) < Math.abs(total - full) - 1e-12;
    const cannotBeChance = !isCounts && total + value > full && value > full;
    if (isChecked ? isMissed : value !== full && value !== 0 && !cannotBeChance) {
      const states = `is not one of the states (${quotedList(names)})`;
      const mend = `Rename it, leave it out or add it to ${quoted(names[names.length - 1])}.`;
      throw cellError(move, `${columnLabel(move)} ${states}. ${mend}`);
    }
    notes.add(`${move.sheet.source}: ${columnLabel(move)} names no state, and was left out.`);
  }
}

export function checkDirection(
  { entries, moves }: Layout,
  table: MoveTable,
  place: string,
  absorbing: string,
): void {
  const living = entries.slice(0, -1);
  const columns = living.map((_, to) => entries.map((row) => row[to]));
  const allSumTo = (rows: EntryRow[], whole: number): boolean =>
    rows.every(
      (row) =>
        sumsTo(row, whole) || row.filter((entry) => entry?.form === 'remainder').length === 1,
    );
  const back = moves[living.length].find(
    (_, to) => to < living.length && (entries[living.length][to]?.value ?? 0) > 0,
  );
  const details = { kind: 'fault', place: back } as const;
  if (back && table.layout === 'records')
    throw cellError(back, `someone leaves ${quoted(absorbing)}, which is the absorbing state.`);
  if (table.layout === 'records') return;
  const whole = [1, 100].find((candidate) => allSumTo(columns, candidate));
  const rowsAreWhole = allSumTo(living, 1) || allSumTo(living, 100);
  const isSpelledOut = columns.some((column) => !hasForm(column, 'remainder'));
  const advice = 'so the table looks transposed. Each row must be a state that people leave.';
  if (whole && (back || (!rowsAreWhole && isSpelledOut)))
    throw new OptionError(
      `${place}: the columns sum to ${whole}, not the rows, ${advice}`,
      ['transpose'],
      details,
    );
  if (back) {
    const fault = `people leave ${quoted(absorbing)}, which is the absorbing state`;
    throw new OptionError(`${place}: ${fault}. Is the table transposed?`, ['transpose'], details);
  }
  if (!living.every(hasRowShares) && columns.every(hasRowShares))
    throw new OptionError(
      `${place}: the percentages are of each column, ${advice}`,
      ['transpose'],
      details,
    );
}

/** Counts must agree with the "(n=200)" of their row, and with the shares in their brackets. */
export function checkCounts({ entries, moves }: Layout): void {
  const rows = entries.slice(0, -1);
  const isShareOfAll = hasRowShares(entries.flat());
  rows.forEach((row, from) => {
    const move = moves[from].find(Boolean);
    const [total, size] = [sum(valuesOf(row)), move && sampleSizeIn(move.from)];
    if (move && size !== undefined && size !== total)
      throw cellError(move, `the label says ${size}, but the row's counts sum to ${total}.`);
    if (move && !isShareOfAll && !hasRowShares(row))
      throw cellError(
        move,
        `the numbers in brackets are not the shares of this row's ${total}. Is a column missing?`,
      );
  });
}

/** A state that nobody enters needs no column, but one that was cut off must not pass for such. */
export function checkColumns(
  table: MoveTable,
  { moves, entries, strays }: Layout,
  whole: Whole,
  space: StateSpace,
  notes: Notes,
): void {
  if (table.layout !== 'matrix') return;
  const rows = entries.slice(0, -1).filter((row) => row.some(Boolean));
  const isProven =
    whole === 'counts'
      ? strays.some((row) => row.length > 0)
      : rows.every((row) => sumsTo(row, whole));
  space.names.forEach((name, to) => {
    const isAbsorbing = to === space.names.length - 1;
    if (moves.some((row) => row[to]) || (isAbsorbing && space.isAdded)) return;
    const lack = `${table.block.sheet.source} has no column for ${quoted(name)}`;
    const isEntry =
      !isAbsorbing &&
      moves[to].some(Boolean) &&
      (whole === 'counts' || rows.every((row) => hasForm(row, 'remainder') || sumsTo(row, whole)));
    if (!isProven && !isEntry) throw new InputError(`${lack}.`);
    notes.add(`${lack}, so nobody moves there.`);
  });
}
