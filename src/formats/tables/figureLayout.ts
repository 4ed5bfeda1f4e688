import { quoted } from '../../model/place.ts';
import { range } from '../../model/vectors.ts';
import { careOf, headingOf, isTotal, withoutCare, type Heading } from './labels.ts';
import { checkNoSurplus, headingsIn, labelReader, type Figure } from './moves.ts';
import type { Notes } from './options.ts';
import { isNumeric, textOf, type Sheet } from './sheet.ts';

const HEADER_SEARCH_ROWS = 100;

const KEY_HEADINGS = ['state', 'action', 'scenario'] as const;
/** These may head the initial mix, but as well any other share or count by state. */
const VAGUE_HEADINGS: (Heading | undefined)[] = ['probability', 'count', 'percent'];

/** "Usual care" and "QALYs with usual care" do, but not "Hours of usual care". */
function headsRewardsOfCare(label: string): boolean {
  if (!careOf(label) || /cost|price/i.test(label)) return false;
  const rest = withoutCare(label);
  return !rest || rest.split(' ').some((word) => /^(reward|value)$/.test(headingOf(word) ?? ''));
}

function kindsOf(labels: string[], byState: boolean): (Figure['kind'] | undefined)[] {
  const headings = headingsIn(labels);
  return headings.map((heading, column) => {
    if (!byState) return heading === 'weight' || heading === 'probability' ? 'weight' : undefined;
    if (heading === 'reward' || heading === 'finalReward' || heading === 'initial') return heading;
    if (VAGUE_HEADINGS.includes(heading))
      return headings.includes('initial') ? undefined : 'initial';
    return headsRewardsOfCare(labels[column]) ? 'reward' : undefined;
  });
}

/** The rows of numbers under a header. The next header, or words after a gap, end them. */
function bodyOf({ rows }: Sheet, header: number, end: number): number[] {
  const body: number[] = [];
  const isBlank = (row: number): boolean => !rows[row].some((cell) => textOf(cell));
  for (let row = header + 1; row < end; row++) {
    const words = rows[row].filter((cell) => textOf(cell));
    if (words.some(isNumeric)) body.push(row);
    else if (body.length > 0 && words.length > 1 && isBlank(row - 1)) break;
    else if (headingsIn(words).some((heading) => heading === 'state' || heading === 'scenario'))
      break;
  }
  return body;
}

function readFigures(sheet: Sheet, header: number, body: number[], notes: Notes): Figure[] {
  const labels = sheet.rows[header].map(textOf);
  const headings = headingsIn(labels);
  const keyColumns = KEY_HEADINGS.map((heading) => headings.indexOf(heading));
  const byState = keyColumns[0] >= 0;
  const kinds = kindsOf(labels, byState);
  const rows = body.filter((row) => !isTotal(textOf(sheet.rows[row][keyColumns[byState ? 0 : 2]])));
  const used = rows.filter((row) =>
    kinds.some((kind, at) => kind && isNumeric(sheet.rows[row][at])),
  );

  labels.forEach((label, column) => {
    const name = `${sheet.source}: the column ${quoted(label)}`;
    if (kinds[column] === 'initial' && headings[column] !== 'initial') {
      notes.add(`${name} was read as the initial mix.`);
    }
    const isUnread = label && !kinds[column] && !keyColumns.includes(column);
    if (isUnread && rows.some((row) => isNumeric(sheet.rows[row][column]))) {
      notes.add(`${name} was left out. Only rewards, the initial mix and weights are read.`);
    }
  });
  const readers = keyColumns.map(labelReader);
  return used.flatMap((row) => {
    checkNoSurplus(sheet, row, labels.findLastIndex(Boolean));
    const [state, action, scenario] = readers.map((read) => read(sheet.rows[row]));
    return kinds.flatMap((kind, column) => {
      if (!kind) return [];
      const owner = kind !== 'reward' ? '' : careOf(labels[column]) ? labels[column] : action;
      return [{ sheet, row, column, kind, state, action: owner, scenario }];
    });
  });
}

/** Rewards or the initial mix by state, or weights by scenario, in rows `first` up to `end`. */
export function findFigures(sheet: Sheet, [first, end]: [number, number], notes: Notes): Figure[] {
  return range(Math.min(end - first, HEADER_SEARCH_ROWS)).flatMap((step) => {
    const header = first + step;
    const headings = headingsIn(sheet.rows[header]);
    const isKeyed = headings.includes('state') || headings.includes('scenario');
    if (!isKeyed || sheet.rows[header].some(isNumeric)) return [];
    return readFigures(sheet, header, bodyOf(sheet, header, end), notes);
  });
}
