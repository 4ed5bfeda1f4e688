// How a plan does in scenarios that it was not fitted to, and with whole individuals.

import { hasUntried } from '../analyze/uncertainty/freshScenarios.ts';
import type { Outcomes } from '../analyze/uncertainty/outcomes.ts';
import type { Rolling } from '../analyze/uncertainty/realPatients.ts';
import {
  formatCount,
  formatList,
  formatNumber,
  formatPercent,
  rounded,
  unitsOf,
} from '../formats/numbers/display.ts';
import type { Model, PlanKind } from '../model/types.ts';
import { chanceText, marginText, type Yardstick } from './amounts.ts';
import { amountOfResource } from './capacity.ts';
import { say, strong, type Sentence } from './sentence.ts';
import { valueText } from './units.ts';

/** Fewer runs say nothing about the gain, and one has no margin. */
const FEWEST_RUNS = 5;

/** An overrun is a rough figure, so it gets few digits. */
function overrunText(model: Model, { byResource }: Outcomes, which: 'typical' | 'worst'): string {
  return formatList(
    byResource.flatMap(({ chance, [which]: amount }, resource) =>
      chance > 0
        ? amountOfResource(model, amount >= 100 ? Math.round(amount) : rounded(amount, 2), resource)
        : [],
    ),
  );
}

function overrunPhrase(model: Model, outcomes: Outcomes, cases: string): Sentence {
  const chance = strong(chanceText(outcomes.overrunChance));
  return say`overruns the capacity at some point in ${chance} of ${cases}, by ${overrunText(model, outcomes, 'typical')} on average`;
}

function meanText(model: Model, { mean, standardError }: Outcomes): Sentence {
  const digits =
    standardError > 0 && mean !== 0 ? Math.ceil(Math.log10(Math.abs(mean) / standardError)) + 1 : 6;
  return strong(valueText(model, rounded(mean, Math.max(2, Math.min(6, digits)))));
}

export function freshSentence(model: Model, found: Outcomes, ownGain: number): Sentence {
  if (found.count === 0)
    return say`Not known yet: no plan without some of the scenarios was finished.`;
  const subject = model.recipe ? 'it' : 'a plan made this way';
  const against = hasUntried(model, found)
    ? '; the others are not tried yet'
    : `, against ${formatNumber(ownGain)} in its own`;
  const gains = say`In ${formatCount(found.count, 'scenario')} that it was not fitted to, ${subject} gains ${meanText(model, found)} on average${against}.`;
  if (model.resources.length === 0) return gains;
  return say`${gains} It ${found.overrunChance > 0 ? overrunPhrase(model, found, 'cases') : 'stays within capacity in all of them'}.`;
}

export function simulationSentence(model: Model, kind: PlanKind, found: Outcomes): Sentence {
  const gains = say`gains ${meanText(model, found)} (${marginText(found)}) on average`;
  if (model.resources.length === 0) return say`The plan ${gains}.`;
  if (kind === 'list') {
    return found.overrunChance > 0
      ? say`The list ${gains}. The care that the rules force ${overrunPhrase(model, found, 'runs')}.`
      : say`The list ${gains} and never overruns, since it serves only as many as there is room for.`;
  }
  const fit =
    found.overrunChance > 0
      ? overrunPhrase(model, found, 'runs')
      : 'stays within capacity in every run';
  return say`Kept as it is, the plan ${fit}.`;
}

/** Against a plan that is not proven, or with re-solves skipped, the difference is not that of planning again. */
export function isRollingComparable({ count, skipped }: Rolling, isProven: boolean): boolean {
  return isProven && count >= FEWEST_RUNS && skipped === 0;
}

export function rollingSentence(
  { model, gain }: Yardstick,
  rolling: Rolling,
  isProven: boolean,
): Sentence {
  const { overrunChance, mean, standardError } = rolling;
  const hasReviews = model.reviewEvery > 1;
  const when = hasReviews ? 'at each review' : `each ${unitsOf(model).period}`;
  const cause = hasReviews ? 'between reviews or where care is forced' : 'where care is forced';
  const overruns =
    overrunChance === 0
      ? 'never overruns'
      : `overruns only ${cause} (${chanceText(overrunChance)} of runs)`;
  const isClear = Math.abs(mean) > 2 * standardError + 1e-7 * Math.abs(gain);
  const change = isClear
    ? say` and gains ${strong(`${valueText(model, rounded(Math.abs(mean), 2))} ${mean > 0 ? 'more' : 'less'}`)}`
    : ', with no clear gain or loss';
  return say`Planning again ${when} from the actual counts ${overruns}${isRollingComparable(rolling, isProven) && change}.`;
}

export function freshNote(model: Model, found: Outcomes): string {
  const method = model.recipe
    ? `They are further draws with the same uncertainty, so the mean is good to ${marginText(found)}.`
    : 'The scenarios are listed, so each is left out in turn, and tests a plan made without it.';
  return found.overrunChance > 0
    ? `${method} The largest overrun was ${overrunText(model, found, 'worst')}.`
    : method;
}

export function simulationNote(model: Model, rolling: Rolling | undefined): string {
  const method = `Real ${unitsOf(model).people} move by chance. Each run draws a scenario and follows them through it one by one.`;
  if (!rolling?.skipped) return method;
  return `${method} At ${formatPercent(rolling.skipped)} of reviews there was no time to plan again, so the last plan was trimmed to fit.`;
}
