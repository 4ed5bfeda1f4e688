import type { Area } from '../area.ts';
import type { Mark } from '../options.ts';
import { looksLikeFormula } from '../formulaText.ts';
import { isValue, textOf, type CellPlace, type Sheet, type SheetCell } from '../sheet.ts';

/** How a block is laid out, which is all that finding it tells. */
export type Shape =
  /** The same labels along the top and down a side. */
  | 'matrix'
  /** Columns headed from and to. */
  | 'list'
  /** Columns for a person and a state. */
  | 'visits'
  /** Any other cells that stand together. */
  | 'island';

/** A block as a finder sees it. Its reader looks at no other cells. */
export interface Outline {
  shape: Shape;
  /** −1 without one. */
  header: number;
  /** The header's cells by column, moved one to the right where the file left out the corner. */
  labels: string[];
  rows: number[];
  columns: number[];
  /** The column of a matrix that names its rows. */
  labelColumn?: number;
  /** By row, the subheading within the block that the rows from there on stand under. */
  sections?: Map<number, string>;
}

export interface Block extends Outline {
  sheet: Sheet;
  area: Area;
  /** The words above it, nearest first. */
  captions: string[];
  /** Notes on its numbers below it. */
  footnotes: string[];
  mark?: Mark;
}

/** The cells of a sheet that no block has claimed yet. */
export type Canvas = SheetCell[][];

const NO_CELLS: SheetCell[] = [];

/** A number, a remainder or a formula, or something that starts like a number and must be reported. */
export function isEntry(cell: SheetCell | undefined): boolean {
  return isValue(cell) || looksLikeFormula(cell) || /^\d[\d.,]*\s?%?\s?[([±]/.test(textOf(cell));
}

export function areaOf({ header, rows, columns, labelColumn }: Outline): Area {
  const sides = [columns[0], columns[columns.length - 1], labelColumn ?? columns[0]];
  return {
    top: header < 0 ? rows[0] : header,
    left: Math.min(...sides),
    bottom: rows.at(-1) ?? header,
    right: Math.max(...sides),
  };
}

/** More than a line of words or one number with its label. */
export function isTable({ rows, columns }: Outline): boolean {
  return rows.length > 1 && columns.length > 1;
}

export function cornerPlace({ sheet, area }: Block): CellPlace {
  return { sheet, row: area.top, column: area.left };
}

export function claim(canvas: Canvas, { top, left, bottom, right }: Area): void {
  for (let row = top; row <= Math.min(bottom, canvas.length - 1); row++) {
    const cells = canvas[row];
    const isWhole = left === 0 && right >= cells.length - 1;
    canvas[row] = isWhole
      ? NO_CELLS
      : cells.map((cell, at) => (at < left || at > right ? cell : ''));
  }
}

/** A canvas with only these cells on it. */
export function cropped(canvas: Canvas, { top, left, bottom, right }: Area): Canvas {
  return canvas.slice(0, bottom + 1).map((cells, row) => {
    if (row < top) return NO_CELLS;
    const isWhole = left === 0 && right >= cells.length - 1;
    return isWhole ? cells : cells.slice(0, right + 1).map((cell, at) => (at < left ? '' : cell));
  });
}

/** The cells in these columns that hold something. */
export function written(cells: SheetCell[] | undefined, columns: number[]): SheetCell[] {
  return columns.map((column) => cells?.[column] ?? '').filter((cell) => textOf(cell));
}

/** The first two rows with anything in them, which show the columns that a header has. */
export function firstRowsUnder(canvas: Canvas, header: number): Canvas {
  const near = canvas.slice(header + 1, header + 6);
  const first = near.findIndex((cells) => cells.some((cell) => textOf(cell)));
  return near.slice(first, first + 2).filter((cells) => cells.some((cell) => textOf(cell)));
}

export function span(first: number, last: number): number[] {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, step) => first + step);
}

/** Reads a column of labels in which an empty cell, as under a merged one, repeats the last. */
export function labelReader(column: number): (row: SheetCell[]) => string {
  let last = '';
  return (row) => (last = textOf(row[column]) || last);
}
