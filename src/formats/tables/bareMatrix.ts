import { InputError } from '../../model/inputError.ts';
import { range } from '../../model/vectors.ts';
import { isTotal, labelMatcher } from './labels.ts';
import type { MoveTable } from './moves.ts';
import type { Notes } from './options.ts';
import { isDash, isNumeric, isValue, textOf, type Sheet } from './sheet.ts';

const MOST_ROWS = 200;

/**
 * A block of numbers with labels on one side or none. `states` has the absorbing state last, and
 * gives the order where the block does not.
 */
export function findBareMatrix(sheet: Sheet, states: readonly string[], notes: Notes): MoveTable[] {
  const cells = sheet.rows.slice(0, MOST_ROWS);
  const isNumbers = (row: number): boolean =>
    cells[row].some(isNumeric) && !cells[row].some((cell) => isTotal(textOf(cell)));
  const numberRows = range(cells.length).filter(isNumbers);
  // A title may hold a year, but it does not start with a state or a value.
  const match = labelMatcher(states);
  const rows = numberRows.filter((row) => {
    const written = cells[row].filter((cell) => textOf(cell));
    return (
      written.filter(isValue).length > 1 || isValue(written[0]) || match(textOf(written[0])) >= 0
    );
  });
  if (rows.length === 0) return [];
  const width = Math.min(MOST_ROWS, Math.max(...rows.map((row) => cells[row].length)));
  const textsIn = (column: number): string[] => rows.map((row) => textOf(cells[row][column]));
  const labelColumn = range(width).find((column) => {
    const texts = textsIn(column);
    return (
      texts.every((text) => text && !isNumeric(text) && !isDash(text)) && !texts.every(isValue)
    );
  });
  const used = range(width).filter(
    (column) => column !== labelColumn && textsIn(column).some(isValue),
  );
  const columns = range((used.at(-1) ?? 0) + 1).slice(used[0]);
  const above = cells.slice(0, rows[0]).findLast((row) => row.some((cell) => textOf(cell))) ?? [];
  const hasHeader = columns.filter((column) => textOf(above[column])).length > 1;

  const withoutAbsorbing = (labels: string[]): string[] =>
    labels.filter((label) => match(label) !== states.length - 1 && !isTotal(label));
  /** The other side's labels, with or without the absorbing state as the size demands. */
  const orderLike = (labels: string[], size: number): string[] => {
    const living = withoutAbsorbing(labels);
    if (size === living.length) return living;
    return labels.length === size ? labels : [...living, states[states.length - 1]];
  };
  const given = hasHeader ? columns.map((column) => textOf(above[column])) : undefined;
  const origins =
    labelColumn === undefined ? orderLike(given ?? [...states], rows.length) : textsIn(labelColumn);
  const destinations = given ?? orderLike(origins, columns.length);
  const isRagged = rows.some((row) => cells[row].length <= columns[columns.length - 1]);
  if (origins.length !== rows.length || destinations.length !== columns.length || isRagged) {
    throw new InputError(
      `${sheet.source} has ${rows.length} rows of ${isRagged ? 'up to ' : ''}${columns.length} numbers ` +
        `and lacks labels. It needs ${states.length - 1} rows of ${states.length}, or the names of ` +
        'the states above and beside the numbers.',
    );
  }
  if (labelColumn === undefined) {
    notes.add(`The rows have no labels, and were read in the order ${origins.join(', ')}.`);
  }
  if (!given) {
    notes.add(`The columns have no labels, and were read in the order ${destinations.join(', ')}.`);
  }
  const moves = rows.flatMap((row, i) =>
    columns.map((column, j) => ({ sheet, row, column, from: origins[i], to: destinations[j] })),
  );
  return [{ sheet, layout: 'matrix', action: sheet.name, caption: '', scenario: '', moves }];
}
