import { quoted } from '../../../model/place.ts';
import { sum } from '../../../model/vectors.ts';
import { isNearlyWhole } from '../chanceRow.ts';
import { areaName } from '../area.ts';
import { careOf, withoutCare } from '../careWords.ts';
import { type Block } from '../find/block.ts';
import { headingOf, subjectOf } from '../headings.ts';
import { isExit, quotedList } from '../labels.ts';
import type { Role } from '../options.ts';
import { cellAt, textOf } from '../sheet.ts';
import type { Cast } from './cast.ts';
import { saidBy, wordsAround } from './evidence.ts';
import { roughly } from './matrixMoves.ts';
import type { Figure, Reading } from './reading.ts';
import { type Series, seriesDown, seriesAcross } from './series.ts';

type Kind = Figure['kind'];
/** `other` is known to be no figure, `unnamed` has a heading that says nothing, `unknown` a strange one. */
type Guess = Kind | 'other' | 'unnamed' | 'unknown';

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

function speaksOfRisk(words: string[]): boolean {
  return words.some((text) => /death|dying|mortal|admission|event/i.test(text));
}

/** Whether a column headed "n", "%" or "probability" says where people start. */
function isInitialMix({ heading, cells }: Series, block: Block, others: string[]): boolean {
  const [said, rivals] = [headingOf(heading), others.map(headingOf)];
  const isShares = isNearlyWhole(sum(cells.map(roughly)));
  const hasBetter = rivals.includes('initial') || (said !== 'count' && rivals.includes('count'));
  return (
    (said === 'count' || isShares) &&
    !hasBetter &&
    !speaksOfRisk([heading, ...block.captions.slice(0, 1)])
  );
}

/** What a column holds whose heading names at most a care: by the words around it, or its values. */
function kindFromAround({ heading, cells }: Series, block: Block, isByCare: boolean): Guess {
  if (cells.some((cell) => /[£$€¥]/.test(textOf(cellAt(cell))))) return 'cost';
  const subject = subjectAround(block);
  if (subject) return subject === 'initial' && isByCare ? 'other' : subject;
  const caption = block.captions.slice(0, 1);
  if (speaksOfRisk(caption) || caption.some((words) => subjectOf(words) === 'probability'))
    return 'other';
  const values = cells.map(roughly);
  const areUtilities =
    values.every((value) => Math.abs(value) <= 1) && values.some((value) => value >= 0.5);
  // Headroom's own workbook heads its rewards like this.
  const isOwnForm = /^(regular|special)( care)?$/i.test(heading);
  return heading && caption.length === 0 && (areUtilities || isOwnForm) ? 'reward' : 'unnamed';
}

function subjectAround(block: Block): Exclude<ReturnType<typeof subjectOf>, 'probability'> {
  return wordsAround(block)
    .map(subjectOf)
    .find((subject) => subject !== undefined && subject !== 'probability');
}

function kindOf(series: Series, block: Block, cast: Cast, others: string[]): Guess {
  const { heading, cells } = series;
  const said = headingOf(heading);
  if (!cells[0]?.state) return said === 'weight' || said === 'probability' ? 'weight' : 'other';
  if (said === 'reward' || said === 'cost' || said === 'finalReward' || said === 'initial')
    return said;
  if (said === 'count' || said === 'probability' || said === 'percent')
    return isInitialMix(series, block, others) ? 'initial' : 'other';
  const named = cast.careIn(heading);
  if (said && said !== 'value' && said !== 'weight' && named?.rest !== '') return 'other';
  const isByCare = named !== undefined || careOf(heading) !== undefined;
  const rest = isByCare ? withoutCare(named?.rest ?? heading) : heading;
  if (!rest || /^(value|weight)$/.test(headingOf(rest) ?? ''))
    return kindFromAround(series, block, isByCare);
  if (isByCare) return 'other';
  const subject = others.length === 0 && subjectAround(block);
  return subject === 'cost' || subject === 'reward' ? subject : 'unknown';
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
    // A cell may be empty for the dead, and in a list by care for what is inherited.
    return cells
      .filter((cell) => textOf(cellAt(cell)) || !(isExit(cell.state) || cell.care))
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
