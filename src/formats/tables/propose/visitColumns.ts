import { labelReader, type Block } from '../find/block.ts';
import { headingsIn } from '../headings.ts';
import { isDeath, labelKey } from '../labels.ts';
import { OptionError } from '../options.ts';
import { isDash, isMissing, isNumeric, textOf } from '../sheet.ts';
import { timeUnitIn } from '../units.ts';
import type { Reading } from './reading.ts';
import { careColumnOf, Tally } from './tally.ts';
import { stepOf } from './visitTimes.ts';

const SAMPLE_ROWS = 500;

/** A column whose few distinct values could be states. */
interface Candidate {
  column: number;
  words: string[];
  /** Its heading without the number of the visit: "state" for "state_3". */
  stem: string;
  /** Its heading names a time. */
  isTimed: boolean;
}

function candidatesIn({ sheet, rows, labels, columns, mark }: Block): Candidate[] {
  const headings = headingsIn(labels);
  const mayBeCoded = headings.includes('person') || mark !== undefined;
  return columns.flatMap((column) => {
    const texts = new Set(rows.slice(0, SAMPLE_ROWS).map((row) => textOf(sheet.rows[row][column])));
    const words = [...texts].filter((text) => text && !isMissing(text) && !isDash(text));
    const isTimed =
      !Number.isNaN(stepOf(labels[column])) ||
      /follow|after|final|\bend\b|post/i.test(labels[column]);
    const areCodes = mayBeCoded && isTimed && words.every((word) => /^\d{1,2}$/.test(word));
    const areNames = !words.some((word) => isNumeric(word) || /^\d+[-/.]\d/.test(word));
    const stem = labels[column].replace(/[\d\W_]+/g, '').toLowerCase();
    return headings[column] !== 'person' && words.length > 0 && (areCodes || areNames)
      ? { column, words, stem, isTimed }
      : [];
  });
}

function share(a: Candidate, b: Candidate): boolean {
  const keys = new Set(a.words.map(labelKey));
  return a !== b && b.words.some((word) => keys.has(labelKey(word)));
}

/** The columns that give one person's state at one visit after another. */
function visitColumnsOf(block: Block, isKnown: (label: string) => boolean): number[] {
  const { sheet, labels, mark } = block;
  const candidates = candidatesIn(block);
  const timed = candidates.filter(({ isTimed }) => isTimed);
  const namesStates = ({ column, words }: Candidate): boolean =>
    /state|status|stage/i.test(labels[column]) ||
    words.some((word) => isKnown(word) || isDeath(word));
  const seed =
    timed.find(namesStates) ??
    timed.at(0) ??
    candidates.find(
      (one) => (mark || namesStates(one)) && candidates.some((other) => share(one, other)),
    );
  if (!seed) return [];
  const isCoded = seed.words.every(isNumeric);
  const stems = new Set(
    timed.filter(({ column }) => stepOf(labels[column]) > 0).map(({ stem }) => stem),
  );
  if (isCoded && stems.size > 1 && !/state|status|stage/i.test(seed.stem) && !mark) {
    const question = `${sheet.source} has several numbers for each visit. Which columns hold the states?`;
    throw new OptionError(question, ['range'], {
      place: { sheet, row: block.header, column: seed.column },
    });
  }
  // Codes of other measures overlap too, so among codes only a baseline may have another heading.
  const isBaseline = ({ column, stem }: Candidate): boolean =>
    stepOf(labels[column]) === 0 && !stems.has(stem);
  const belongs = (one: Candidate): boolean =>
    one === seed ||
    (seed.isTimed && one.isTimed && one.stem === seed.stem) ||
    (share(one, seed) && (!isCoded || isBaseline(one) || isBaseline(seed)));
  const visits = candidates.filter(belongs);
  const isSure =
    mark || headingsIn(labels).includes('person') || visits.some((one) => share(one, seed));
  return isSure ? visits.map(({ column }) => column) : [];
}

/** Counts a block with one row per person and one column per visit, if it is one. */
export function countVisitColumns(
  block: Block,
  isKnown: (label: string) => boolean,
): Reading | undefined {
  const { sheet, rows, labels } = block;
  const visits = visitColumnsOf(block, isKnown).map((column) => ({
    column,
    step: stepOf(labels[column]),
  }));
  if (visits.length < 2) return undefined;
  const isOrdered =
    new Set(visits.map(({ step }) => step)).size === visits.length &&
    !visits.some(({ step }) => Number.isNaN(step));
  if (isOrdered) visits.sort((a, b) => a.step - b.step);
  const tally = new Tally(block);
  const readCare = labelReader(
    careColumnOf(
      block,
      visits.map(({ column }) => column),
    ),
  );
  for (const row of rows) {
    const [cells, care] = [sheet.rows[row], readCare(sheet.rows[row])];
    const states = visits.map(({ column }) => textOf(cells[column]));
    // Empty cells at the end are visits that have not happened.
    const last = states.findLastIndex((state) => state && !isMissing(state));
    for (let at = 1; at <= last; at++) {
      const gap = isOrdered ? visits[at].step - visits[at - 1].step : undefined;
      tally.add(care, states[at - 1], states[at], row, visits[at].column, gap);
    }
  }
  const hasUnits = visits.every(({ column, step }) => step === 0 || timeUnitIn(labels[column]));
  return tally.reading(hasUnits ? 1 : undefined);
}
