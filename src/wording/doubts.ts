import { formatList, formatNumber, unitsOf } from '../formats/numbers/display.ts';
import type { Doubt } from '../model/doubts.ts';
import { periodYears } from '../model/time.ts';
import type { Model } from '../model/types.ts';
import { careName } from './cares.ts';

export const ARRIVALS_AGE =
  'New arrivals get the same risk as those who were there from the start, as if they had aged ' +
  'with them. If they are much younger, make age bands into groups of their own.';

export function doubtText(model: Model, { kind, states = [], care = 0 }: Doubt): string {
  const { people, period, reward } = unitsOf(model);
  const names = formatList(
    states.map((state) => model.states[state]),
    4,
  );
  const [first, own] = [0, care].map((at) => careName(model, at));
  switch (kind) {
    case 'unreached':
      return `No ${people} ever reach ${names}.`;
    case 'idle care':
      return `Nothing differs yet between ${first} and ${own}, so there is nothing to gain.`;
    case 'unfilled row':
      return `Under ${own} nobody ever leaves ${names}. Is that row filled in?`;
    case 'worthless':
      return `Time in ${names} is worth nothing.`;
    case 'yearly worths':
      return `A ${period} in full health is worth ${formatNumber(periodYears(model) ?? 1)} ${reward}. Are these utilities, the worth of a whole year?`;
    case 'no group fits':
      return 'No whole group fits at the start, so the plan has to wait. A priority list or smaller groups would fit.';
    case 'free care':
      return `No resource limits ${own}. Say what one person takes.`;
    case 'missing counts':
      return `Some counts are missing for ${names}, so those chances are taken as certain.`;
    case 'arrivals age':
      return ARRIVALS_AGE;
    case 'undrawn intervals':
      return 'Named scenarios draw nothing, so the parameters’ intervals are not used.';
  }
}
