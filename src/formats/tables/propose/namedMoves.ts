import { written, type Block } from '../find/block.ts';
import { headingsIn } from '../headings.ts';
import { bareKey, isExit } from '../labels.ts';
import { columnName, isNumeric, isValue, textOf } from '../sheet.ts';
import { endsInColumns } from './ends.ts';
import { saidBy, wordsAround } from './evidence.ts';
import { keyColumnsOf, ownerReader } from './keys.ts';
import { proposeList } from './listMoves.ts';
import { TableCollector, type Reading } from './reading.ts';

type Pair = [from: string, to: string];

const SAMPLE_ROWS = 2000;
const ARROW = /\s*(?:-+>|=>|[→⟶➔⇒])\s*|[\s_]+to[\s_]+/gi;
const DASH = /\s*[-–—>]\s*|_/g;
const LEAD =
  /^(?:(?:annual |monthly )?(?:transition |transitions )?(?:probability|chance|rate)?(?: of)?(?: moving| transition)? ?from\s+|(?:tp|p|pr)[_.]|P\()/i;
const STAYING = /^(?:stay(?:s|ing)?|remain(?:s|ing)?)(?: in)?\s+(.+)/i;

function splits(label: string, marks: RegExp): Pair[] {
  const text = label
    .slice(0, 300)
    .replace(LEAD, '')
    .replace(/^([^(]*)\)$/, '$1');
  const staying = STAYING.exec(text)?.[1];
  if (staying) return [[staying, staying]];
  return [...text.matchAll(marks)]
    .map(({ 0: mark, index }): Pair => [text.slice(0, index), text.slice(index + mark.length)])
    .filter(([from, to]) => from && to);
}

/**
 * The two ends of labels such as "Well to Ill", if most of them are such. A state may itself be
 * "Lost to follow-up", so of several splits the one whose ends are best known wins.
 */
function movesNamedBy(
  labels: string[],
  isKnown: (label: string) => boolean,
): Map<string, Pair> | undefined {
  for (const marks of [ARROW, DASH]) {
    const options = new Map([...new Set(labels)].map((label) => [label, splits(label, marks)]));
    const uses = new Map<string, number>();
    for (const pairs of options.values()) {
      for (const key of new Set(pairs.flat().map(bareKey))) uses.set(key, (uses.get(key) ?? 0) + 1);
    }
    const fame = (pair: Pair): number =>
      Math.min(...pair.map((end) => (isKnown(end) ? Infinity : (uses.get(bareKey(end)) ?? 0)))) +
      (bareKey(pair[0]) === bareKey(pair[1]) ? 1000 : 0);
    const moves = new Map<string, Pair>();
    for (const [label, pairs] of options) {
      if (pairs.length > 0)
        moves.set(
          label,
          pairs.reduce((best, pair) => (fame(pair) > fame(best) ? pair : best)),
        );
    }
    const pairs = [...moves.values()];
    const origins = new Set(pairs.map(([from]) => bareKey(from)));
    const isChain =
      (pairs.some(([, to]) => origins.has(bareKey(to))) ||
        pairs.every(([, to]) => isExit(to) || isKnown(to))) &&
      !pairs.flat().every(isNumeric);
    const isSure = pairs.every(([, to]) => origins.has(bareKey(to)) || isKnown(to) || isExit(to));
    if (moves.size > 1 && isChain && (marks === ARROW || (isSure && moves.size === options.size)))
      return moves;
  }
  return undefined;
}

/** A header that names moves, over a row for each age, care or scenario. */
function proposeAcross(block: Block, moves: Map<string, Pair>): Reading {
  const { sheet, labels } = block;
  const columns = block.columns.filter((column) => moves.has(labels[column]));
  const others = block.columns.filter((column) => !columns.includes(column));
  const headings = headingsIn(labels).map((heading, column) =>
    others.includes(column) ? heading : undefined,
  );
  const keys = keyColumnsOf(block, headings, () => '', []);
  if (keys.care < 0 && keys.time < 0 && keys.scenario < 0) keys.care = others[0] ?? -1;
  const collector = new TableCollector(block, 'list');
  const ownerOf = ownerReader(block, keys, collector);
  const said = saidBy([labels[columns[0]], ...wordsAround(block)]);
  for (const row of block.rows) {
    const owner = ownerOf(row);
    for (const column of columns) {
      const [from = '', to = ''] = moves.get(labels[column]) ?? [];
      if (textOf(sheet.rows[row][column]))
        collector.add(owner, said, { sheet, row, column, from, to });
    }
  }
  return { block, role: 'moves', tables: collector.tables() };
}

/** A list under headings in another language, or none: two columns of names, one of numbers. */
function proposeUnheaded(block: Block): Reading | undefined {
  const { sheet } = block;
  const rows = block.rows.slice(0, SAMPLE_ROWS).map((row) => sheet.rows[row]);
  const [from, to, value, extra] = block.columns.filter((column) =>
    rows.some((cells) => textOf(cells[column])),
  );
  if (
    value === undefined ||
    extra !== undefined ||
    !rows.every((cells) => isValue(cells[value]) || written(cells, [value]).length === 0)
  )
    return undefined;
  const origins = new Set(rows.map((cells) => bareKey(textOf(cells[from]))));
  const returns = rows.some((cells) => origins.has(bareKey(textOf(cells[to]))));
  if (!returns || rows.some((cells) => isNumeric(cells[to]))) return undefined;
  const reading = proposeList(block, endsInColumns(block, [from, to]));
  const note =
    `${sheet.source}: column ${columnName(from)} was read as the state that people leave, and ` +
    `column ${columnName(to)} as the one that they reach.`;
  return { ...reading, notes: [note] };
}

/** Reads a list that has no columns headed from and to, if the block is one. */
export function proposeNamedMoves(
  block: Block,
  isKnown: (label: string) => boolean,
): Reading | undefined {
  const { sheet, rows, columns, labels } = block;
  const hasNumbers = rows.slice(0, 20).some((row) => sheet.rows[row].some(isValue));
  const across = movesNamedBy(
    columns.map((column) => labels[column]).filter((label) => splits(label, ARROW).length > 0),
    isKnown,
  );
  if (across) return proposeAcross(block, across);
  for (const column of hasNumbers ? columns.slice(0, 4) : []) {
    const labelOf = (row: number): string => textOf(sheet.rows[row][column]);
    const moves =
      rows.length < 200_000 &&
      !isNumeric(labelOf(rows[0])) &&
      movesNamedBy(rows.map(labelOf), isKnown);
    if (moves)
      return proposeList(block, {
        columns: [column],
        reader: () => (row) => moves.get(labelOf(row)),
      });
  }
  return proposeUnheaded(block);
}
