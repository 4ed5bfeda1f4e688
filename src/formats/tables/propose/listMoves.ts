import { LIMITS } from '../../../model/limits.ts';
import { quoted } from '../../../model/place.ts';
import { checkCount } from '../../plain/sizeLimits.ts';
import { careOf } from '../careWords.ts';
import { type Block } from '../find/block.ts';
import { endsOf } from '../find/lists.ts';
import { looksLikeFormula } from '../formulaText.ts';
import { headingsIn, type Heading } from '../headings.ts';
import { bareKey, distinctLabels, isTotal, remembered } from '../labels.ts';
import { cellError, isNumeric, isValue, textOf } from '../sheet.ts';
import { type Ends, endsInColumns } from './ends.ts';
import { saidBy, wordsAround, type Said } from './evidence.ts';
import { keyColumnsOf, ownerReader } from './keys.ts';
import { TableCollector, type Figure, type Reading } from './reading.ts';
import { countPairs } from './visits.ts';

/** The headings of the numbers, best first, and what each says by itself. */
const VALUE_HEADINGS: [Heading, Said][] = [
  ['probability', { kind: 'probabilities' }],
  ['count', { kind: 'counts' }],
  ['percent', { scale: 100 }],
  ['rate', {}],
  ['value', {}],
];
const SAMPLE_ROWS = 200;

/** The columns of chances or counts: several when each care has its own. */
function valueColumnsOf(block: Block, headings: (Heading | undefined)[], free: number[]): number[] {
  const sample = block.rows.slice(0, SAMPLE_ROWS).map((row) => block.sheet.rows[row]);
  const isIndex = (column: number): boolean =>
    sample.length > 2 &&
    sample.every((cells, at) => Number(cells[column]) === Number(sample[0][column]) + at);
  const unknown = free.filter(
    (column) =>
      (block.labels[column] || block.header < 0) &&
      !isIndex(column) &&
      sample.some(
        (cells) =>
          isValue(cells[column]) ||
          (careOf(block.labels[column]) && looksLikeFormula(cells[column])),
      ),
  );
  for (const [heading] of VALUE_HEADINGS) {
    const columns = block.columns.filter((column) => headings[column] === heading);
    const cares = unknown.filter((column) => careOf(block.labels[column]));
    // Beside "Usual care" and "Intervention", "N" is the size of the sample.
    if (columns.length > 0)
      return cares.length > 1 && heading !== 'probability' ? unknown : columns;
  }
  return unknown;
}

/** Reads a block with one move to a row. */
export function proposeList(block: Block, given?: Ends): Reading {
  const { sheet, labels, rows } = block;
  const all = headingsIn(labels);
  const ends = given ?? endsInColumns(block, endsOf(labels, all) ?? []);
  const headings = all.map((heading, at) =>
    block.columns.includes(at) && !ends.columns.includes(at) ? heading : undefined,
  );
  const free = block.columns.filter(
    (column) => !ends.columns.includes(column) && !headings[column],
  );
  const values = valueColumnsOf(block, headings, free);
  const isNamed = values.length > 0 && headings[values[0]] !== undefined;
  const readKey = ends.reader();
  const keys = keyColumnsOf(
    block,
    headings,
    (row) => String(readKey(row)),
    block.columns.filter((at) => !ends.columns.includes(at) && !values.includes(at)),
  );
  const hasPeople =
    headings.includes('person') && !isNamed && (!hasChances(block) || hasRepeats(block, ends));
  if (block.mark?.role === 'visits' || hasPeople || values.length === 0) {
    const isOther =
      values.length === 0 &&
      !block.mark &&
      !headings.includes('person') &&
      headings.some((heading) => /^(other|cost|reward|sd|low)$/.test(heading ?? ''));
    // With no people and no move twice, it may as well list which moves are possible.
    const isThin = !block.mark && !headings.includes('person') && !hasRepeats(block, ends);
    return isOther || isThin ? { block } : countPairs(block, ends);
  }

  const saids = values.map((column): Said => {
    const own = VALUE_HEADINGS.find(([heading]) => heading === headings[column])?.[1];
    const said = saidBy([
      labels[column],
      ...wordsAround(block).filter((text) => !labels.includes(text)),
    ]);
    return { ...said, ...own };
  });
  const [rewardColumn, costColumn, weightColumn] = (['reward', 'cost', 'weight'] as const).map(
    (heading) => (headings.includes(heading) ? headings.indexOf(heading) : undefined),
  );
  const lastNamed = Math.max(...values, labels.findLastIndex(Boolean));
  const collector = new TableCollector(block, 'list');
  const [ownerOf, readEnds] = [ownerReader(block, keys, collector), ends.reader()];
  const namesTotal = remembered(isTotal);
  const figures: Figure[] = [];
  const origins = new Set<string>();
  const skipped: string[] = [];
  for (const row of rows) {
    const [cells, move] = [sheet.rows[row], readEnds(row)];
    if (!move) skipped.push(quoted(textOf(cells[ends.columns[0]])));
    const lead = block.columns[0] === keys.time ? '' : textOf(cells[block.columns[0]]);
    if (!move || [...move, lead].some(namesTotal)) continue;
    const [[from, to], owner] = [move, ownerOf(row)];
    if (!from || !to)
      collector.refuse(
        cellError({ sheet, row, column: ends.columns[from ? 1 : 0] }, 'a state is needed.'),
      );
    // Reading the numbers of a table with too many states would take seconds.
    if (!origins.has(from) && origins.add(from).size > LIMITS.states + 1)
      checkCount(
        sheet.source,
        distinctLabels(origins, bareKey).length - 1,
        LIMITS.states,
        'states',
      );
    const surplus = block.columns.find((column) => column > lastNamed && isNumeric(cells[column]));
    if (surplus !== undefined)
      collector.refuse(
        cellError(
          { sheet, row, column: surplus },
          'this number has no heading. Is a number split at its comma?',
        ),
      );
    values.forEach((column, at) => {
      // Where each care has a column, a later one may give only what differs.
      if (at > 0 && !textOf(cells[column])) return;
      const care = values.length > 1 ? `${owner.care} ${labels[column]}`.trim() : owner.care;
      collector.add({ ...owner, care }, saids[at], {
        sheet,
        row,
        column,
        from,
        to,
        rewardColumn,
        costColumn,
      });
    });
    if (weightColumn !== undefined && textOf(cells[weightColumn]))
      figures.push({
        sheet,
        row,
        column: weightColumn,
        kind: 'weight',
        state: '',
        care: '',
        scenario: owner.scenario,
      });
  }

  const notes =
    skipped.length > 0
      ? [`${sheet.source}: rows that name no move were left out, such as ${skipped[0]}.`]
      : [];
  if (!isNamed && values.length === 1 && labels[values[0]])
    notes.push(
      `${sheet.source}: the column ${quoted(labels[values[0]])} was read as the chance or count of each move.`,
    );
  if (/^var1$/i.test(labels[ends.columns[0]] ?? ''))
    notes.push(
      `${sheet.source}: Var1 was read as the state that people leave, and Var2 as the one that they reach.`,
    );
  return { block, role: 'moves', tables: collector.tables(), figures, notes };
}

function hasChances({ rows, sheet, columns }: Block): boolean {
  return rows
    .slice(0, SAMPLE_ROWS)
    .some((row) => columns.some((at) => /^0?[.,]\d+$/.test(textOf(sheet.rows[row][at]))));
}

function hasRepeats({ rows }: Block, ends: Ends): boolean {
  const [sample, read] = [rows.slice(0, 50_000), ends.reader()];
  return new Set(sample.map((row) => String(read(row)))).size < sample.length;
}
