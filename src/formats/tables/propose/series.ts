import { isEntry, labelReader, span, type Block } from '../find/block.ts';
import { headingOf, headingsIn } from '../headings.ts';
import { isExit, isTotal } from '../labels.ts';
import { cellError, isNumeric, isValue, textOf, type CellPlace } from '../sheet.ts';
import type { Cast } from './cast.ts';
import type { Figure } from './reading.ts';

const SAMPLE_ROWS = 400;

/** One column of a table by state, or one row where the states run along the top. */
export interface Series {
  heading: string;
  cells: (CellPlace & Pick<Figure, 'state' | 'care' | 'scenario'>)[];
}

/** A heading with the one that spans it, as "Cost" may span a column for each care. */
function fullHeading({ sheet, header, labels, columns }: Block, column: number): string {
  const above = columns.map((at) => textOf(sheet.rows[header - 1]?.[at]));
  const spanning =
    above.filter(Boolean).length > 1
      ? above.slice(0, columns.indexOf(column) + 1).findLast(Boolean)
      : '';
  return `${spanning ?? ''} ${labels[column]}`.trim();
}

/** The column that names the states, or −1. It may lie left of numbers that the user chose. */
function stateColumnIn(block: Block, cast: Cast): number {
  const { sheet, rows, columns, mark } = block;
  const headings = headingsIn(block.labels);
  const namesStates = (column: number): boolean => {
    const texts = rows.slice(0, SAMPLE_ROWS).map((row) => textOf(sheet.rows[row][column]));
    const named = texts.filter(cast.isState).length;
    const mayBeFigures = texts.every(isNumeric) && headings[column] !== 'state';
    return !mayBeFigures && named > 0 && 2 * named >= Math.min(texts.length, cast.states.length);
  };
  const headed = columns.filter((column) => headings[column] === 'state');
  const outside = mark ? span(0, columns[0] - 1).reverse() : [];
  // Under such headings, unknown states are a fault to report and no reason to pass the table by.
  const isMeant =
    cast.states.length > 0 && headings.some((heading) => /reward|initial/i.test(heading ?? ''));
  return (
    [...headed, ...columns, ...outside].find(namesStates) ??
    (isMeant ? headed.at(0) : undefined) ??
    -1
  );
}

function careColumnIn({ sheet, rows, columns, labels }: Block, cast: Cast, state: number): number {
  const namesCares = (column: number): boolean => {
    const texts = rows.slice(0, SAMPLE_ROWS).map((row) => textOf(sheet.rows[row][column]));
    return (
      texts[0] !== '' &&
      !isNumeric(texts[0]) &&
      texts.every((text) => !text || cast.careIn(text)?.rest === '')
    );
  };
  const headed = headingsIn(labels).indexOf('action');
  return headed >= 0
    ? headed
    : (columns.find((column) => column !== state && namesCares(column)) ?? -1);
}

function checkNoSurplus({ sheet, header, rows, columns, labels }: Block): void {
  const isRead = headingsIn(labels).some((heading) =>
    /reward|initial|count|cost/i.test(heading ?? ''),
  );
  const unheaded = columns.filter((column) => column > labels.findLastIndex(Boolean));
  for (const row of header >= 0 && isRead ? rows : []) {
    const column = unheaded.find((at) => isNumeric(sheet.rows[row][at]));
    if (column !== undefined)
      throw cellError(
        { sheet, row, column },
        'this number has no heading. Is a number split at its comma?',
      );
  }
}

export function seriesDown(block: Block, cast: Cast): Series[] | undefined {
  const { sheet, rows, columns, mark } = block;
  const [state, scenario] = [
    stateColumnIn(block, cast),
    headingsIn(block.labels).indexOf('scenario'),
  ];
  const isKeyed = state >= 0 || scenario >= 0;
  const isInOrder =
    mark &&
    [0, 1].includes(cast.states.length - rows.length) &&
    columns.every((column) => isEntry(sheet.rows[rows[0]][column]));
  if (!isKeyed && !isInOrder) return undefined;
  checkNoSurplus(block);
  const care = careColumnIn(block, cast, state);
  const keys = [state, care, scenario === care ? -1 : scenario];
  const readers = keys.map(labelReader);
  const owned = rows
    .map((row, at) => {
      const [name, ofCare, ofScenario] = readers.map((read) => read(sheet.rows[row]));
      return {
        sheet,
        row,
        state: isKeyed ? name : cast.states[at],
        care: ofCare,
        scenario: ofScenario,
      };
    })
    .filter((key) => cast.isState(key.state) || !isTotal(key.state || key.scenario));
  // Once every living state has its row, another is a footnote and no slip of the pen.
  const named = new Set(
    owned.map((key) => key.state).filter((name) => cast.isState(name) && !isExit(name)),
  );
  const isComplete =
    named.size >= cast.states.length - Math.max(1, cast.states.filter(isExit).length);
  const kept = owned.filter((key) => !isComplete || state < 0 || cast.isState(key.state));
  return columns
    .filter(
      (column) =>
        !keys.includes(column) && kept.some(({ row }) => isEntry(sheet.rows[row][column])),
    )
    .map((column) => ({
      heading:
        block.header < 0 && mark
          ? textOf(sheet.rows[rows[0] - 1]?.[column])
          : fullHeading(block, column),
      cells: kept.map((key) => ({ ...key, column })),
    }));
}

export function seriesAcross(block: Block, cast: Cast): Series[] | undefined {
  const { sheet, labels } = block;
  const states = block.columns.filter((column) => cast.isState(labels[column]));
  if (states.length < Math.max(2, cast.states.length - 1) || block.rows.length > 20)
    return undefined;
  const others = block.columns.filter((column) => !states.includes(column));
  // A cohort trace has the states along its top too.
  if (others.some((column) => /^(time|age)$/.test(headingOf(labels[column]) ?? '')))
    return undefined;
  return block.rows.map((row) => ({
    heading: others
      .map((column) => textOf(sheet.rows[row][column]))
      .filter((text) => text && !isValue(text))
      .join(' '),
    cells: states.map((column) => ({
      sheet,
      row,
      column,
      state: labels[column],
      care: '',
      scenario: '',
    })),
  }));
}
