import { InputError } from '../../../model/inputError.ts';
import { range, sum } from '../../../model/vectors.ts';
import { isNearlyWhole } from '../chanceRow.ts';
import type { Block } from '../find/block.ts';
import { looksLikeFormula } from '../formulaText.ts';
import { headingOf } from '../headings.ts';
import { isDeath, isExit, isTotal, labelMatcher } from '../labels.ts';
import { CellError, isDash, isValue, textOf } from '../sheet.ts';
import { saidBy, wordsAround } from './evidence.ts';
import { roughly } from './matrixMoves.ts';
import { TableCollector, type Reading } from './reading.ts';

/** A block of numbers with labels on one side or none, or with other labels on each. */
interface Loose {
  rows: number[];
  columns: number[];
  side?: string[];
  top?: string[];
}

function looseOf(block: Block): Loose {
  const { sheet, labels } = block;
  const textsIn = (column: number, rows: number[]): string[] =>
    rows.map((row) => textOf(sheet.rows[row][column]));
  const rows = block.rows.filter(
    (row) => !block.columns.some((at) => isTotal(textOf(sheet.rows[row][at]))),
  );
  const labelColumn = block.columns.find((column) => {
    const texts = textsIn(column, rows);
    return (
      texts.every((text) => text && !isDash(text) && (!isValue(text) || /^c$/i.test(text))) &&
      !texts.every(isValue)
    );
  });
  const isNumbers = (column: number): boolean =>
    column !== labelColumn &&
    !isTotal(labels[column]) &&
    ((Boolean(labels[column]) &&
      !headingOf(labels[column]) &&
      textsIn(column, rows).every((text) => !text || isDash(text))) ||
      textsIn(column, rows).some((text) => isValue(text) || looksLikeFormula(text)));
  const used = block.columns.filter(isNumbers);
  const columns = block.columns.filter(
    (column) =>
      used.includes(column) ||
      (block.header < 0 &&
        column > used[0] &&
        column < used[used.length - 1] &&
        column !== labelColumn &&
        block.columns.length % 2 === 0),
  );
  // R writes no cell above the row names.
  const lacksCorner =
    labelColumn !== undefined && labels[labelColumn] && !labels[columns[columns.length - 1]];
  const top = columns.map((column) => labels[lacksCorner ? column - 1 : column] ?? '');
  return {
    rows,
    columns,
    side: labelColumn === undefined ? undefined : textsIn(labelColumn, rows),
    top: top.some(Boolean) ? top : undefined,
  };
}

/** Whether a block's size and sums are those of a matrix of chances, either way round. */
export function looksLikeMatrix(block: Block, asCounts: boolean): boolean {
  if (block.rows.length > 1000) return false;
  const { rows, columns, top } = looseOf(block);
  const spare = columns.length - rows.length;
  if (
    columns.length < 2 ||
    spare < 0 ||
    spare > 1 ||
    top?.some((label) => !/^(from|to|)$/.test(headingOf(label) ?? ''))
  )
    return false;
  const cells = rows.map((row) =>
    columns.map((column) => roughly({ sheet: block.sheet, row, column })),
  );
  const hasRemainder = (row: number): boolean =>
    columns.some((at) => /^[c#]$/i.test(textOf(block.sheet.rows[row][at])));
  const wholes = rows.filter(
    (row, at) => hasRemainder(row) || isNearlyWhole(sum(cells[at])),
  ).length;
  return (
    2 * wholes >= rows.length ||
    columns.every((_, at) => isNearlyWhole(sum(cells.map((values) => values[at])))) ||
    (asCounts && cells.flat().every(Number.isInteger) && rows.length > 1)
  );
}

/** The other side's labels, with or without the absorbing state as the size demands. */
function orderLike(
  labels: string[],
  size: number,
  states: readonly string[],
): string[] | undefined {
  if (labels.length === size) return labels;
  const match = labelMatcher(states);
  if (size === labels.length + 1) {
    const hasAbsorbing = labels.some(
      (label) => states.length > 0 && match(label) === states.length - 1,
    );
    return hasAbsorbing ? undefined : [...labels, states.at(-1) ?? 'Death'];
  }
  if (size !== labels.length - 1) return undefined;
  const tests = [
    (label: string) => states.length > 0 && match(label) === states.length - 1,
    isDeath,
    isExit,
  ];
  const absorbing =
    tests.map((test) => labels.filter(test)).find(({ length }) => length === 1)?.[0] ??
    labels[size];
  return labels.filter((label) => label !== absorbing);
}

/** Reads a matrix that lacks labels. `states` has the absorbing state last, and gives the order. */
export function proposeLooseMatrix(block: Block, states: readonly string[]): Reading {
  const { sheet } = block;
  const { rows, columns, side, top: given } = looseOf(block);
  const match = labelMatcher([...states, ...(side ?? [])]);
  const isKnown = labelMatcher(states);
  // In a range that the user chose, headings such as "W, I, D" need not repeat the rows' names.
  const top =
    block.mark &&
    side &&
    given?.every(
      (label) => (match(label) < 0 && isKnown(label) < 0 && !side.includes(label)) || isExit(label),
    )
      ? undefined
      : given;
  const fallback =
    states.length > 0 ? [...states] : range(columns.length).map((at) => `State ${at + 1}`);
  const origins = side ?? orderLike(top ?? fallback, rows.length, states);
  const destinations = top ?? orderLike(side ?? fallback, columns.length, states);
  const isRagged = rows.some((row) => sheet.rows[row].length <= columns[columns.length - 1]);
  const place = { sheet, row: rows[0], column: columns[0] };
  if (!origins || !destinations || isRagged || rows.length === 0) {
    const size =
      states.length > 0
        ? `${states.length - 1} rows of ${states.length}`
        : 'a column for every row';
    const message =
      `${sheet.source} has ${rows.length} rows of ${isRagged ? 'up to ' : ''}${columns.length} numbers ` +
      `and lacks labels. It needs ${size}, or the names of the states above and beside the numbers.`;
    throw rows.length > 0 ? new CellError(message, place) : new InputError(message);
  }
  const collector = new TableCollector(block, 'matrix');
  const said = saidBy([(top ?? []).join(' '), ...wordsAround(block)]);
  rows.forEach((row, i) =>
    columns.forEach((column, j) =>
      collector.add({ care: '', scenario: '' }, said, {
        sheet,
        row,
        column,
        from: origins[i],
        to: destinations[j],
      }),
    ),
  );
  const notes = [
    ...(side ? [] : [`The rows have no labels, and were read in the order ${origins.join(', ')}.`]),
    ...(top
      ? []
      : [
          `The columns ${given ? '' : 'have no labels, and '}were read in the order ${destinations.join(', ')}.`,
        ]),
  ];
  return { block, role: 'moves', tables: collector.tables(), notes };
}
