import type { Evaluation } from '../evaluate/evaluate.ts';
import { formatList, unitsOf } from '../formats/numbers/display.ts';
import type { Model, Strategy } from '../model/types.ts';
import { range, sum } from '../model/vectors.ts';
import { careName } from './cares.ts';
import { groupList, periodsPhrase } from './names.ts';
import { say, strong, type Sentence } from './sentence.ts';
import { peopleText, wholePeople } from './units.ts';

const MOST_NAMES = 5;

/** "nurse visits to **A** and phone coaching to **B and C**". Empty when all have the first care. */
export function offerPhrase(model: Model, policy: readonly number[]): Sentence {
  const { states } = model;
  const cares = [...new Set(policy)].filter((care) => care > 0).sort((a, b) => b - a);
  const most = Math.max(2, MOST_NAMES + 1 - cares.length);
  return cares.flatMap((care, at) => {
    const served = states.filter((_, state) => policy[state] === care);
    const isAll = served.length === states.length && served.length > 1;
    const joint = at === 0 ? '' : at < cares.length - 1 ? ', ' : ', and ';
    return say`${joint}${careName(model, care)} to ${strong(isAll ? 'every group' : groupList(served, most))}`;
  });
}

/** Whom to serve in the first period. */
export function groupHeadline(model: Model, strategy: Strategy, isOwn: boolean = false): Sentence {
  const offer = offerPhrase(model, strategy[0]);
  return offer.length > 0
    ? say`${isOwn ? 'Your plan offers' : 'Offer'} ${offer} now.`
    : say`${isOwn ? 'Your plan keeps' : 'Keep'} everyone on ${careName(model, 0)} for now.`;
}

/** "That is 333 patients. ", or nothing when nobody is served. */
export function servedNow(model: Model, { served }: Evaluation): string {
  const people = wholePeople(model, sum(served[0].slice(1).flat()));
  return people > 0 ? `That is ${peopleText(model, people)}. ` : '';
}

/** The periods in which some group's care differs from the period before. */
export function changePeriods(strategy: Strategy): number[] {
  return range(strategy.length).filter(
    (period) =>
      period > 0 && strategy[period].some((care, state) => care !== strategy[period - 1][state]),
  );
}

function changePhrase(model: Model, before: number[], now: number[]): string {
  const movedTo = model.cares.map((_, care) =>
    groupList(
      model.states.filter((_name, state) => now[state] === care && before[state] !== care),
      3,
    ),
  );
  if (model.cares.length > 2) {
    const moves = movedTo.flatMap((groups, care) =>
      groups ? `${groups} to ${careName(model, care)}` : [],
    );
    return `move ${formatList(moves.reverse(), 3)}`;
  }
  const [stopped, added] = movedTo;
  if (added) return stopped ? `switch from ${stopped} to ${added}` : `add ${added}`;
  return `stop it for ${now.includes(1) ? stopped : 'everyone'}`;
}

/** What changes after the first period, and when. */
export function laterChanges(model: Model, strategy: Strategy): string {
  const { period: unit } = unitsOf(model);
  const changes = changePeriods(strategy);
  const last = strategy.length - 1;
  if (last === 0) return 'There is no later decision.';
  if (changes.length === 0) return `Keep to that in every ${unit}.`;
  const describe = (period: number): string =>
    `In ${period === last ? `the last ${unit}` : `${unit} ${period + 1}`}, ${changePhrase(model, strategy[period - 1], strategy[period])}.`;
  const told = changes.length === 2 ? changes : changes.slice(0, 1);
  const untold = changes.slice(told.length);
  const sentences = told.map(describe);
  if (untold.length > 0) sentences.push(`It changes again in ${periodsPhrase(model, untold)}.`);
  else if (!told.includes(last)) sentences.push('Then keep to that.');
  return sentences.join(' ');
}
