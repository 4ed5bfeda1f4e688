import type { Area } from '../area.ts';
import { looksLikeFormula } from '../formulaText.ts';
import { headingOf } from '../headings.ts';
import { isFigure, isRemainder, isValue, textOf, type SheetCell } from '../sheet.ts';
import { span, written, type Canvas, type Outline } from './block.ts';

/** The unbroken runs of indices from `first` to `last` that are filled. */
function runs(first: number, last: number, isFilled: (at: number) => boolean): [number, number][] {
  const found: [number, number][] = [];
  for (let at = first; at <= last; at++) {
    if (!isFilled(at)) continue;
    const run = found.at(-1);
    if (run?.[1] === at - 1) run[1] = at;
    else found.push([at, at]);
  }
  return found;
}

/** Joins runs where every other line is blank, which is spacing and parts nothing. */
function withoutSpacing(found: [number, number][]): [number, number][] {
  const isThin = (at: number): boolean => found[at]?.[0] === found[at]?.[1] && at in found;
  const isNext = (at: number): boolean => at > 0 && found[at]?.[0] === found[at - 1][1] + 2;
  const joined: [number, number][] = [];
  found.forEach((run, at) => {
    if (isNext(at) && isThin(at) && isThin(at - 1)) joined[joined.length - 1][1] = run[1];
    else joined.push([...run]);
  });
  return joined;
}

/** Cuts along blank rows and columns, again and again, until no cut is left. */
function cut(canvas: Canvas, area: Area, depth = 0): Area[] {
  const { top, left, bottom, right } = area;
  const used = new Set<number>();
  const bands = withoutSpacing(
    runs(top, bottom, (row) => {
      const cells = canvas[row];
      let isFilled = false;
      for (let at = left; at <= right && at < cells.length; at++) {
        if (textOf(cells[at])) isFilled = Boolean(used.add(at));
      }
      return isFilled;
    }),
  );
  const strips = withoutSpacing(
    runs(left, Math.min(right, Math.max(-1, ...used)), (at) => used.has(at)),
  );
  const parts =
    strips.length > 1
      ? strips.map(([first, last]) => ({ ...area, left: first, right: last }))
      : bands.map(([first, last]) => ({
          top: first,
          bottom: last,
          left: strips[0][0],
          right: strips[0][1],
        }));
  return parts.length <= 1 || depth > 8
    ? parts
    : parts.flatMap((part) => cut(canvas, part, depth + 1));
}

/** Whether a row has numbers or formulas. Under a header, a row of words may be a record. */
function isData(cells: SheetCell[]): boolean {
  const isHeading = (cell: SheetCell): boolean =>
    /^(state|action|parameter|person)$/.test(headingOf(textOf(cell)) ?? '');
  if (
    cells.length > 1 &&
    typeof cells[0] === 'string' &&
    !isValue(cells[0]) &&
    isHeading(cells[0]) &&
    cells[0].length > 1 &&
    !/\d/.test(cells[0])
  )
    return false;
  // After A and B, C is a state and no remainder.
  const areLetters = ['A', 'B'].every((letter) => cells.map(textOf).includes(letter));
  return (
    cells.some(isFigure) ||
    (cells.some(isRemainder) && !areLetters) ||
    (cells.slice(1).some(looksLikeFormula) && !cells.some(isHeading))
  );
}

/** The tables in an island, each a header over rows of numbers. Lines of words are left as captions. */
function tablesIn(canvas: Canvas, { top, left, bottom, right }: Area, last?: Outline): Outline[] {
  const columns = span(left, right);
  const tables: Outline[] = [];
  let [header, words] = [-1, [] as number[]];
  let rows: number[] = [];
  const close = (): void => {
    const used = columns.filter(
      (at) => textOf(canvas[header]?.[at]) || rows.some((row) => textOf(canvas[row][at])),
    );
    const labels = span(0, right).map((at) => (at < left ? '' : textOf(canvas[header]?.[at])));
    if (rows.length > 0)
      tables.push({
        shape: 'island',
        header,
        labels,
        rows,
        columns: span(used[0], used[used.length - 1]),
      });
    [header, rows] = [-1, []];
  };
  for (let row = top; row <= bottom; row++) {
    const cells = written(canvas[row], columns);
    if (cells.length === 0) continue;
    const isRecord = (at: number): boolean =>
      textOf(canvas[row][at]) !== '' &&
      rows.slice(-20).some((other) => canvas[other][at] === canvas[row][at]);
    const isWords = (at: number): boolean =>
      at <= bottom &&
      written(canvas[at], columns).length > 1 &&
      !isData(written(canvas[at], columns));
    // Years may head the columns of records.
    const isYears = row === top && cells.every(isValue) && isWords(row + 1) && isWords(row + 2);
    if (isYears) header = row;
    if (isYears) continue;
    if (
      isData(cells) ||
      columns.some(isRecord) ||
      (header >= 0 && isFigure(canvas[header][right]))
    ) {
      rows.push(row);
      continue;
    }
    const isUnits =
      rows.length === 0 &&
      header >= 0 &&
      cells.every((cell) => /^[([].*[)\]]$|^[-:]+$/.test(textOf(cell)));
    if (isUnits) continue;
    if (cells.length > 1) words.push(row);
    // Among the rows of a table, one word alone is a subheading.
    if (cells.length === 1 && rows.length > 0 && isData(written(canvas[row + 1], columns)))
      continue;
    close();
    if (cells.length > 1 || (!textOf(canvas[row][left]) && columns.length === 2)) header = row;
  }
  close();
  // Records may hold no number at all.
  if (tables.length === 0 && words.length > 2) {
    [header, ...words] = words;
    rows = words;
    close();
  }
  const [first] = tables;
  const isSequel =
    last &&
    first?.header < 0 &&
    first.rows[0] === top &&
    top - (last.rows.at(-1) ?? 0) === 2 &&
    String(first.columns) === String(last.columns) &&
    last.header >= 0 &&
    (!isValue(canvas[top][left]) ||
      headingOf(last.labels[left]) === 'person' ||
      first.rows.length < first.columns.length - 1 ||
      last.rows.length < last.columns.length - 1);
  if (!isSequel) return tables;
  for (const row of first.rows) last.rows.push(row);
  return tables.slice(1);
}

/** A header that a blank row has parted from its numbers. */
function withHeaderAbove(canvas: Canvas, table: Outline): Outline {
  const [gap, above] = [1, 2].map((up) => written(canvas[table.rows[0] - up], table.columns));
  const isHeader =
    gap.length === 0 &&
    above.length > 1 &&
    above.length >= table.columns.length - 1 &&
    !isData(above);
  if (table.header >= 0 || !isHeader) return table;
  const header = table.rows[0] - 2;
  return {
    ...table,
    header,
    labels: table.labels.map((_, at) =>
      table.columns.includes(at) ? textOf(canvas[header][at]) : '',
    ),
  };
}

/** Whatever else on the canvas stands together. A range that the user chose is not cut up. */
export function findIslands(canvas: Canvas, whole?: Area): Outline[] {
  const everything = { top: 0, left: 0, bottom: canvas.length - 1, right: Infinity };
  const areas = cut(canvas, everything);
  const joined = whole &&
    areas.length > 0 && {
      top: Math.min(...areas.map((area) => area.top)),
      left: Math.min(...areas.map((area) => area.left)),
      bottom: Math.max(...areas.map((area) => area.bottom)),
      right: Math.max(...areas.map((area) => area.right)),
    };
  const tables: Outline[] = [];
  for (const area of joined ? [joined] : areas) {
    for (const table of tablesIn(canvas, area, tables.at(-1)))
      tables.push(withHeaderAbove(canvas, table));
  }
  return tables;
}
