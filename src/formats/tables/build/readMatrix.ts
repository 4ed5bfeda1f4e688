import { INTERVAL_WIDTH } from '../../../model/distributions.ts';
import { InputError } from '../../../model/inputError.ts';
import { quoted } from '../../../model/place.ts';
import type { Value } from '../../../model/types.ts';
import { sum } from '../../../model/vectors.ts';
import {
  REMAINDER,
  chanceRowAt,
  hasForm,
  RowSumError,
  sumsTo,
  valuesOf,
  type EntryRow,
} from '../chanceRow.ts';
import { sampleSizeIn } from '../labels.ts';
import { OptionError } from '../options.ts';
import type { Move, MoveTable } from '../propose/reading.ts';
import { cellError } from '../sheet.ts';
import { checkColumns, checkCounts, checkDirection, checkStrays } from './checks.ts';
import { withInherited, type Base } from './differences.ts';
import type { Job } from './job.ts';
import { layOut, type Layout } from './layOut.ts';
import { scaleOf, type Scale } from './scale.ts';
import type { StateSpace } from './states.ts';
import { forOnePeriod } from './time.ts';

export interface Matrix extends Base {
  /** By origin: the chance of each next state in one period, the absorbing state last. */
  transitions: Value[][];
  /** People observed per row, or as many as the intervals are worth. */
  sampleSizes?: number[];
  sizesAreFrom?: 'counts' | 'intervals';
  /** It gave only what differs from the first care. */
  isInherited: boolean;
}

/** The sample that would give intervals as wide as the row's, going by the middle one. */
function sizeOfIntervals(row: EntryRow, whole: number): number | undefined {
  const sizes = row.flatMap((entry) => {
    const sd =
      entry?.sd ??
      (entry?.low === undefined || entry.level
        ? 0
        : ((entry.high ?? 0) - entry.low) / INTERVAL_WIDTH);
    const chance = (entry?.value ?? 0) / whole;
    return sd > 0 && chance > 0 && chance < 1
      ? (chance * (1 - chance)) / (sd / whole) ** 2 - 1
      : [];
  });
  return sizes.length > 0
    ? Math.max(1, Math.round(sizes.sort((a, b) => a - b)[(sizes.length - 1) >> 1]))
    : undefined;
}

function sampleSizesOf(
  { entries, moves }: Layout,
  { whole, areRates }: Scale,
): Pick<Matrix, 'sampleSizes' | 'sizesAreFrom'> {
  const rows = entries.slice(0, -1);
  if (areRates) return {};
  if (whole === 'counts')
    return { sampleSizes: rows.map((row) => sum(valuesOf(row))), sizesAreFrom: 'counts' };
  const labelled = rows.map((_, from) => sampleSizeIn(moves[from].find(Boolean)?.from ?? ''));
  const sizes = labelled.some(Boolean) ? labelled : rows.map((row) => sizeOfIntervals(row, whole));
  if (!sizes.some(Boolean)) return {};
  return {
    sampleSizes: sizes.map((size) => size ?? 0),
    sizesAreFrom: labelled.some(Boolean) ? 'counts' : 'intervals',
  };
}

/** Tables often give only those who move. As chances the rest stay, but counts cannot say how many. */
function withStaying(
  rows: EntryRow[],
  { whole }: Scale,
  table: MoveTable,
  place: string,
  job: Job,
): EntryRow[] {
  const isListed = rows.some(
    (row, from) =>
      (row[from]?.form ?? 'empty') !== 'empty' &&
      !(sum(valuesOf(row)) === row[from]?.value && row[from].value === 1),
  );
  if (isListed || table.layout === 'records') return rows;
  if (whole === 'counts') {
    if (job.options.values) return rows;
    const message = `${place} does not say how many stay in each state. Give that number, or C for the rest of a row of chances, or 0 if nobody stays.`;
    throw new OptionError(message, ['values'], { kind: 'fault', place: table.moves[0] });
  }
  const isOpen = (row: EntryRow): boolean =>
    !hasForm(row, 'remainder') && !sumsTo(row, whole) && row.some(Boolean);
  if (!rows.some(isOpen)) return rows;
  job.notes.add(`${place} gives only those who move, so the rest stay.`);
  return rows.map((row, from) =>
    isOpen(row) ? row.map((entry, to) => (to === from ? REMAINDER : entry)) : row,
  );
}

function rateRow(row: EntryRow, moves: (Move | undefined)[], from: number, whole: number): Value[] {
  return row.map((entry, to) => {
    const move = moves[to];
    if (to === from || !entry || !move) return 0;
    if (entry.form === 'formula') return whole === 1 ? entry.text : `(${entry.text}) / ${whole}`;
    if (entry.value < 0 || entry.form === 'remainder' || entry.form === 'unknown')
      throw cellError(move, `${quoted(entry.text)} is no rate.`);
    return entry.value / whole;
  });
}

/**
 * Turns a table into the chances for one period. `place` starts its messages, and `base` is the
 * first care's table, from which a list may give only what differs. Throws an InputError.
 */
export function readMatrix(
  table: MoveTable,
  space: StateSpace,
  place: string,
  job: Job,
  base?: Base,
): Matrix {
  const { options, notes, formulas } = job;
  const own = layOut(table, space, formulas.isFormula);
  const inherited = base && withInherited(own, table, base, space, place, job);
  const layout = inherited ?? own;
  const { moves } = layout;
  const living = layout.entries.slice(0, -1);
  const isSink = (from: number): boolean =>
    Boolean(space.sinks?.includes(from)) &&
    living[from].every(
      (entry, to) =>
        !entry ||
        entry.form === 'empty' ||
        (entry.form === 'number' && (entry.value === 0 || to === from)),
    );
  const absent = living.findIndex((row, from) => !row.some(Boolean) && !isSink(from));
  if (absent >= 0) {
    const lack =
      table.layout === 'records'
        ? 'has nobody with a further visit after'
        : 'has no numbers for moves from';
    throw new InputError(`${place} ${lack} ${quoted(space.names[absent])}.`);
  }
  const scale =
    inherited?.scale ??
    scaleOf(
      living.map((row, from) => (isSink(from) ? [] : row)),
      table,
      place,
      options.values,
    );
  const { whole, areRates } = scale;
  if (!areRates) {
    checkDirection(layout, table, place, space.names[living.length]);
    if (whole === 'counts') checkCounts(layout);
  }
  living.forEach((row, from) =>
    checkStrays(layout.strays[from], areRates ? [...row, REMAINDER] : row, whole, space, notes),
  );
  const entries = areRates
    ? living
    : withStaying(
        living.map((row, from) => (isSink(from) ? [] : row)),
        scale,
        table,
        place,
        job,
      );
  if (!inherited && !areRates)
    checkColumns(table, { ...layout, entries: [...entries, []] }, whole, space, notes);

  const rows = entries.map((given, from): Value[] => {
    if (isSink(from)) return space.names.map((_, to) => Number(to === from && !areRates));
    const row = given.map((entry, to) => {
      const move = moves[from][to];
      return entry?.form === 'formula' && move
        ? { ...entry, text: formulas.adopt(entry.text, move) }
        : entry;
    });
    if (areRates) return rateRow(row, moves[from], from, Number(whole));
    try {
      return chanceRowAt(
        moves[from],
        `${place}: the ${quoted(space.names[from])} row`,
        notes,
        row,
        whole,
      ).values;
    } catch (error) {
      const mayBeAnotherKind =
        error instanceof RowSumError &&
        (whole === 1
          ? entries.every((other) => sum(valuesOf(other)) > 1.03)
          : entries.every((other) => sum(valuesOf(other)) > 2));
      throw mayBeAnotherKind
        ? new OptionError(error.message, ['values'], { kind: 'fault', place: error.place })
        : error;
    }
  });
  if (whole === 'counts' && table.layout !== 'records')
    notes.add('The cells were read as counts, and each row was divided by its total.');
  else if (whole === 100 && !areRates) notes.add('The cells were read as percentages.');
  else if (whole !== 1 && whole !== 'counts') notes.add(`The cells were read as out of ${whole}.`);
  if (entries.some((row) => hasForm(row, 'empty')))
    notes.add('Empty cells and dashes were read as 0.');
  const transitions = forOnePeriod(
    rows,
    inherited
      ? { ...table, said: { ...base.table.said, years: table.said.years ?? base.table.said.years } }
      : table,
    areRates,
    place,
    job,
  );
  return {
    table,
    scale,
    moves,
    entries,
    transitions,
    isInherited: Boolean(inherited),
    ...sampleSizesOf(layout, scale),
  };
}
