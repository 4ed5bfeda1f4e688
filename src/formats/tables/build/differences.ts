import { quoted } from '../../../model/place.ts';
import { sum } from '../../../model/vectors.ts';
import { REMAINDER, hasForm, sumsTo, valuesOf, type Entry, type EntryRow } from '../chanceRow.ts';
import { OptionError } from '../options.ts';
import type { MoveTable } from '../propose/reading.ts';
import type { Job } from './job.ts';
import type { Layout } from './layOut.ts';
import type { Scale } from './scale.ts';
import type { StateSpace } from './states.ts';

/** The first care's table, as it was written. */
export interface Base {
  table: MoveTable;
  scale: Scale;
  moves: Layout['moves'];
  entries: EntryRow[];
}

function scaled(row: EntryRow, factor: number): (Entry | undefined)[] {
  return row.map((entry) => entry && { ...entry, value: entry.value * factor });
}

/** A row over the first care's: its own remainder replaces that one's, and else staying is the rest. */
function layOver(under: EntryRow, over: EntryRow, from: number): (Entry | undefined)[] {
  const keepsRemainder = !hasForm(over, 'remainder');
  const row = under.map(
    (entry, to) => over[to] ?? (entry?.form === 'remainder' && !keepsRemainder ? undefined : entry),
  );
  if (over.some(Boolean) && !hasForm(row, 'remainder') && !over[from]) row[from] = REMAINDER;
  return row;
}

/**
 * A later care's list with the moves that it omits taken from the first care, as heemod has it.
 * Undefined where its rows are whole by themselves: a move that is not listed is then 0.
 */
export function withInherited(
  own: Layout,
  table: MoveTable,
  base: Base,
  space: StateSpace,
  place: string,
  { options, notes }: Job,
): (Layout & { scale: Scale }) | undefined {
  if (table.layout !== 'list') return undefined;
  const rows = own.entries.slice(0, -1);
  const written = rows.flat().filter((entry) => entry !== undefined);
  const { areRates } = base.scale;
  const isCounts =
    written.every(({ value, form }) => form === 'number' && Number.isInteger(value)) &&
    written.some(({ value }) => value > 1);
  if (base.scale.whole === 'counts' && (isCounts || table.block === base.table.block))
    return undefined;
  const hasSigns = written.some(({ text }) => text.includes('%'));
  const isAlike =
    table.block === base.table.block || (!table.said.scale && table.said.kind !== 'probabilities');
  const whole = hasSigns
    ? 1
    : isAlike && base.scale.whole !== 'counts'
      ? base.scale.whole
      : (table.said.scale ?? 1);
  const isClosed = (row: EntryRow): boolean =>
    !areRates && !hasForm(row, 'remainder') && (sumsTo(row, whole) || sumsTo(row, 1));
  const isNeeded = (from: number): boolean =>
    !space.sinks?.includes(from) || rows[from].some(Boolean);
  const isWhole = (row: EntryRow, from: number): boolean =>
    hasForm(row, 'remainder') ||
    isClosed(row) ||
    (hasForm(row, 'formula') && row[from] !== undefined);
  const lacks = (row: EntryRow, from: number): boolean =>
    base.entries[from].some(
      (entry, to) =>
        !row[to] && to !== from && entry && (entry.value > 0 || entry.form === 'formula'),
    );
  if (!options.differences) {
    if (
      !rows.some(lacks) &&
      rows.every((row, from) => row[from] || !base.moves[from][from] || !isNeeded(from))
    )
      return undefined;
    if (
      rows.every((row, from) => !isNeeded(from) || isWhole(row, from)) ||
      (isCounts && rows.every((row, from) => row[from]))
    ) {
      if (rows.some((row, from) => hasForm(row, 'remainder') && lacks(row, from)))
        notes.add(`${place} has whole rows of its own, so the moves that it does not list are 0.`);
      return undefined;
    }
    // A list of differences has no cause to repeat a number, or to say how many stay.
    const short = rows.findIndex(
      (row, from) => isNeeded(from) && !isWhole(row, from) && row[from]?.form === 'number',
    );
    const repeats = rows.some((row, from) =>
      row.some(
        (entry, to) =>
          entry?.form === 'number' &&
          entry.value > 0 &&
          entry.value === base.entries[from][to]?.value,
      ),
    );
    const dropsRow = rows.findIndex((row, from) => isNeeded(from) && !row.some(Boolean));
    if (repeats && short >= 0 && !areRates) {
      const total = Number(sum(valuesOf(rows[short])).toPrecision(6));
      const message = `${place}: the ${quoted(space.names[short])} row sums to ${total}, not ${whole}. Does this care list only the moves that differ from the first?`;
      throw new OptionError(message, ['differences'], {
        kind: 'fault',
        place: own.moves[short].find(Boolean),
      });
    }
    if (!isAlike && areRates !== (table.said.kind === 'rates') && dropsRow >= 0) return undefined;
  }
  notes.add(`${place} lists only what differs, and takes its other moves from the first care.`);
  const entries = rows.map((row, from) => {
    const baseWhole =
      base.scale.whole === 'counts' ? sum(valuesOf(base.entries[from])) : base.scale.whole;
    const under =
      baseWhole === whole ? base.entries[from] : scaled(base.entries[from], whole / baseWhole);
    return isClosed(row)
      ? row
      : layOver(
          space.names.map((_, to) => under[to]),
          row,
          from,
        );
  });
  const moves = own.moves.map((row, from) =>
    row.map((move, to) => move ?? (entries[from]?.[to] && base.moves[from][to])),
  );
  return {
    ...own,
    moves,
    entries: [...entries, own.entries[rows.length]],
    scale: { whole, areRates },
  };
}
