import { headingOf } from '../headings.ts';
import { bareKey, isExit, isTotal, remembered } from '../labels.ts';
import { isNumeric, isValue, textOf, type SheetCell } from '../sheet.ts';
import { firstRowsUnder, isEntry, span, type Canvas, type Outline } from './block.ts';
import { rowsUnder } from './matrixRows.ts';

/** A header's first state must name one of this many rows below it. */
const NEAR_ROWS = 12;
const MOST_COLUMNS = 1000;
const MOST_ROWS_APART = 5;

/** The columns beside a matrix that say whose rows these are, or give a figure for each. */
const BESIDE = /^(action|scenario|age|time|reward|finalReward|cost|initial|weight|count)$/;

/** Numbers can name states only as a run such as 0, 1, 2. */
function couldBeLabels(labels: string[]): boolean {
  const numeric = labels.filter((label) => isValue(label) && /\d/.test(label));
  const numbers = new Set(numeric.map(Number));
  if (numeric.length === 0) return true;
  const isRun = Math.max(...numbers) - Math.min(...numbers) === numeric.length - 1;
  return numbers.size > 1 && isRun && numeric.every((label) => /^\d+$/.test(label));
}

/** Finds a matrix whose header is in a given row. `isKnown` tells the states of the open model. */
export function matrixFinder(
  canvas: Canvas,
  isKnown: (label: string) => boolean,
): (row: number, earlier: Outline[]) => Outline | undefined {
  const keyOfText = remembered((text) => (isTotal(text) && !isKnown(text) ? '' : bareKey(text)));
  const keyOf = (cell?: SheetCell): string => keyOfText(textOf(cell).slice(0, 300));

  /** From the labels outwards, up to a label that repeats or a gap with another table behind it. */
  function columnsFrom(
    row: number,
    labels: string[],
    first: number,
    step: number,
    rowKeys: Set<string>,
  ): number[] {
    const lead = firstRowsUnder(canvas, row);
    const isBlank = (at: number): boolean =>
      !labels[at] && !lead.some((cells) => textOf(cells[at]));
    const columns: number[] = [];
    const seen = new Set<string>();
    const headed = new Set(labels.map(keyOf).filter((key) => rowKeys.has(key)));
    for (let at = first, gap = 0; at >= 0 && at < labels.length && gap < 3; at += step) {
      const key = keyOf(labels[at]);
      if (isBlank(at)) {
        gap++;
        continue;
      }
      const isState = rowKeys.has(key) || isKnown(labels[at]) || isExit(labels[at]);
      const isLone = labels[at] && isBlank(at + step) && lead.some((cells) => isEntry(cells[at]));
      const namesRows =
        lead.length > 0 &&
        lead.every((cells) => !isEntry(cells[at]) && headed.has(keyOf(cells[at])));
      const hasState = [...seen].some((other) => rowKeys.has(other));
      // Merged cells leave a gap after the labels, and spacing one after every column.
      const hasWords = lead.some(
        (cells) => /\p{L}{3}/u.test(textOf(cells[at])) && !isEntry(cells[at]),
      );
      const bridges =
        isLone || (isState && !hasWords && (hasState || (step > 0 && columns.length === 0)));
      if (seen.has(key) || namesRows || (gap > 0 && !bridges)) break;
      if (!labels[at] && seen.size === 0 && lead.some((cells) => isEntry(cells[at]))) break;
      if (key) seen.add(key);
      columns.push(at);
      gap = 0;
    }
    return columns.sort((a, b) => a - b);
  }

  /** The columns on the other side of the labels that belong to the matrix too. */
  function columnsBehind(
    labels: string[],
    labelColumn: number,
    step: number,
    { rows, columns }: Pick<Outline, 'rows' | 'columns'>,
  ): number[] {
    const origins = new Set(rows.map((row) => keyOf(canvas[row][labelColumn])));
    const seen = new Set(columns.map((column) => keyOf(labels[column])));
    const behind: number[] = [];
    for (let at = labelColumn - step; at in labels; at -= step) {
      const [key, first] = [keyOf(labels[at]), canvas[rows[0]][at]];
      const isKey = origins.size < rows.length && textOf(first) && !isEntry(first);
      const isState =
        key && !seen.has(key) && (origins.has(key) || isExit(labels[at])) && isEntry(first);
      if (!isKey && !isState && !BESIDE.test(headingOf(labels[at]) ?? '')) break;
      behind.push(at);
    }
    return behind;
  }

  function tryAt(
    row: number,
    labels: string[],
    labelColumn: number,
    first: number,
    step: number,
    source = canvas,
  ): Outline | undefined {
    const below = source.slice(row + 1, row + MOST_COLUMNS);
    const rowKeys = new Set(below.map((cells) => keyOf(cells[labelColumn])).filter(Boolean));
    const columns = columnsFrom(row, labels, first, step, rowKeys);
    const texts = columns.map((column) => labels[column]).filter(Boolean);
    const isRowOfNumbers = isNumeric(labels[labelColumn]) && texts.some(isNumeric);
    if (texts.length < 2 || !couldBeLabels(texts) || isRowOfNumbers) return undefined;
    const isKey = (label: string): boolean =>
      !isKnown(label) &&
      !rowKeys.has(keyOf(label)) &&
      /^(action|scenario)$/.test(headingOf(label) ?? '');
    const headed = columns.filter((at) => labels[at] && !isKey(labels[at]));
    const body = rowsUnder(canvas, source, {
      row,
      labels,
      labelColumn,
      columns: headed,
      keyOf,
      isKnown,
    });
    const own = new Set(body.rows.map((at) => keyOf(source[at][labelColumn])));
    const states = columns.filter(
      (column) => keyOf(labels[column]) && own.has(keyOf(labels[column])),
    );
    const hasEntry = body.rows
      .slice(0, NEAR_ROWS)
      .some((at) => states.some((column) => isEntry(canvas[at][column])));
    const isFar =
      !textOf(source[body.rows[0]]?.[labelColumn]) || body.rows[0] > row + MOST_ROWS_APART;
    const isThin =
      isFar || (states.length === 1 && (own.size > 3 || keyOf(labels[states[0]]) === 'state'));
    if (!hasEntry || isThin || states.length < texts.filter(isNumeric).length - 2) return undefined;
    const behind =
      source === canvas ? columnsBehind(labels, labelColumn, step, { ...body, columns }) : [];
    return {
      shape: 'matrix',
      header: row,
      labels,
      labelColumn,
      columns: [...behind, ...columns].sort((a, b) => a - b),
      ...body,
    };
  }

  function findIn(row: number, labels: string[]): Outline | undefined {
    const places = new Map<string, number[]>();
    labels.forEach((label, column) => {
      if (keyOf(label)) places.set(keyOf(label), [...(places.get(keyOf(label)) ?? []), column]);
    });
    const near = canvas.slice(row + 1, row + 1 + NEAR_ROWS);
    const found = [1, -1].flatMap((step) =>
      span(0, labels.length - 1).flatMap((labelColumn) => {
        const isNamed = near.some((cells) =>
          places
            .get(keyOf(cells[labelColumn]))
            ?.some((column) => (column - labelColumn) * step > 0),
        );
        return (isNamed && tryAt(row, labels, labelColumn, labelColumn + step, step)) || [];
      }),
    );
    // An index may pass for the labels, but the true ones stand nearer and name more states.
    const matches = ({ rows, labelColumn = 0, columns }: Outline): number => {
      const own = new Set(rows.map((at) => keyOf(canvas[at][labelColumn])));
      return columns.filter((column) => labels[column] && own.has(keyOf(labels[column]))).length;
    };
    const rivals = found.filter(({ columns }) =>
      columns.some((column) => found[0].columns.includes(column)),
    );
    return rivals.reduce<Outline | undefined>(
      (best, outline) => (best && matches(best) >= matches(outline) ? best : outline),
      undefined,
    );
  }

  const original = [...canvas];
  return (row, earlier) => {
    const cells = canvas[row].slice(0, MOST_COLUMNS).map(textOf);
    const next = canvas
      .slice(row + 1, row + 4)
      .map(({ length }) => length)
      .filter((length) => length > 1);
    const width = Math.min(MOST_COLUMNS, Math.max(cells.length, ...next));
    const padded = (texts: string[]): string[] => span(0, width - 1).map((at) => texts[at] ?? '');
    // R writes no cell above the row names.
    const lacksCorner =
      cells[0] &&
      next[0] === cells.length + 1 &&
      !isEntry(canvas[row + 1][0] ?? '') === !isNumeric(cells[0]);
    const shifted = lacksCorner ? tryAt(row, padded(['', ...cells]), 0, 1, 1) : undefined;
    const isCornerState =
      shifted?.rows.some((at) => keyOf(canvas[at][0]) === keyOf(cells[0])) ||
      isExit(cells[0] ?? '');
    const own = (isCornerState ? shifted : undefined) ?? findIn(row, padded(cells));
    const left = earlier.findLast(({ shape, header }) => shape === 'matrix' && header === row);
    if (own || left?.labelColumn === undefined) return own;
    // Side by side, a matrix may share the row labels of the one before it.
    const sequel = tryAt(
      row,
      padded(cells),
      left.labelColumn,
      (left.columns.at(-1) ?? 0) + 1,
      1,
      original,
    );
    const isAlike = sequel?.columns
      .filter((at) => cells[at])
      .every((at) =>
        left.columns.some((column) => keyOf(left.labels[column]) === keyOf(cells[at])),
      );
    return sequel && isAlike ? { ...sequel, rows: left.rows } : undefined;
  };
}
