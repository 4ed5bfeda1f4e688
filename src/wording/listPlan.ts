import type { LineGain } from '../analyze/plan/lineGains.ts';
import {
  firstBusy,
  leadingLines,
  runOuts,
  stretchAround,
  stretchesOf,
  type RunOut,
} from '../analyze/plan/lines.ts';
import type { Evaluation, LineOutcomes } from '../evaluate/evaluate.ts';
import {
  capitalized,
  formatCost,
  formatDigits,
  formatList,
  formatNumber,
  isCurrency,
  rounded,
  unitsOf,
} from '../formats/numbers/display.ts';
import type { Line, Model, PriorityList } from '../model/types.ts';
import { chanceText } from './amounts.ts';
import { careName } from './cares.ts';
import { baselineName } from './gain.ts';
import { periodsPhrase } from './names.ts';
import { say, strong, type Sentence } from './sentence.ts';
import {
  pluralOf,
  resourceUnit,
  resourceWords,
  runsOutPhrase,
  unitFor,
  valueText,
  wholePeople,
} from './units.ts';

/** A headline names lines until it has this many, or this many letters of their groups' names. */
const MOST_LINES = 4;
const MOST_LETTERS = 70;

function isRepeat(lines: readonly Line[], at: number): boolean {
  const { state, care, from } = lines[at];
  return lines
    .slice(0, at)
    .some((line) => line.state === state && line.care === care && line.from === from);
}

/** What a list's table says under a line's name. */
export function lineNote(model: Model, lines: readonly Line[], at: number): string {
  return [...(isRepeat(lines, at) ? ['the rest'] : []), ...lineTerms(model, lines[at])].join(', ');
}

/** "from phone coaching" and "at most 300", where the line has them. */
function lineTerms(model: Model, { from, most }: Line): string[] {
  return [
    ...(from ? [`from ${careName(model, from)}`] : []),
    ...(most === undefined ? [] : [`at most ${formatNumber(most)}`]),
  ];
}

/** "Uncontrolled → Visits, from phone coaching, at most 300". */
export function lineText(model: Model, line: Line): string {
  return [
    `${model.states[line.state]} → ${model.cares[line.care]}`,
    ...lineTerms(model, line),
  ].join(', ');
}

/** Short, for the names of a line's controls. */
export function lineName(model: Model, { state, care }: Line): string {
  return model.states[state] + (model.cares.length > 2 ? ` (${careName(model, care)})` : '');
}

/** When a stretch's lines hold. */
export function stretchNote(model: Model, periods: readonly number[]): string {
  const isAlways = periods.length === model.periods - 1 && periods.length > 1;
  return `for ${isAlways ? `every ${unitsOf(model).period}` : periodsPhrase(model, periods)}`;
}

/** "Gains 0.02 QALYs each: 0.005 per nurse hour and 0.1 per £1,000." */
export function lineGainText(model: Model, { gain, use }: LineGain): string {
  const rates = use.flatMap((each, resource) => {
    if (each <= 0) return [];
    const unit = resourceUnit(model, resource);
    const [scale, per] =
      isCurrency(unit) || model.resources[resource].fromCosts
        ? [1000, unit ? formatCost(1000, unit) : `${formatNumber(1000)} spent`]
        : [1, unit ? unitFor(1, unit) : `unit of ${resourceWords(model, resource)}`];
    return `${formatDigits((scale * Math.abs(gain)) / each, 3)} per ${per}`;
  });
  const each = `${gain < 0 ? 'Loses' : 'Gains'} ${valueText(model, rounded(Math.abs(gain), 3))} each`;
  const isOnePlace = use.length === 1 && use[0] === 1;
  return rates.length === 0 || isOnePlace ? `${each}.` : `${each}: ${formatList(rates)}.`;
}

/** A clinician would put the sickest first, and should hear why this list may not. */
export function aimSentence(model: Model): string {
  const unit = model.resources.length === 1 ? resourceUnit(model) : '';
  const per = unit && !isCurrency(unit) ? `per ${unitFor(1, unit)}` : 'for what it takes';
  return `The order goes by gain ${per}, not by need.`;
}

/** How to read the lines' gains. */
export function orderNote(model: Model, lines: readonly Line[]): string {
  const { period } = unitsOf(model);
  const caps = lines.some(({ most }) => most !== undefined)
    ? ' A cap saves room for later lines.'
    : '';
  return `Each gain is from one ${period} of care and all that follows from it, on average over the ${pluralOf(period)} of this list.${caps}`;
}

/** "all 350", "550 of 700" or "none of 150". */
export function servedText(model: Model, { waiting, moved }: LineOutcomes, line: number): string {
  const [people, all] = [moved, waiting].map((counts) => wholePeople(model, counts[line]));
  if (all === 0) return 'none waiting';
  if (people === all) return `all ${formatNumber(all)}`;
  return `${people === 0 ? 'none' : formatNumber(people)} of ${formatNumber(all)}`;
}

export function runOutText(model: Model, { resource, chance }: RunOut): string {
  const often = chance < 0.995 ? ` in ${chanceText(chance)} of scenarios` : '';
  return capitalized(`${runsOutPhrase(model, resource)} ${often ? 'by ' : ''}here${often}`);
}

/** The top of the first period's list. */
export function listHeadline(
  model: Model,
  list: PriorityList,
  evaluation: Evaluation,
  isOwn: boolean = false,
): Sentence {
  // A line that only takes up the rest of a capped one adds nothing to a headline.
  const lines = leadingLines(list, evaluation).filter((_, at, all) => !isRepeat(all, at));
  if (lines.length === 0)
    return say`${isOwn ? 'Your list keeps' : 'Keep'} everyone on ${baselineName(model)} for now.`;
  let letters = 0;
  const told = lines.filter(
    ({ state }, at) =>
      at < MOST_LINES && ((letters += model.states[state].length) <= MOST_LETTERS || at === 0),
  );
  const steps = told.flatMap(({ state, care, from, most }, at) => {
    const group = strong(model.states[state]);
    const isSameCare = care === told[at - 1]?.care && !told[at - 1].from;
    const step =
      from && at > 0
        ? say`step ${group} up to ${careName(model, care)}`
        : say`${!isSameCare && `${careName(model, care)} to `}${group}`;
    const quota = most !== undefined && ` (up to ${formatNumber(most)})`;
    return say`${at > 0 && ', then '}${step}${quota}${at === 0 && lines.length > 1 && ' first'}`;
  });
  const rest = told.length < lines.length && ', and on down the list';
  return say`${isOwn ? 'Your list offers' : 'Offer'} ${steps}${rest}.`;
}

/** How far the list reaches in the first period, and when it changes. */
export function listCourse(model: Model, list: PriorityList, evaluation: Evaluation): string {
  const { period } = unitsOf(model);
  const placeOf = (line: number): string => {
    const { state, care } = list[0][line];
    const isAmbiguous = list[0].some((other) => other.state === state && other.care !== care);
    return `${isAmbiguous ? `${careName(model, care)} for ` : ''}${model.states[state]}`;
  };
  const ends = runOuts(evaluation.lines[0])
    .filter(({ chance }) => chance >= 0.5)
    .map(({ resource, line }) => `${runsOutPhrase(model, resource)} at ${placeOf(line)}`);
  const busy = firstBusy(stretchAround(list, 0), evaluation);
  const wait = busy > 0 ? `It first serves anybody in ${periodsPhrase(model, [busy])}. ` : '';
  const reach = ends.length > 0 ? `This ${period} ${formatList(ends)}. ` : wait;
  if (list.length === 1) return `${reach}There is no later decision.`;
  const changes = stretchesOf(list)
    .slice(1)
    .map(([first]) => first);
  if (changes.length > 0) return `${reach}The list changes in ${periodsPhrase(model, changes)}.`;
  return `${reach}Keep to ${list[0].length > 1 ? 'this order' : 'that'} in every ${period}.`;
}
