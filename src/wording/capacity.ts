import type { CapacityCurve } from '../analyze/capacity/capacityCurve.ts';
import type { ListCurve } from '../analyze/capacity/listCurve.ts';
import { nextStep, stepAt } from '../analyze/capacity/staircase.ts';
import { exactly, type Span } from '../analyze/figures/difference.ts';
import {
  capitalized,
  formatList,
  formatNumber,
  isCurrency,
  rounded,
  unitsOf,
} from '../formats/numbers/display.ts';
import type { Model } from '../model/types.ts';
import { amountText, isKnown, sizeOf, type Yardstick } from './amounts.ts';
import { say, strong, type Sentence } from './sentence.ts';
import { capacityText, resourceUnit, resourceWords, unitFor, valueText } from './units.ts';

/** Below this share of the gain, two searches for the same list can differ. */
const NEXT_TO_NOTHING = 0.004;

/** What some more of one resource would add. */
export interface Addition extends Span {
  resource: number;
  level: number;
  extra: number;
}

/** "12 nurse hours" or, for a resource without a unit, "300 of the budget". */
export function amountOfResource(model: Model, amount: number, resource: number): string {
  const text = capacityText(model, amount, resource);
  return resourceUnit(model, resource) ? text : `${text} of the ${resourceWords(model, resource)}`;
}

/** "50 more places" or "£5,000 more". */
export function moreText(model: Model, { resource, extra }: Addition): string {
  const unit = resourceUnit(model, resource);
  if (isCurrency(unit)) return `${capacityText(model, extra, resource)} more`;
  return `${formatNumber(extra)} more ${unit ? unitFor(extra, unit) : resourceWords(model, resource)}`;
}

/** The average over the addition: "0.06 QALYs per hour". Money goes by the thousand where that reads better. */
export function eachUnitText(model: Model, { resource, extra, low, high }: Addition): string {
  const unit = resourceUnit(model, resource);
  const step = isCurrency(unit) && extra >= 1000 ? 1000 : 1;
  const each = isCurrency(unit) ? capacityText(model, step, resource) : unitFor(1, unit) || 'unit';
  const [least, most] = [low, high].map((added) => (step * added) / extra);
  const span = low === high ? exactly(rounded(least, 2)) : { low: least, high: most };
  return `${amountText(model, span)} per ${each}`;
}

function isSlack({ gain }: Yardstick, { high }: Span): boolean {
  return high <= NEXT_TO_NOTHING * Math.abs(gain);
}

export function additionSentence(yardstick: Yardstick, addition: Addition): Sentence {
  const { model, gain } = yardstick;
  const more = `${moreText(model, addition)} in each ${unitsOf(model).period}`;
  if (isSlack(yardstick, addition))
    return say`${more} would add ${strong(addition.high > 0 ? 'next to nothing' : 'nothing')}.`;
  if (!isKnown(addition)) return say`What ${more} would add is not known yet.`;
  return say`${more} would add ${sizeOf(model, addition, gain)}.`;
}

/** Which of several resources limit the plan. */
export function limitsSentence(yardstick: Yardstick, additions: Addition[]): Sentence {
  const { model } = yardstick;
  const named = (some: Addition[]): string =>
    formatList(some.map(({ resource }) => `the ${resourceWords(model, resource)}`));
  const slack = additions.filter((addition) => isSlack(yardstick, addition));
  const limiting = additions.filter((addition) => addition.low > 0 && !slack.includes(addition));
  const open = additions.filter(
    (addition) => !slack.includes(addition) && !limiting.includes(addition),
  );
  if (slack.length === additions.length)
    return say`None alone: a little more of any one of them would add next to nothing.`;
  // What each adds for the same share of its own capacity.
  const rate = ({ level, extra }: Addition): number => level / extra;
  const leader = limiting.find((one) =>
    limiting.every((other) => other === one || one.low * rate(one) > other.high * rate(other)),
  );
  const most = leader && limiting.length > 1 && say`, and most of all ${strong(named([leader]))}`;
  const all = capitalized(named(limiting));
  const limits = limiting.length > 0 && say`${most ? all : strong(all)}${most}. `;
  const spare = slack.length > 0 && `Adding to ${named(slack)} alone would gain next to nothing. `;
  return say`${limits}${spare}${open.length > 0 && `For ${named(open)} it is not settled yet.`}`;
}

/** An axis's or a column's name: "Capacity (places)" or "Nurse hours". */
export function capacityAxis(model: Model, resource: number): string {
  const [{ name }, unit] = [model.resources[resource], resourceUnit(model, resource)];
  return unit && !name.toLowerCase().includes(unit.toLowerCase()) ? `${name} (${unit})` : name;
}

export function curveNotes(
  model: Model,
  resource: number,
  curve: CapacityCurve | ListCurve | undefined,
): string {
  const notes = [
    curve?.withdrawn &&
      'A plan beat one of the curve’s own bounds, so its proofs and its ceiling are withdrawn.',
    model.resources.length > 1 && 'The other resources stay as they are.',
    Array.isArray(model.resources[resource].capacity) &&
      `The capacity shown is the highest ${unitsOf(model).period}’s. The others scale with it.`,
    curve &&
      'steps' in curve &&
      curve.unit > 1 &&
      `The curve is worked out every ${capacityText(model, curve.unit, resource)}.`,
  ];
  return notes.filter(Boolean).join(' ');
}

/** Where no plan is at hand. Only a proof allows "does not fit". */
export function noFitSentence(
  model: Model,
  curve: CapacityCurve,
  resource: number,
  level: number,
  isProven: boolean,
): Sentence {
  const at = (capacity: number): Sentence => strong(capacityText(model, capacity, resource));
  const next = nextStep(curve.steps, level);
  const alone = model.resources.length > 1 ? ' of this resource alone' : '';
  if (!next) {
    return curve.noFitUpTo >= curve.end
      ? say`No capacity${alone} makes a plan fit.`
      : say`No plan was found to fit at any capacity${alone}. One may still exist.`;
  }
  return isProven || level <= curve.noFitUpTo
    ? say`The care that the rules force does not fit now. It does with ${at(next.capacity)}.`
    : say`No plan was found to fit now, though one may exist. One fits with ${at(next.capacity)}.`;
}

/** Where whole groups next do better. A size is given only between proven steps. */
export function nextStepSentence(
  model: Model,
  curve: CapacityCurve,
  resource: number,
  level: number,
): Sentence {
  const [now, next] = [stepAt(curve.steps, level), nextStep(curve.steps, level)];
  const at = (capacity: number): string => capacityText(model, capacity, resource);
  if (!now) return [];
  if (!curve.proven) return next ? say`A better plan is known at ${at(next.capacity)}.` : [];
  if (next)
    return say`The plan next improves at ${at(next.capacity)}, by ${valueText(model, next.value - now.value)}.`;
  return now.capacity === 0
    ? say`The best plan uses none.`
    : say`The best plan for any capacity already fits in ${at(now.capacity)}.`;
}
