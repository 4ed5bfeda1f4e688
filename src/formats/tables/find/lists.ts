import { headingOf, type Heading } from '../headings.ts';
import { isTotal, remembered } from '../labels.ts';
import { isFigure, isValue, textOf } from '../sheet.ts';
import { firstRowsUnder, isEntry, span, written, type Canvas, type Outline } from './block.ts';

const NEAR_ROWS = 20;
const MOST_COLUMNS = 1000;
const MOST_BLANK_ROWS = 100;

type Headings = (Heading | undefined)[];

/** The columns of origins and destinations. "Source" may as well head where a number came from. */
export function endsOf(
  labels: string[],
  headings: Headings,
): [from: number, to: number] | undefined {
  const named = (pattern: RegExp): number =>
    labels.findIndex((label, at) => headings[at] !== 'person' && pattern.test(label));
  const first = (...columns: number[]): number => columns.find((column) => column >= 0) ?? -1;
  const strict = headings.findIndex(
    (heading, at) => heading === 'from' && !/^source$/i.test(labels[at]),
  );
  const from = first(
    named(/^from$/i),
    strict,
    headings.indexOf('state'),
    headings.indexOf('from'),
    named(/^(baseline|before)$/i),
  );
  const to = first(named(/^to$/i), headings.indexOf('to'), named(/^follow[- _]?up$/i));
  return from >= 0 && to >= 0 ? [from, to] : undefined;
}

/** The column of states among visits: by its heading, or the only one besides person, time and care. */
export function stateColumnOf(labels: string[], headings: Headings): number {
  const worded = labels.findIndex((label) =>
    /^(\w+[ _.])?(state|status|stage|class|category|severity|condition)$/i.test(label),
  );
  const spare = [...labels.keys()].filter((at) => labels[at] && !headings[at]);
  if (worded < 0 && spare.length === 1 && headings.includes('time')) return spare[0];
  return worded >= 0 ? worded : headings.indexOf('state');
}

/** The header's cells in runs, parted by columns that are blank all the way down. */
function runsOf(canvas: Canvas, row: number, labels: string[]): number[][] {
  const lead = firstRowsUnder(canvas, row);
  const runs: number[][] = [[]];
  for (const column of labels.keys()) {
    if (labels[column] || lead.some((cells) => textOf(cells[column])))
      runs[runs.length - 1].push(column);
    else runs.push([]);
  }
  const filled = runs.filter((run) => run.length > 0);
  // One column alone is no table: the blank ones are only spacing.
  return filled.reduce<number[][]>((merged, run, at) => {
    const isSpaced =
      at > 0 &&
      labels[run[0]] &&
      (run.length === 1 || filled[at - 1].length === 1) &&
      labels[filled[at - 1][0]];
    return isSpaced
      ? [...merged.slice(0, -1), [...merged[merged.length - 1], ...run]]
      : [...merged, run];
  }, []);
}

/** Finds a list of moves or of visits whose header is in a given row. */
export function listFinder(canvas: Canvas): (row: number) => Outline | undefined {
  const headingOfText = remembered((text) => (text ? headingOf(text) : undefined));
  const namesTotal = remembered(isTotal);

  /** The rows that fill both key columns, or the second under a merged first. */
  function bodyOf(
    row: number,
    labels: string[],
    columns: number[],
    [first, second]: number[],
  ): Pick<Outline, 'rows' | 'sections'> {
    const [rows, sections] = [[] as number[], new Map<number, string>()];
    const others = columns.filter((column) => column !== first && column !== second);
    const isKeyed = labels.some((label) => /^(person|action)$/.test(headingOfText(label) ?? ''));
    const names = new Set<string>();
    const isLikeFirst = (at: number): boolean => {
      const [model, cells] = [canvas[rows[0]] ?? [], canvas[at] ?? []];

      const hasKeys = [first, second].every((key) => !isFigure(cells[key]) || isFigure(model[key]));
      const numbers = others.filter((column) => isValue(model[column]));
      const hasNumbers = numbers.every(
        (column) => !textOf(cells[column]) || isEntry(cells[column]),
      );
      return (
        hasKeys &&
        hasNumbers &&
        textOf(cells[second]) !== '' &&
        (numbers.length === 0 || written(cells, numbers).length > 0)
      );
    };
    let [blanks, isApart, section] = [0, false, ''];
    for (let at = row + 1; at < canvas.length && blanks <= MOST_BLANK_ROWS; at++) {
      const cells = canvas[at];
      const [one, two] = [textOf(cells[first]), textOf(cells[second])];
      if (one === labels[first] && two === labels[second]) {
        // Joined exports repeat their header, but under a caption it starts another table.
        if (section || (isApart && !isKeyed)) break;
        continue;
      }
      if (!one || !two || isApart || rows.length === 0) {
        const filled = written(cells, columns);
        const hasValue = written(cells, others).some(isEntry);
        const isNamed = names.has(one) || names.has(two);
        blanks = filled.length > 0 ? 0 : blanks + 1;
        if (filled.some((cell) => namesTotal(textOf(cell))) && !two) continue;
        if (filled.length <= 1 && !isNamed && !two) {
          isApart = rows.length > 0;
          section = textOf(filled[0]) || section;
          continue;
        }
        const isUnits =
          rows.length === 0 &&
          !hasValue &&
          filled.every((cell) => /^[([<].*[)\]>]$|^[-:]+$/.test(textOf(cell)));
        if (isUnits) continue;
        // Past a gap, the list goes on only with rows like its first.
        const isNext = written(canvas[at + 1], columns).length < 2 || isLikeFirst(at + 1);
        if (isApart && !(isNext && (isLikeFirst(at) || (isNamed && isLikeFirst(at + 1))))) break;
      }
      if (section) sections.set(at, section);
      [blanks, isApart, section] = [0, false, ''];
      if (names.size < 1000) names.add(one).add(two).delete('');
      rows.push(at);
    }
    return { rows, sections };
  }

  return (row) => {
    const cells = canvas[row].slice(0, MOST_COLUMNS).map(textOf);
    if (
      !cells.some(
        (text) => /^(to|person)$/.test(headingOfText(text) ?? '') || /^follow/i.test(text),
      )
    )
      return undefined;
    // R writes no cell above the row names.
    const next = canvas.slice(row + 1, row + 4);
    const lacksCorner =
      next.length > 0 &&
      next.every(
        (below, at) =>
          below.length <= 1 ||
          (below.length === cells.length + 1 && textOf(below[0]) === `${at + 1}`),
      );
    const width = Math.min(
      MOST_COLUMNS,
      Math.max(cells.length, ...canvas.slice(row + 1, row + NEAR_ROWS).map(({ length }) => length)),
    );
    const all = span(0, width - 1).map((at) => cells[lacksCorner ? at - 1 : at] ?? '');
    for (const run of runsOf(canvas, row, all)) {
      // Side by side, the second list starts where a heading repeats.
      const repeat = run.findIndex(
        (at, index) =>
          headingOfText(all[at]) === 'from' &&
          run.slice(0, index).some((before) => all[before] === all[at]),
      );
      const columns = repeat < 0 ? run : run.slice(0, repeat);
      const labels = all.map((label, at) => (columns.includes(at) ? label : ''));
      const headings = labels.map(headingOfText);
      const ends = endsOf(labels, headings);
      const keys = ends ?? [headings.indexOf('person'), stateColumnOf(labels, headings)];
      const isWide =
        !ends &&
        labels.filter((label) => /(state|status|stage)\W*\d|\d\W*(state|status|stage)/i.test(label))
          .length > 1;
      if (keys.includes(-1) || isWide) continue;
      const body = bodyOf(row, labels, columns, keys);
      // "From" and "To" may also stand over a matrix, whose own header comes next.
      const [top, second] = body.rows.slice(0, 2).map((at) => canvas[at]);
      const headsMatrix = ends && second && !textOf(top[ends[0]]) && isValue(second[ends[1]]);
      const values = new Set(body.rows.slice(0, 1000).map((at) => canvas[at][keys[1]]));
      const isMeasure =
        !ends &&
        !headings[keys[1]] &&
        [...values].some((cell) => isFigure(cell) && !/^\d$/.test(textOf(cell)));
      if (body.rows.length > 0 && !headsMatrix && !isMeasure)
        return { shape: ends ? 'list' : 'visits', header: row, labels, columns, ...body };
    }
    return undefined;
  };
}
