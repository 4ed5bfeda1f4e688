import { quoted } from '../../model/place.ts';
import { range } from '../../model/vectors.ts';
import { checkLimitsEarly } from './earlyLimits.ts';
import { careOf, isTotal, labelKey, remembered, type Heading } from './labels.ts';
import {
  announcedBy,
  captionsAbove,
  checkNoSurplus,
  headingsIn,
  labelReader,
  tableCollector,
} from './moves.ts';
import type { Figure, Findings, MoveTable } from './moves.ts';
import type { Notes, ValueKind } from './options.ts';
import {
  cellError,
  columnName,
  isNumeric,
  isValue,
  textOf,
  type Sheet,
  type SheetCell,
} from './sheet.ts';

const HEADER_SEARCH_ROWS = 100;

const VALUE_HEADINGS: [Heading, ValueKind | undefined][] = [
  ['probability', 'probabilities'],
  ['count', 'counts'],
  ['percent', 'percentages'],
  ['value', undefined],
];

interface ListColumns {
  /** −1 when the list starts in the first row with no header. */
  header: number;
  headings: (Heading | undefined)[];
  from: number;
  to: number;
  /** Several when each action has a column of its own. */
  values: number[];
  announced?: ValueKind;
}

/** States may be called "New" or "Current", but only a matrix repeats its headings as row labels. */
function headsMatrix({ rows }: Sheet, header: number): boolean {
  const keysOf = (row: SheetCell[]): string[] => row.map((cell) => labelKey(textOf(cell)));
  const headings = keysOf(rows[header]);
  return rows
    .slice(header + 1, header + 6)
    .filter((row) => row.some(isNumeric))
    .some((row) =>
      keysOf(row).some((key, column) => key && key !== headings[column] && headings.includes(key)),
    );
}

function columnsByHeading(sheet: Sheet, header: number, notes: Notes): ListColumns | undefined {
  const labels = sheet.rows[header];
  const headings = headingsIn(labels);
  const from = headings.indexOf(headings.includes('from') ? 'from' : 'state');
  const to = headings.indexOf('to');
  if (from < 0 || to < 0 || headsMatrix(sheet, header)) return undefined;
  const found = { header, headings, from, to };
  for (const [heading, kind] of VALUE_HEADINGS) {
    const values = range(labels.length).filter((column) => headings[column] === heading);
    if (values.length === 0) continue;
    return { ...found, values, announced: announcedBy(textOf(labels[values[0]])) ?? kind };
  }
  const below = sheet.rows.slice(header + 1, header + 20);
  const values = range(labels.length).filter(
    (at) => !headings[at] && textOf(labels[at]) && below.some((row) => isNumeric(row[at])),
  );
  if (values.length === 1) {
    const name = quoted(textOf(labels[values[0]]));
    notes.add(`${sheet.source}: the column ${name} was read as the chance or count of each move.`);
  }
  return values.length > 0 ? { ...found, values } : undefined;
}

/** A list under headings in another language, or none: two columns of names, one of numbers. */
function columnsByContent(sheet: Sheet, notes: Notes): ListColumns | undefined {
  const filledColumns = (row: number): number[] =>
    range(sheet.rows[row].length).filter((column) => textOf(sheet.rows[row][column]));
  const first = sheet.rows.slice(0, HEADER_SEARCH_ROWS).findIndex((row, at) => {
    const [from, to, value, extra] = filledColumns(at).map((column) => row[column]);
    return isValue(value) && !isNumeric(from) && !isNumeric(to) && extra === undefined;
  });
  if (first < 0) return undefined;
  const [from, to, value] = filledColumns(first);
  const rows = sheet.rows.slice(first, first + 2000).filter((row) => isNumeric(row[value]));
  const origins = new Set(rows.map((row) => labelKey(textOf(row[from]))));
  const returns = rows.some((row) => origins.has(labelKey(textOf(row[to]))));
  if (!returns || rows.some((row) => isNumeric(row[to]))) return undefined;
  notes.add(
    `${sheet.source}: column ${columnName(from)} was read as the state that people leave, and ` +
      `column ${columnName(to)} as the one that they reach.`,
  );
  return { header: first - 1, headings: [], from, to, values: [value] };
}

/** Whether a row is a title, a note or units: it has no value and names no state of the list. */
function proseTest(
  sheet: Sheet,
  { header, from, to, values }: ListColumns,
): (row: number) => boolean {
  let states: Set<string> | undefined;
  const hasValue = (row: number): boolean => values.some((at) => isValue(sheet.rows[row][at]));
  const labels = (row: number): string[] => [from, to].map((at) => textOf(sheet.rows[row][at]));
  return (row) => {
    if (hasValue(row)) return false;
    if (!labels(row)[1]) return true;
    states ??= new Set(
      range(sheet.rows.length)
        .slice(header + 1)
        .filter(hasValue)
        .flatMap(labels),
    );
    return !labels(row).some((label) => label && states?.has(label));
  };
}

/** Under any heading, a column with two labels, such as "usual" and "new", that repeat the moves. */
function actionColumn(
  { rows }: Sheet,
  { header, headings, from, to, values }: ListColumns,
): number {
  if (headings.includes('action')) return headings.indexOf('action');
  const body = rows.slice(header + 1, header + 4000).filter((row) => isValue(row[values[0]]));
  const moves = new Set(body.map((row) => `${row[from]}\0${row[to]}`));
  if (moves.size === body.length) return -1;
  return headings.findIndex((heading, column) => {
    if (column === from || column === to || heading === 'scenario') return false;
    const labels = [...new Set(body.map((row) => textOf(row[column])))].filter(Boolean);
    return labels.length === 2 && labels.some(careOf);
  });
}

function readList(sheet: Sheet, columns: ListColumns): Findings {
  const { header, headings, values, announced } = columns;
  checkLimitsEarly(sheet, header + 1, { ...columns, scenario: headings.indexOf('scenario') });
  const labels = sheet.rows[header] ?? [];
  const [readFrom, readAction, readScenario] = [
    columns.from,
    actionColumn(sheet, columns),
    headings.indexOf('scenario'),
  ].map(labelReader);
  const rewardColumn = headings.includes('reward') ? headings.indexOf('reward') : undefined;
  const weightColumn = headings.indexOf('weight');
  const lastNamed = Math.max(
    ...values,
    labels.findLastIndex((label) => textOf(label)),
  );
  const caption = captionsAbove(sheet, 0, Math.max(0, header)).join(' ');
  const collector = tableCollector({
    sheet,
    layout: 'list',
    action: sheet.name,
    caption,
    announced,
  });
  const figures: Figure[] = [];
  const isProse = proseTest(sheet, columns);
  const namesTotal = remembered(isTotal);

  for (let row = header + 1; row < sheet.rows.length; row++) {
    const cells = sheet.rows[row];
    const to = textOf(cells[columns.to]);
    const mayBeTotal = to ? [to, textOf(cells[columns.from]), textOf(cells[0])] : cells.map(textOf);
    if (isProse(row) || mayBeTotal.some(namesTotal)) continue;
    const [from, action, scenario] = [readFrom(cells), readAction(cells), readScenario(cells)];
    if (!from || !to) {
      throw cellError(
        { sheet, row, column: from ? columns.to : columns.from },
        'a state is needed.',
      );
    }
    checkNoSurplus(sheet, row, lastNamed);
    for (const column of values) {
      const named = values.length > 1 ? `${action} ${textOf(labels[column])}`.trim() : action;
      collector.add(named, scenario, { sheet, row, column, from, to, rewardColumn });
    }
    if (textOf(cells[weightColumn])) {
      figures.push({
        sheet,
        row,
        column: weightColumn,
        kind: 'weight',
        state: '',
        action: '',
        scenario,
      });
    }
  }
  return { tables: collector.tables(), figures };
}

/** A list with one move to a row, under headings such as from, to and probability. */
export function findList(sheet: Sheet, notes: Notes): Findings | undefined {
  for (const header of range(Math.min(sheet.rows.length, HEADER_SEARCH_ROWS))) {
    const columns = columnsByHeading(sheet, header, notes);
    if (columns) return readList(sheet, columns);
  }
  return undefined;
}

export function findUnheadedList(sheet: Sheet, notes: Notes): MoveTable[] {
  const columns = columnsByContent(sheet, notes);
  return columns ? readList(sheet, columns).tables : [];
}
