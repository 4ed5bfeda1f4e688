import { quoted } from '../../../model/place.ts';
import { sum } from '../../../model/vectors.ts';
import { areaName } from '../area.ts';
import { careOf, withoutCare } from '../careWords.ts';
import { labelReader, span, type Block } from '../find/block.ts';
import { looksLikeFormula } from '../formulaText.ts';
import { headingOf, headingsIn, subjectOf } from '../headings.ts';
import { isTotal, quotedList } from '../labels.ts';
import type { Role } from '../options.ts';
import { cellError, isNumeric, isValue, textOf, type CellPlace } from '../sheet.ts';
import type { Cast } from './cast.ts';
import { saidBy, wordsAround } from './evidence.ts';
import { roughly } from './matrixMoves.ts';
import type { Figure, Reading } from './reading.ts';

type Kind = Figure['kind'];

/** One column of a table by state, or one row where the states run along the top. */
interface Series {
  heading: string;
  cells: (CellPlace & Pick<Figure, 'state' | 'care' | 'scenario'>)[];
}

const KIND_OF_ROLE: Partial<Record<Role, Kind>> = {
  rewards: 'reward',
  costs: 'cost',
  'head-counts': 'initial',
};
const ROLE_OF_KIND: Record<Kind, Role> = {
  reward: 'rewards',
  finalReward: 'rewards',
  weight: 'rewards',
  cost: 'costs',
  initial: 'head-counts',
};

function isEntry({ sheet, row, column }: CellPlace): boolean {
  return isValue(sheet.rows[row][column]) || looksLikeFormula(sheet.rows[row][column]);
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

function seriesDown(block: Block, cast: Cast): Series[] | undefined {
  const { sheet, labels, columns } = block;
  const headings = headingsIn(labels);
  const namesStates = (column: number): boolean => {
    const texts = block.rows.slice(0, 400).map((row) => textOf(sheet.rows[row][column]));
    const named = new Set(texts.filter(cast.isState));
    const isCoded = texts.every(isNumeric) && headings[column] !== 'state' && !block.mark;
    return (
      !isCoded &&
      named.size > 0 &&
      2 * texts.filter(cast.isState).length >= Math.min(texts.length, cast.states.length)
    );
  };
  // The user may have chosen the numbers alone.
  const sought = [
    ...columns,
    ...(block.mark
      ? span(0, columns[0] - 1)
          .reverse()
          .filter((at) => !isNumeric(sheet.rows[block.rows[0]][at]))
      : []),
  ];
  const state =
    [...columns.filter((at) => headings[at] === 'state'), ...sought].find(namesStates) ??
    (headings.includes('state') &&
    cast.states.length > 0 &&
    headings.some((heading) => /reward|initial/i.test(heading ?? ''))
      ? headings.indexOf('state')
      : -1);
  const scenario = headings.indexOf('scenario');
  const isInOrder =
    block.mark &&
    block.rows.length >= cast.states.length - 1 &&
    block.rows.length <= cast.states.length &&
    columns.every((column) => isEntry({ sheet, row: block.rows[0], column }));
  if (state < 0 && scenario < 0 && !isInOrder) return undefined;
  const holdsCares = (at: number): boolean =>
    at !== state &&
    block.rows.every(
      (row) =>
        !textOf(sheet.rows[row][at]) || cast.careIn(textOf(sheet.rows[row][at]))?.rest === '',
    ) &&
    !isNumeric(sheet.rows[block.rows[0]][at]) &&
    Boolean(textOf(sheet.rows[block.rows[0]][at]));
  const care = headings.includes('action')
    ? headings.indexOf('action')
    : (columns.find(holdsCares) ?? -1);
  const keys = [state, care, scenario === care ? -1 : scenario];
  const readers = keys.map(labelReader);
  const rows = block.rows
    .map((row, at) => {
      const [name, ofCare, ofScenario] = readers.map((read) => read(sheet.rows[row]));
      return {
        sheet,
        row,
        state: state < 0 && scenario < 0 ? cast.states[at] : name,
        care: ofCare,
        scenario: ofScenario,
      };
    })
    .filter((key) => cast.isState(key.state) || !isTotal(key.state || key.scenario));
  const lastNamed = labels.findLastIndex(Boolean);
  for (const { row } of block.header >= 0 ? rows : []) {
    const column = columns.find((at) => at > lastNamed && isNumeric(sheet.rows[row][at]));
    if (
      column !== undefined &&
      headings.some((heading) => /reward|initial|count/i.test(heading ?? ''))
    )
      throw cellError(
        { sheet, row, column },
        'this number has no heading. Is a number split at its comma?',
      );
  }
  // Once every state has its row, another is a footnote and no slip of the pen.
  const isComplete =
    new Set(rows.map((key) => key.state).filter(cast.isState)).size >= cast.states.length - 1;
  const kept = rows.filter((key) => !isComplete || cast.isState(key.state));
  return columns
    .filter((column) => !keys.includes(column))
    .map((column) => ({
      heading:
        block.header < 0 && block.mark
          ? textOf(sheet.rows[block.rows[0] - 1]?.[column])
          : fullHeading(block, column),
      cells: kept.map((key) => ({ ...key, column })),
    }))
    .filter(({ cells }) => cells.some(isEntry));
}

function seriesAcross(block: Block, cast: Cast): Series[] | undefined {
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

/** What a series holds: by its heading, else by the words around the table, else by its values. */
function kindOf(
  { heading, cells }: Series,
  block: Block,
  cast: Cast,
  others: string[],
): Kind | 'other' | 'unnamed' | 'unknown' {
  const said = headingOf(heading);
  if (!cells[0]?.state) return said === 'weight' || said === 'probability' ? 'weight' : 'other';
  if (said === 'reward' || said === 'cost' || said === 'finalReward' || said === 'initial')
    return said;
  const around = wordsAround(block)
    .map(subjectOf)
    .find((subject) => subject && subject !== 'probability');
  const values = cells.map(roughly);
  if (said === 'count' || said === 'probability' || said === 'percent') {
    const isShares = [1, 100].some((whole) => Math.abs(sum(values) / whole - 1) < 0.03);
    const isMix =
      (said === 'count' || isShares) &&
      !others.some((other) => headingOf(other) === 'initial') &&
      !isDeathRisk([heading, ...block.captions.slice(0, 1)]);
    return isMix && (said !== 'percent' || !others.some((other) => headingOf(other) === 'count'))
      ? 'initial'
      : 'other';
  }
  if (said && said !== 'value' && said !== 'weight') return 'other';
  const named = cast.careIn(heading);
  const rest = named ? withoutCare(named.rest) : careOf(heading) ? withoutCare(heading) : heading;
  if (rest && !/^(value|weight)$/.test(headingOf(rest) ?? ''))
    return named || careOf(heading)
      ? 'other'
      : (around === 'cost' || around === 'reward') && others.length === 0
        ? around
        : 'unknown';
  if (cells.some(({ sheet, row, column }) => /[£$€¥]/.test(textOf(sheet.rows[row][column]))))
    return 'cost';
  if (around)
    return around === 'initial' && (named || careOf(heading))
      ? 'other'
      : (around as Kind | 'other');
  if (
    wordsAround(block).some(
      (words) => subjectOf(words) === 'probability' && block.captions.includes(words),
    ) ||
    isDeathRisk(block.captions.slice(0, 1))
  )
    return 'other';
  const areUtilities =
    values.every((value) => Math.abs(value) <= 1) &&
    values.some((value) => value >= 0.5) &&
    block.captions.length === 0;
  // Headroom's own workbook heads its rewards like this.
  const isOwnForm = /^(regular|special)( care)?$/i.test(heading) && block.captions.length === 0;
  return heading && (areUtilities || isOwnForm) ? 'reward' : 'unnamed';
}

function isDeathRisk(words: string[]): boolean {
  return words.some((text) => /death|dying|mortal|admission|event/i.test(text));
}

/** Reads rewards, costs or head counts by state, or weights by scenario, if the block has them. */
export function proposeFigures(block: Block, cast: Cast): Reading | undefined {
  const series = seriesDown(block, cast) ?? seriesAcross(block, cast);
  if (!series || series.length === 0) return undefined;
  const { sheet, mark } = block;
  const forced = mark && KIND_OF_ROLE[mark.role];
  const kinds = series.map((one) => {
    const kind = kindOf(
      one,
      block,
      cast,
      series.filter((other) => other !== one).map(({ heading }) => heading),
    );
    const keepsOwn =
      series.length > 1 &&
      (kind === 'other' ? headingOf(one.heading) : kind in ROLE_OF_KIND && headingOf(one.heading));
    return forced && !keepsOwn ? forced : kind;
  });
  const captionCare = block.captions
    .slice(0, 1)
    .flatMap((words) => cast.careIn(words)?.care ?? (careOf(words) ? words : []))[0];
  const notes: string[] = [];
  const figures = series.flatMap(({ heading, cells }, at): Figure[] => {
    const kind = kinds[at];
    const name = `${sheet.source}: ${heading ? `the column ${quoted(heading)}` : `a column of ${areaName(block.area)}`}`;
    if (kind === 'other' || kind === 'unnamed' || kind === 'unknown') {
      notes.push(`${name} was left out. It is no reward, cost or head count.`);
      return [];
    }
    if (kind === 'initial' && headingOf(heading) !== 'initial')
      notes.push(`${name} was read as the initial mix.`);
    if (
      kind === 'reward' &&
      !forced &&
      ![heading, ...wordsAround(block)].some((words) => subjectOf(words) === 'reward')
    )
      notes.push(`${name} was read as rewards.`);
    const ofHeading = cast.careIn(heading)?.care ?? (careOf(heading) ? heading : undefined);
    const said = saidBy([heading, ...block.captions.slice(0, 1)]);
    const hasCare = kind === 'reward' || kind === 'cost';
    return cells
      .filter(
        (cell) =>
          textOf(sheet.rows[cell.row][cell.column]) ||
          cast.isState(cell.state) === false ||
          (!isAbsorbing(cell.state, cast) && !cell.care),
      )
      .map((cell) => ({
        ...cell,
        kind,
        said,
        care: hasCare ? (mark?.care ?? ofHeading ?? (cell.care || captionCare) ?? '') : '',
      }));
  });
  const unclear = series
    .filter((_, at) => kinds[at] === 'unnamed' || kinds[at] === 'unknown')
    .map(({ heading }) => heading);
  const subject = unclear.some(Boolean)
    ? `the numbers under ${quotedList(unclear)}`
    : 'these numbers';
  // Beside a column for one care, an unknown heading may well be another's name.
  const isLikely =
    unclear.some(Boolean) && (kinds.includes('unnamed') || figures.some(({ care }) => care));
  const doubt = {
    question: `${sheet.source}, ${areaName(block.area)}: are ${subject} rewards, costs or head counts?`,
    mayBe: isLikely ? 'figures' : 'the only rewards',
  } as const;
  const role =
    figures.length > 0
      ? (mark?.role ?? ROLE_OF_KIND[figures[0].kind])
      : unclear.length > 0
        ? undefined
        : 'ignore';
  return { block, role, figures, notes, doubt: unclear.length > 0 ? doubt : undefined };
}

function isAbsorbing(label: string, { states }: Cast): boolean {
  return label.toLowerCase() === states.at(-1)?.toLowerCase() || /^(dead|death)/i.test(label);
}
