import { InputError } from '../../model/inputError.ts';
import { quoted } from '../../model/place.ts';
import { checkLimitsEarly } from './earlyLimits.ts';
import { bareKey, isDeath, isTotal, labelMatcher } from './labels.ts';
import { headerFinder, type MatrixHeader } from './matrixHeader.ts';
import { announcedBy, captionsAbove, headingsIn, labelReader, tableCollector } from './moves.ts';
import type { Figure, Findings } from './moves.ts';
import type { Notes } from './options.ts';
import { isDash, isNumeric, isValue, textOf, type Sheet } from './sheet.ts';

/** Rows of text tried as a header before giving up, which bounds the time on a sheet of prose. */
const MOST_TRIES = 200;
const FIGURE_KINDS = ['reward', 'finalReward', 'initial', 'weight'] as const;

interface Body {
  rows: number[];
  /** The first row that belongs to whatever comes next. */
  end: number;
}

/** The rows of numbers under a header, without the units, notes and totals among them. */
function findBody(sheet: Sheet, header: MatrixHeader, isKnown: (label: string) => boolean): Body {
  const columns = header.columns.filter((at) => at !== header.labelColumn && header.labels[at]);
  const states = new Set(columns.map((column) => bareKey(header.labels[column])));
  const headings = headingsIn(header.labels);
  const valueColumns = columns.filter(
    (at) => headings[at] !== 'action' && headings[at] !== 'scenario',
  );
  checkLimitsEarly(sheet, header.firstRow, {
    from: header.labelColumn,
    scenario: headings.indexOf('scenario'),
    values: valueColumns,
  });
  const rows: number[] = [];
  const seen = new Set<string>();
  for (let row = header.row + 1; row < sheet.rows.length; row++) {
    const label = textOf(sheet.rows[row][header.labelColumn]);
    const key = bareKey(label);
    const written = valueColumns.map((at) => sheet.rows[row][at]).filter((cell) => textOf(cell));
    const values = written.filter(isValue).length;
    if (isTotal(label) && !isKnown(label)) continue;
    const isComplete = seen.size >= header.matches;
    const isProse = values === 0 && !written.every(isDash);
    const repeatsHeader = columns.every((at) => textOf(sheet.rows[row][at]) === header.labels[at]);
    if (isComplete && (repeatsHeader || (isProse && !states.has(key)))) return { rows, end: row };
    const isState = states.has(key) || isKnown(label);
    const isLegend = isProse && seen.has(key);
    const isFootnote = isComplete && (!label || 2 * values <= header.matches);
    if (isState ? written.length === 0 || isLegend : values === 0 || isFootnote) continue;
    if (states.has(key)) seen.add(key);
    rows.push(row);
  }
  return { rows, end: sheet.rows.length };
}

/** Only a label that says so outright puts the origins across the top. */
function originsAreColumns({ labels, labelColumn }: MatrixHeader): boolean {
  const origins = labels.filter((label, at) => at !== labelColumn && /^from[\s_:]+\S/i.test(label));
  return origins.length > 1 || /^to\b[^\\/]*\\\s*from\b/i.test(labels[labelColumn]);
}

function readMatrixCells(
  sheet: Sheet,
  header: MatrixHeader,
  rows: number[],
  names: { action: string; caption: string },
  isKnown: (label: string) => boolean,
  notes: Notes,
): Findings {
  const { labels, labelColumn } = header;
  const rowKeys = new Set(rows.map((row) => bareKey(textOf(sheet.rows[row][labelColumn]))));
  const isState = labels.map((label) => !!label && (rowKeys.has(bareKey(label)) || isKnown(label)));
  const headings = headingsIn(labels).map((heading, column) =>
    isState[column] || column === labelColumn ? undefined : heading,
  );
  const own = header.columns.filter((column) => column !== labelColumn);
  const figureColumns = own.flatMap((column) =>
    FIGURE_KINDS.filter((kind) => kind === headings[column]).map((kind) => ({ column, kind })),
  );
  const keyColumns = [headings.indexOf('action'), headings.indexOf('scenario')];
  const isIndex = (column: number): boolean => column < labelColumn && column === 0 && !labels[0];
  const destinations = own.filter((column) => {
    if (isState[column] || isDeath(labels[column])) return true;
    if (keyColumns.includes(column) || isIndex(column)) return false;
    if (figureColumns.some((figure) => figure.column === column)) return false;
    return rows.some((row) => isNumeric(sheet.rows[row][column]));
  });
  const flipped = originsAreColumns(header);
  if (flipped) notes.add(`${sheet.source}: as labelled, each column is a state that people leave.`);

  const announced = announcedBy(`${names.action} ${names.caption} ${labels.join(' ')}`);
  const collector = tableCollector({ sheet, layout: 'matrix', ...names, announced });
  const [readAction, readScenario] = keyColumns.map(labelReader);
  const lastState =
    destinations.findLast((column) => isState[column] || isDeath(labels[column])) ?? 0;
  const figures: Figure[] = [];
  for (const row of rows) {
    const cells = sheet.rows[row];
    const state = textOf(cells[labelColumn]);
    if (cells.length <= lastState) {
      const fault = `the ${quoted(state)} row has fewer cells than the header, so it is unclear which is which`;
      throw new InputError(`${sheet.source}, row ${row + 1}: ${fault}.`);
    }
    const [action, scenario] = [readAction(cells), readScenario(cells)];
    // Cells past the header count too: they may be half of a number that was split at its comma.
    const surplus = own.at(-1) === labels.length - 1 ? [...cells.keys()].slice(labels.length) : [];
    for (const column of [...destinations, ...surplus.filter((at) => isNumeric(cells[at]))]) {
      const [from, to] = flipped ? [labels[column] ?? '', state] : [state, labels[column] ?? ''];
      collector.add(action, scenario, { sheet, row, column, from, to });
    }
    for (const { column, kind } of figureColumns.filter((at) => textOf(cells[at.column]))) {
      // A table beside the matrix has states of its own, perhaps in another order.
      const key = headings.lastIndexOf('state', column);
      const owner = {
        state: kind === 'weight' ? '' : key > lastState ? textOf(cells[key]) : state,
        action: kind === 'reward' ? action || names.action : '',
        scenario: kind === 'initial' ? '' : scenario,
      };
      figures.push({ sheet, row, column, kind, ...owner });
    }
  }
  return { tables: collector.tables(), figures };
}

/** Every labelled matrix on a sheet, and the runs of rows above, between and below them. */
export function findMatrices(
  sheet: Sheet,
  knownStates: readonly string[],
  notes: Notes,
): Findings & { gaps: [first: number, end: number][] } {
  const headersAt = headerFinder(sheet);
  const matchKnown = labelMatcher(knownStates);
  const isKnown = (label: string): boolean => matchKnown(label) >= 0;
  const blocks: { header: MatrixHeader; rows: number[]; captions: string[] }[] = [];
  const gaps: [number, number][] = [];
  let end = 0;
  let previousRow = -1;
  for (let row = 0, tries = 0; row < sheet.rows.length && tries < MOST_TRIES; row++) {
    if (sheet.rows[row].filter((cell) => textOf(cell)).length < 2) continue;
    tries++;
    const headers = headersAt(row);
    if (headers.length === 0) continue;
    // A line such as "Start state, Stable" also names a row, but the real header lies between.
    const between = [...sheet.rows.slice(row + 1, headers[0].firstRow).keys()];
    if (between.some((at) => headersAt(row + 1 + at)[0]?.matches >= headers[0].matches)) continue;
    gaps.push([end, row]);
    const firstAbove = previousRow + 1;
    for (const header of headers) {
      const body = findBody(sheet, header, isKnown);
      const span = headers.length > 1 ? [header.columns[0], header.labelColumn] : undefined;
      blocks.push({
        header,
        rows: body.rows,
        captions: captionsAbove(sheet, firstAbove, row, span),
      });
      end = Math.max(end, body.end);
      previousRow = Math.max(previousRow, body.rows.at(-1) ?? row);
    }
    [row, tries] = [end - 1, 0];
  }

  const found = blocks.map(({ header, rows, captions }, at) => {
    const corner = header.labels[header.labelColumn];
    const cornersDiffer = blocks.some(
      (other) => other.header.labels[other.header.labelColumn] !== corner,
    );
    const ownName = (cornersDiffer && corner) || (captions[0] ?? `Table ${at + 1}`);
    const names = {
      action: blocks.length > 1 ? ownName : sheet.name,
      caption: [...captions, corner].join(' '),
    };
    return readMatrixCells(sheet, header, rows, names, isKnown, notes);
  });
  return {
    tables: found.flatMap(({ tables }) => tables),
    figures: found.flatMap(({ figures }) => figures),
    gaps: [...gaps, [end, sheet.rows.length]],
  };
}
