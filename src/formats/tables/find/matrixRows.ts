import { sum } from '../../../model/vectors.ts';
import { isDash, isMissing, textOf, type SheetCell } from '../sheet.ts';
import { isEntry, written, type Canvas, type Outline } from './block.ts';

const MOST_BLANK_ROWS = 3;
const FOOTNOTE = /^(cycle|period|year|source|note|n$|\*)/i;

/** A matrix's header, and the means to tell its states. */
export interface MatrixTop {
  row: number;
  labels: string[];
  labelColumn: number;
  /** The headed columns that hold numbers. */
  columns: number[];
  /** Empty for a total. */
  keyOf: (cell?: SheetCell) => string;
  isKnown: (label: string) => boolean;
}

function isMark(cell: SheetCell): boolean {
  return isDash(cell) || isMissing(cell) || /^#\w/.test(textOf(cell));
}

function isWhole(cells: SheetCell[]): boolean {
  const total = sum(cells.map((cell) => parseFloat(textOf(cell).replace(/[,·]/, '.')) || 0));
  return [1, 100].some((whole) => Math.abs(total - whole) < 1e-6);
}

/** The rows under a header, without the units, notes and totals among them. `side` has the labels. */
export function rowsUnder(
  canvas: Canvas,
  side: Canvas,
  top: MatrixTop,
): Pick<Outline, 'rows' | 'sections'> {
  const { labels, labelColumn, columns, keyOf } = top;
  const states = new Set(columns.map((column) => keyOf(labels[column])).filter(Boolean));
  const labelAt = (row: number): string => textOf(side[row]?.[labelColumn]);
  const namesState = (row: number): boolean =>
    states.has(keyOf(labelAt(row))) || top.isKnown(labelAt(row));
  const [rows, sections, seen] = [[] as number[], new Map<number, string>(), new Set<string>()];
  let [blanks, section] = [0, ''];
  for (let row = top.row + 1; row < canvas.length && blanks <= MOST_BLANK_ROWS; row++) {
    const [label, cells] = [labelAt(row), written(canvas[row], columns)];
    const [key, isState, isFirst] = [keyOf(label), namesState(row), rows.length === 0];
    blanks = label || cells.length > 0 ? 0 : blanks + 1;
    if (cells.length === 0) {
      const caption = isState ? '' : label || textOf(side[row][labelColumn - 1]);
      if (caption && !/^(from|to)\b.{0,7}$/i.test(caption)) section = caption;
      continue;
    }
    if (label && !key) continue;
    const entries = cells.filter((cell) => isEntry(cell) || isMark(cell)).length;
    const repeatsHeader = !isState && columns.every((at) => textOf(canvas[row][at]) === labels[at]);
    const startsAnother = isFirst && entries === 0 && !isState && section !== '';
    if (
      repeatsHeader ||
      startsAnother ||
      (entries === 0 && cells.some((cell) => states.has(keyOf(cell))))
    )
      break;

    const last = rows.at(-1) ?? top.row;
    const isSpaced = last - (rows.at(-2) ?? top.row) > 1;
    const isApart =
      !isFirst && (section !== '' || (row - last > 1 && !isSpaced && !namesState(row - 1)));
    const isFull = 2 * entries > columns.length;
    const mayBeOrigin =
      label !== '' && !FOOTNOTE.test(label) && (isWhole(cells) || (isFull && !isApart));
    // An odd row amid the states is a fault to report, and after them something else.
    const isAmid =
      !isFirst &&
      !isApart &&
      entries > 0 &&
      namesState(row + 1) &&
      !seen.has(keyOf(labelAt(row + 1)));
    const isRepeat = seen.has(key) && (entries === 0 || (isApart && !isFull && !isWhole(cells)));
    if (isState ? isRepeat : !mayBeOrigin && !isAmid) {
      if (isFirst) continue;
      break;
    }
    if (section) sections.set(row, section);
    section = '';
    seen.add(key);
    rows.push(row);
  }
  return { rows, sections };
}
