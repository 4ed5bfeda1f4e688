import { range } from '../../model/vectors.ts';
import { bareKey, isTotal, remembered } from './labels.ts';
import { isNumeric, isValue, textOf, type Sheet, type SheetCell } from './sheet.ts';

/** A matrix is sought this far below a header and this far to the right. */
const SEARCH_ROWS = 100;
const SEARCH_COLUMNS = 200;

/** The top of one matrix: a row that names the same states as a column below it. */
export interface MatrixHeader {
  row: number;
  /** By column, moved one to the right where the file left out the corner cell. */
  labels: string[];
  labelColumn: number;
  /** The columns that belong to this matrix, when several stand side by side. */
  columns: number[];
  /** How many of the labels name a row, and the first such row. */
  matches: number;
  firstRow: number;
}

/** Numbers can name states only as a run such as 0, 1, 2. */
function couldBeLabels(labels: string[]): boolean {
  const numbers = [...new Set(labels.filter(isNumeric).map(Number))];
  const isRun = Math.max(...numbers) - Math.min(...numbers) === numbers.length - 1;
  const isWhole = labels.every((label) => !isNumeric(label) || /^\d+$/.test(label));
  return numbers.length === 0 || (numbers.length > 1 && isRun && isWhole);
}

/** A matrix of cells such as "160 (80%)" must be found, so that it is refused by its cell. */
function startsAsValue(cell: SheetCell | undefined): boolean {
  return isValue(cell) || /^\d[\d.,]*\s?%?\s?[([±]/.test(textOf(cell));
}

export function headerFinder(sheet: Sheet): (row: number) => MatrixHeader[] {
  const keyOfText = remembered((text) => (isTotal(text) ? '' : bareKey(text)));
  const keyOf = (cell?: SheetCell): string => keyOfText(textOf(cell).slice(0, 300));

  function match(
    row: number,
    labels: string[],
    columns: number[],
    labelColumn: number,
  ): MatrixHeader {
    const others = columns.filter((column) => column !== labelColumn && keyOf(labels[column]));
    const wanted = new Set(others.map((column) => keyOf(labels[column])));
    const below = sheet.rows.slice(row + 1, row + SEARCH_ROWS);
    const named = range(below.length).filter((at) => wanted.has(keyOf(below[at][labelColumn])));
    const found = new Set(named.map((at) => keyOf(below[at][labelColumn])));
    const states = others.filter((column) => found.has(keyOf(labels[column])));
    const first = named.find((at) => states.some((column) => startsAsValue(below[at][column])));
    const texts = others.map((column) => labels[column]);
    const numbered = new Set(texts.filter(isNumeric)).size;
    const plausible = first !== undefined && couldBeLabels(texts) && found.size >= numbered - 1;
    const matches = plausible ? found.size : 0;
    return { row, labels, labelColumn, columns, matches, firstRow: row + 1 + (first ?? 0) };
  }

  /** Of equally good label columns, the nearest one on the left. */
  function bestMatch(row: number, labels: string[], columns: number[]): MatrixHeader {
    const before = range(columns[0] + 1).reverse();
    return [...before, ...columns.slice(1)]
      .map((labelColumn) => match(row, labels, columns, labelColumn))
      .reduce((best, header) => (header.matches > best.matches ? header : best));
  }

  /** Side by side, each matrix repeats the first one's labels. */
  function splitAtRepeats(header: MatrixHeader): MatrixHeader[] {
    const { row, labels, labelColumn } = header;
    const rowKeys = new Set(
      sheet.rows.slice(row + 1, row + SEARCH_ROWS).map((cells) => keyOf(cells[labelColumn])),
    );
    const keys = labels.map((label, column) => (column === labelColumn ? '' : keyOf(label)));
    const states = keys.filter((key) => key && rowKeys.has(key));
    const starts = range(keys.length).filter((column) => keys[column] === states[0]);
    if (starts.length < 2 || states.length !== starts.length * header.matches) return [header];
    return starts.map((start, at) =>
      bestMatch(row, labels, range(starts[at + 1] ?? labels.length).slice(start)),
    );
  }

  return (row) => {
    const cells = sheet.rows[row].slice(0, SEARCH_COLUMNS).map(textOf);
    const written = cells.filter(Boolean);
    if (written.length < 2 || !(couldBeLabels(written) || couldBeLabels(written.slice(1))))
      return [];
    const next = sheet.rows.slice(row + 1, row + 4).map(({ length }) => length);
    const width = Math.min(SEARCH_COLUMNS, Math.max(cells.length, ...next));
    const attempt = (texts: string[]): MatrixHeader =>
      bestMatch(
        row,
        range(width).map((column) => texts[column] ?? ''),
        range(width),
      );
    const plain = attempt(cells);
    // R writes no cell above the row names.
    const shifted = cells[0] && next[0] === cells.length + 1 ? attempt(['', ...cells]) : plain;
    const header = shifted.matches > plain.matches ? shifted : plain;
    return header.matches > 0 ? splitAtRepeats(header) : [];
  };
}
