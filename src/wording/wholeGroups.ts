// The paper's measures, which are about whole-group plans alone.

import { exactly, type Difference, type Span } from '../analyze/figures/difference.ts';
import type { StochasticValue } from '../analyze/uncertainty/stochasticSolution.ts';
import { formatList, formatNumber, formatPercent } from '../formats/numbers/display.ts';
import type { Model } from '../model/types.ts';
import { chanceText, isKnown, sizeOf, type Yardstick } from './amounts.ts';
import { careName } from './cares.ts';
import { groupList } from './names.ts';
import { gapSize } from './proof.ts';
import { say, type Sentence } from './sentence.ts';

const UNKNOWN = say`Not known yet: the solves behind it are not finished.`;

/** `nothing` where it is proven to be none, and no figure where the bounds give none. */
function telling(
  { model, gain }: Yardstick,
  span: Span,
  nothing: string,
  told: (size: Sentence) => Sentence,
): Sentence {
  if (span.high === 0) return [nothing];
  return isKnown(span) ? told(sizeOf(model, span, gain)) : UNKNOWN;
}

interface Rooms {
  /** What each adds to the whole-group plan. Partial coverage is null in a model too large for it. */
  partial: number | null;
  list: number | undefined;
  /** The most that any plan could. */
  ceiling: number | undefined;
  /** The whole-group plan is the best of its kind. */
  isProven: boolean;
}

export function fairnessSentence(
  { model, gain }: Yardstick,
  { partial, list = 0, ceiling, isProven }: Rooms,
): Sentence {
  if (ceiling === 0) return say`Nothing: serving part of a group could not raise the gain.`;
  const added = Math.max(partial ?? 0, list);
  const how = added === partial ? 'A fixed share of each group' : 'A priority list';
  const found =
    added > 0
      ? say`${how} would add ${sizeOf(model, exactly(added), gain)} to this plan${!isProven && ', though a better whole-group plan may exist'}.`
      : say`No plan that serves part of a group was found to do better.`;
  return say`${found}${ceiling !== undefined && ` No plan of any kind could add more than ${gapSize(model, gain, gain + ceiling, 0)}.`}`;
}

/** "give phone to A and visits to B throughout". */
function fixedChoice(model: Model, policy: number[]): string {
  const given = model.cares.flatMap((_, care) => {
    const groups = model.states.filter((_name, state) => policy[state] === care);
    return care > 0 && groups.length > 0
      ? `${careName(model, care)} to ${groupList(groups, 4)}`
      : [];
  });
  const choice =
    given.length > 0 ? `give ${formatList(given)}` : `keep everyone on ${careName(model, 0)}`;
  return `${choice} throughout${model.rules.length > 0 ? ', apart from the rules' : ''}`;
}

/** `isProven` is whether `policy` is the best fixed one. */
export function flexibilitySentence(
  yardstick: Yardstick,
  value: Difference,
  policy: number[],
  isProven: boolean,
): Sentence {
  const choice = fixedChoice(yardstick.model, policy);
  return telling(
    yardstick,
    value,
    `Nothing would be lost: it is as good to ${choice}.`,
    (size) =>
      say`Changing it over time adds ${size}. The best fixed choice ${!isProven && 'found '}is to ${choice}.`,
  );
}

export function noFixedPolicySentence(isProven: boolean): Sentence {
  return isProven
    ? say`No fixed choice of care fits the rules and the capacity, so eligibility has to change.`
    : say`No fixed choice of care was found to fit. One may still exist.`;
}

export function withdrawalSentence(yardstick: Yardstick, cost: Difference): Sentence {
  const costs = yardstick.model.neverWithdraw ? 'costs' : 'would cost';
  return telling(
    yardstick,
    cost,
    'That promise costs nothing here.',
    (size) => say`That promise ${costs} ${size}.`,
  );
}

export function noKeptPromiseSentence(isProven: boolean): Sentence {
  return isProven
    ? say`No plan that never withdraws care fits the rules and the capacity.`
    : say`No plan that never withdraws care was found to fit. One may still exist.`;
}

export function informationSentence(yardstick: Yardstick, evpi: Difference): Sentence {
  return telling(
    yardstick,
    evpi,
    'Nothing: the same plan is best whichever scenario is true.',
    (size) =>
      say`Knowing it before planning would add ${size} on average.${evpi.high < Infinity && ' No study of these estimates is worth more.'}`,
  );
}

export function oneScenarioSentence(
  yardstick: Yardstick,
  { low, high }: StochasticValue,
  isPatched: boolean,
): Sentence {
  return telling(
    yardstick,
    { low: low.low, high: high.high },
    'Nothing: planning for any one scenario does as well.',
    (size) =>
      say`Planning for one scenario${isPatched && ', and then patching that plan to fit the others,'} loses ${size}.`,
  );
}

export function patchingNote(
  { low, high }: StochasticValue,
  overrunning: number,
  changes: number,
): string {
  if (overrunning === 0)
    return 'Each scenario’s own plan fits in the others too, but earns less there.';
  const ties =
    high.absolute > low.absolute
      ? ' Equally small patches earn different totals, so the loss is a range.'
      : '';
  return `In ${chanceText(overrunning)} of cases the plan for one scenario overruns in another. A patch changes as few cells as it takes to fit them all: ${formatNumber(changes, 1)} on average.${ties}`;
}

/** The paper gives its figures as shares of a total, so a reader who compares with it needs that too. */
export function paperMeasure(
  name: string,
  ...ends: (Difference | null | undefined)[]
): string | undefined {
  const percents = ends.map((end) => (end?.proven && end.absolute > 0 ? end.percent : null));
  if (!percents.every((percent) => percent !== null)) return undefined;
  const shares = new Set(percents.map((percent) => formatPercent(percent / 100)));
  return `The paper’s ${name}, a share of the total, is ${[...shares].join(' to ')}.`;
}
