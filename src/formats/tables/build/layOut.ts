import { InputError } from '../../../model/inputError.ts';
import { quoted } from '../../../model/place.ts';
import { entryAt, sumsTo, type Entry, type EntryContext, type EntryRow } from '../chanceRow.ts';
import { isTotal, quotedList } from '../labels.ts';
import { OptionError } from '../options.ts';
import type { Move, MoveTable } from '../propose/reading.ts';
import { CellError, cellAt, cellError, columnName, isFigure, textOf } from '../sheet.ts';
import type { StateSpace } from './states.ts';

/** A table's cells by origin and destination, the absorbing state's row included. */
export interface Layout {
  moves: (Move | undefined)[][];
  entries: EntryRow[];
  /** By origin: the numbers in columns of a matrix that name no state, such as a total. */
  strays: Move[][];
}

function unknownState(move: Move, label: string, { names }: StateSpace): InputError {
  const fault = label ? `${quoted(label)} is not one of the states` : 'the row names no state';
  const message = `${move.sheet.source}, row ${move.row + 1}: ${fault} (${quotedList(names)}).`;
  if (move.sheet.guess)
    return new OptionError(message, ['encoding'], { kind: 'fault', place: move });
  const column = move.sheet.rows[move.row].findIndex((cell) => textOf(cell) === label);
  return new CellError(message, column < 0 ? move : { ...move, column });
}

/** "1,600" is 1.6 if its row then sums to 1 or 100, and 1600 otherwise. */
function readEntries(
  moves: Layout['moves'],
  { block }: MoveTable,
  isFormula: EntryContext['isFormula'],
): Layout['entries'] {
  const read = (context: EntryContext): Layout['entries'] =>
    moves.map((row) =>
      row.map((move): Entry | undefined =>
        move?.count === undefined
          ? move && entryAt(move, { ...context, isFormula })
          : { text: `${move.count}`, value: move.count, form: 'number' },
      ),
    );
  const asDecimals = read({ kind: 'probability' });
  const markIn = (move?: Move): string | undefined => {
    const cell = move && cellAt(move);
    return typeof cell === 'string'
      ? /^\s*[1-9]\d{0,2}([.,])\d{3}\s*($|[([])/.exec(cell)?.[1]
      : undefined;
  };
  const doubtful = asDecimals.filter((_, from) => moves[from].some(markIn));
  const hasFractions = doubtful
    .flat()
    .some((entry) => entry?.form === 'remainder' || /^-|^0[.,]/.test(entry?.text ?? ''));
  if (
    doubtful.length === 0 ||
    hasFractions ||
    doubtful.some((row) => sumsTo(row, 1) || sumsTo(row, 100))
  )
    return asDecimals;
  return read({
    decimalMark: block.sheet.decimalMark ?? (moves.flat().map(markIn).includes('.') ? ',' : '.'),
  });
}

/** Puts each cell of a table in its place. Throws an InputError. */
export function layOut(
  table: MoveTable,
  space: StateSpace,
  isFormula: EntryContext['isFormula'],
): Layout {
  if (table.fault) throw table.fault;
  const { names } = space;
  const moves: Layout['moves'] = names.map(() => names.map(() => undefined));
  const strays: Move[][] = names.map(() => []);
  for (const move of table.moves) {
    const [from, to] = [space.indexOf(move.from), space.indexOf(move.to)];
    if (from < 0 && isTotal(move.from)) continue;
    if (from < 0) throw unknownState(move, move.from, space);
    if (to < 0 && table.layout !== 'matrix') throw unknownState(move, move.to, space);
    const earlier = moves[from][to];
    if (earlier) {
      const first = `row ${earlier.row + 1}, column ${columnName(earlier.column)}`;
      const fault = cellError(
        move,
        `${quoted(names[from])} to ${quoted(names[to])} is given twice, first in ${first}.`,
      );
      if (table.layout !== 'list') throw fault;
      throw new OptionError(
        `${fault.message} If each row is one person, read the table as visits.`,
        ['range'],
        { kind: 'fault', place: move },
      );
    }
    if (table.layout === 'list' && !textOf(cellAt(move)))
      throw cellError(move, 'a number is needed.');
    if (to >= 0) moves[from][to] = move;
    else if (isFigure(cellAt(move))) strays[from].push(move);
  }
  return { moves, entries: readEntries(moves, table, isFormula), strays };
}
