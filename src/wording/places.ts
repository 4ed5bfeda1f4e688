import { formatCount, formatList, unitsOf } from '../formats/numbers/display.ts';
import type { Move, Place } from '../model/edits/places.ts';
import { isLink, usageOf } from '../model/edits/usage.ts';
import { wholeUnits } from '../model/time.ts';
import type { Model } from '../model/types.ts';
import { careName } from './cares.ts';

export function moveName({ states, absorbingState }: Model, { state, to }: Move): string {
  return `${states[state]} to ${states[to] ?? absorbingState}`;
}

/** Such as "Usual care: Stable to Frail" or "Worth under usual care: Stable". */
export function placeName(model: Model, { field, care, state, to = 0 }: Place): string {
  const { period } = unitsOf(model);
  const [group, move] = [model.states[state], moveName(model, { state, to })];
  const under = `under ${careName(model, care)}`;
  return {
    transitions: `${model.cares[care]}: ${move}`,
    rewards: `Worth ${under}: ${group}`,
    costs: `Cost ${under}: ${group}`,
    moveRewards: `One-off worth ${under}: ${move}`,
    moveCosts: `One-off cost ${under}: ${move}`,
    finalRewards: `Worth at the end: ${group}`,
    arrivals: `New each ${period}: ${group}`,
  }[field];
}

/** What to call a parameter that stands for this cell, in formulas and on the page. */
export function parameterWords(model: Model, place: Place): { name: string; label: string } {
  const { field, care, state, to } = place;
  const noun = {
    rewards: 'worth',
    costs: 'cost',
    finalRewards: 'final',
    arrivals: 'new',
    moveRewards: 'worth of',
    moveCosts: 'cost of',
    transitions: '',
  }[field];
  const subject = to === undefined ? model.states[state] : moveName(model, { state, to });
  return {
    name: `${care > 0 ? model.cares[care] : ''} ${noun} ${subject}`,
    label: placeName(model, place),
  };
}

function usersOf(model: Model, name: string): string[] {
  const { places = [], parameters = [], resources = [] } = usageOf(model, name) ?? {};
  const inParameter = (user: string): string =>
    isLink(model, user) ? placeName(model, { ...usageOf(model, user)!.places[0], care: 0 }) : user;
  return [
    ...places.map((place) => placeName(model, place)),
    ...parameters.map(inParameter),
    ...resources,
  ];
}

/** Where a parameter or a table is used. Empty if nowhere. */
export function usageText(model: Model, name: string): string {
  return formatList(
    [...new Set(usersOf(model, name))].map((user) => `“${user}”`),
    4,
  );
}

/** "5 years" or "1 quarter". */
export function lengthText(years: number): string | undefined {
  const whole = wholeUnits(years);
  return whole && formatCount(...whole);
}

/** "a year" or "in 5 years". */
export function perText(years: number): string {
  const [count, unit] = wholeUnits(years) ?? [];
  return count === 1 ? `a ${unit}` : `in ${lengthText(years)}`;
}
