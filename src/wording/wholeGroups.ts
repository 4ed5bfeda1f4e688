// The paper's measures, which are about whole-group plans alone.

import type { Difference, Span } from '../analyze/figures/difference.ts';
import type { StochasticValue } from '../analyze/uncertainty/stochasticSolution.ts';
import { formatPercent } from '../formats/display.ts';
import type { Model } from '../model/types.ts';
import { isKnown, sizeOf } from './amounts.ts';
import { say, type Sentence } from './sentence.ts';

/** The model, and the best plan's gain, of which every share is taken. */
export interface Yardstick {
  model: Model;
  gain: number;
}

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

/** `added` is what partial coverage adds to the plan, and `room` what the ceiling leaves above it. */
export function fairnessSentence(
  { model, gain }: Yardstick,
  added: number,
  room: number | undefined,
): Sentence {
  if (room === 0) return say`Nothing: serving part of a group could not raise the gain.`;
  const size = (amount: number): Sentence => sizeOf(model, { low: amount, high: amount }, gain);
  const partial =
    added > 0
      ? say`Serving a fixed share of some groups would add ${size(added)} to this plan.`
      : say`No plan that serves a fixed share of a group was found to do better.`;
  return say`${partial}${room !== undefined && say` No plan of any kind could add more than ${size(room)}.`}`;
}

/** `choice` is what the best fixed policy does, as in "give X to Y throughout". */
export function flexibilitySentence(
  yardstick: Yardstick,
  value: Difference,
  choice: string,
): Sentence {
  return telling(
    yardstick,
    value,
    `Nothing would be lost: it is as good to ${choice}.`,
    (size) =>
      say`Changing it over time adds ${size} to the best fixed choice, which${!value.proven && ' so far'} is to ${choice}.`,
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
