import { quoted } from '../../../model/place.ts';
import { sum } from '../../../model/vectors.ts';
import { MOST_ROUNDING, entryAt } from '../chanceRow.ts';
import { span, type Block } from '../find/block.ts';
import { looksLikeFormula } from '../formulaText.ts';
import { headingOf, headingsIn, type Heading } from '../headings.ts';
import { bareKey, isExit, isTotal } from '../labels.ts';
import { CellError, isValue, textOf, type CellPlace } from '../sheet.ts';
import { cornerOf, saidBy, wordsAround } from './evidence.ts';
import { keyColumnsOf, ownerReader } from './keys.ts';
import { TableCollector, type Figure, type Reading } from './reading.ts';

const FIGURE_KINDS = ['reward', 'cost', 'finalReward', 'initial', 'weight'] as const;
const SAMPLE_ROWS = 200;

function figureKind(heading: Heading | undefined): Figure['kind'] | undefined {
  return FIGURE_KINDS.find((kind) => kind === heading);
}

/** A cell's number, or 0 if it has none. Faults are reported when the table is read in earnest. */
export function roughly(place: CellPlace): number {
  try {
    return entryAt(place, { kind: 'probability' }).value;
  } catch {
    return 0;
  }
}

/** Whether the labels put the origins across the top, as "From Well" or `table(to, from)` do. */
function originsAreColumns(block: Block, columns: number[]): boolean {
  const { sheet, header, labels, labelColumn = 0, rows } = block;
  const side = (row: number, column: number): Heading | undefined =>
    headingOf(textOf(sheet.rows[row]?.[column]));
  const prefixed = (texts: string[], word: string): boolean =>
    texts.filter((text) => new RegExp(`^${word}[\\s_:]+\\S`, 'i').test(text)).length > 1;
  if (
    prefixed(
      columns.map((column) => labels[column]),
      'from',
    )
  )
    return true;
  if (
    prefixed(
      rows.map((row) => textOf(sheet.rows[row][labelColumn])),
      'to',
    )
  )
    return true;
  if (/^to\b[^\\/]*\\\s*from\b/i.test(cornerOf(block))) return true;
  const corner = side(header, labelColumn);
  const spanning = columns.some((column) => side(header - 1, column) === 'from');
  // R writes the name of the columns above the corner, and pandas that of the rows below it.
  const isStacked =
    (corner === 'to' && side(header - 1, labelColumn) === 'from') ||
    (corner === 'from' && rows[0] > header + 1 && side(header + 1, labelColumn) === 'to');
  return isStacked || (spanning && corner !== 'from');
}

/** Of the columns that name no row, those that the sums or the headings show to be no states. */
function straysAmong(block: Block, states: number[], extras: number[]): number[] {
  const { sheet, labels } = block;
  const rows = block.rows.slice(0, SAMPLE_ROWS);
  const valuesIn = (column: number): number[] => rows.map((row) => roughly({ sheet, row, column }));
  const named = extras.filter(
    (column) => labels[column] && !isTotal(labels[column]) && !headingOf(labels[column]),
  );
  const sums = (columns: number[]): number[] => {
    const values = columns.map(valuesIn);
    return rows.map((_, at) => sum(values.map((column) => column[at])));
  };
  const misses = span(0, named.length).map((count) => {
    const totals = sums([...states, ...named.slice(0, count)]).filter((total) => total > 0);
    return Math.min(
      ...[1, 100].map((whole) =>
        Math.max(0, ...totals.map((total) => Math.abs(total / whole - 1))),
      ),
    );
  });
  const least = Math.min(...misses);
  const kept =
    least <= MOST_ROUNDING ? misses.findLastIndex((miss) => miss <= least + 1e-12) : named.length;
  const isRowTotal = (column: number): boolean => {
    const totals = sums([...states, ...named.filter((other) => other !== column)]);
    return valuesIn(column).every((value, at) => value > 1 && value === totals[at]);
  };
  return extras.filter((column) => !named.slice(0, kept).includes(column) || isRowTotal(column));
}

/** Reads a block with the same labels on two sides. */
export function proposeMatrix(block: Block, isKnown: (label: string) => boolean): Reading {
  const { sheet, labels, labelColumn = 0 } = block;
  const labelOf = (row: number): string => textOf(sheet.rows[row][labelColumn]);
  const columnKeys = new Set(block.columns.map((column) => bareKey(labels[column])));
  const rowKind = (label: string): Figure['kind'] | undefined =>
    columnKeys.has(bareKey(label)) || isKnown(label) ? undefined : figureKind(headingOf(label));
  const rowLabels = [...new Set(block.rows.map(labelOf))];
  const rowKeys = new Set(rowLabels.map(bareKey));
  const figureRows = new Set(rowLabels.filter(rowKind));
  const rows = block.rows.filter((row) => !figureRows.has(labelOf(row)));

  const isState = (column: number): boolean => {
    const label = labels[column];
    return (
      Boolean(label) &&
      (rowKeys.has(bareKey(label)) || isKnown(label) || (isExit(label) && !headingOf(label)))
    );
  };
  const states = block.columns.filter(isState);
  const headings = headingsIn(labels).map((heading, at) =>
    block.columns.includes(at) && !isState(at) ? heading : undefined,
  );
  const others = block.columns.filter((column) => !isState(column));
  const keys = keyColumnsOf({ ...block, rows }, headings, labelOf, others);
  const figureColumns = others.filter((column) => figureKind(headings[column]));
  const hasNumbers = (column: number): boolean =>
    rows
      .slice(0, SAMPLE_ROWS)
      .some(
        (row) =>
          isValue(sheet.rows[row][column]) ||
          (!headings[column] &&
            column > labelColumn &&
            /[_*+]/.test(textOf(sheet.rows[row][column])) &&
            looksLikeFormula(sheet.rows[row][column])),
      );
  const extras = others.filter(
    (column) =>
      ![keys.care, keys.scenario, keys.time, ...figureColumns].includes(column) &&
      hasNumbers(column) &&
      !/^(age|time)$/.test(headings[column] ?? ''),
  );
  const strays = straysAmong({ ...block, rows }, states, extras);
  const destinations = [...states, ...extras].sort((a, b) => a - b);
  const isFlipped = originsAreColumns(block, states);

  // A "%" over a stray column says nothing about the others.
  const said = saidBy([
    states.map((column) => labels[column].replace(/^[^(%[]*/, '')).join(' '),
    ...unitsRow(block, states),
    ...wordsAround(block),
  ]);
  const collector = new TableCollector(block, 'matrix');
  const ownerOf = ownerReader(block, keys, collector);
  const figures: Figure[] = [];
  for (const row of block.rows) {
    const [cells, state, owner] = [sheet.rows[row], labelOf(row), ownerOf(row)];
    const add = (
      kind: Figure['kind'] | undefined,
      column: number,
      of: string,
      heading: string,
    ): void => {
      if (!kind || !textOf(cells[column])) return;
      const care = kind === 'reward' || kind === 'cost' ? owner.care : '';
      const scenario = kind === 'initial' ? '' : owner.scenario;
      figures.push({
        sheet,
        row,
        column,
        kind,
        state: kind === 'weight' ? '' : of,
        care,
        scenario,
        said: saidBy([heading]),
      });
    };
    if (figureRows.has(state)) {
      for (const column of states) add(rowKind(state), column, labels[column], state);
      continue;
    }
    if (cells.length <= Math.max(...states)) {
      const fault = `the ${quoted(state)} row has fewer cells than the header, so it is unclear which is which`;
      collector.refuse(
        new CellError(`${sheet.source}, row ${row + 1}: ${fault}.`, {
          sheet,
          row,
          column: labelColumn,
        }),
      );
    }
    for (const column of destinations) {
      const [from, to] = isFlipped ? [labels[column], state] : [state, labels[column]];
      collector.add(owner, said, {
        sheet,
        row,
        column,
        from,
        to,
        isStray: strays.includes(column),
      });
    }
    for (const column of figureColumns) {
      // A table right beside the matrix has states of its own, perhaps in another order.
      const key = headings.lastIndexOf('state', column);
      add(
        figureKind(headings[column]),
        column,
        key > labelColumn ? textOf(cells[key]) : state,
        labels[column],
      );
    }
  }
  const notes = isFlipped
    ? [`${sheet.source}: as labelled, each column is a state that people leave.`]
    : [];
  return { block, role: 'moves', tables: collector.tables(), figures, notes };
}

/** The words between the header and the first row, such as "(%)" under each state. */
function unitsRow({ sheet, header, rows }: Block, columns: number[]): string[] {
  return span(header + 1, rows[0] - 1).map((row) =>
    columns.map((column) => textOf(sheet.rows[row][column])).join(' '),
  );
}
