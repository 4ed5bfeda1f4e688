import { unitsOf } from '../formats/display.ts';
import type { Model, Strategy } from '../model/types.ts';
import { range } from '../model/vectors.ts';
import { groupList, periodsPhrase } from './names.ts';

const MOST_NAMES = 5;

/** The groups that get special care in the first period. Undefined when there are none. */
export function groupsServedNow({ states }: Model, strategy: Strategy): string | undefined {
  const served = states.filter((_, state) => strategy[0][state] === 1);
  if (served.length === 0) return undefined;
  return served.length === states.length && served.length > 1
    ? 'every group'
    : groupList(served, MOST_NAMES);
}

/** What changes after the first period, and when. */
export function laterChanges(model: Model, strategy: Strategy): string {
  const { period: unit } = unitsOf(model);
  const changes = range(strategy.length).filter(
    (period) =>
      period > 0 && strategy[period].some((cell, state) => cell !== strategy[period - 1][state]),
  );
  const last = strategy.length - 1;
  if (last === 0) return 'There is no later decision.';
  if (changes.length === 0) return `Keep to that in every ${unit}.`;
  const describe = (period: number): string => {
    const [stopped, added] = [0, 1].map((action) =>
      groupList(
        model.states.filter(
          (_, state) =>
            strategy[period][state] === action && strategy[period - 1][state] !== action,
        ),
        3,
      ),
    );
    const change =
      added && stopped
        ? `switch from ${stopped} to ${added}`
        : added
          ? `add ${added}`
          : `stop it for ${strategy[period].includes(1) ? stopped : 'everyone'}`;
    return `In ${period === last ? `the last ${unit}` : `${unit} ${period + 1}`}, ${change}.`;
  };
  const told = changes.length === 2 ? changes : changes.slice(0, 1);
  const untold = changes.slice(told.length);
  const sentences = told.map(describe);
  if (untold.length > 0) sentences.push(`It changes again in ${periodsPhrase(model, untold)}.`);
  else if (!told.includes(last)) sentences.push('Then keep to that.');
  return sentences.join(' ');
}
