import { isBetter } from '../../analyze/isBetter.ts';
import type { Evaluation } from '../../evaluate/evaluate.ts';
import {
  capitalized,
  formatCount,
  formatList,
  formatNumber,
  formatPercent,
  unitsOf,
} from '../../formats/display.ts';
import type { Problem } from '../../model/problem.ts';
import type { Model, Rule, Strategy } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import type { Solved, Unsolved } from '../../solve/types.ts';
import { capacityText, pluralOf, rewardText } from './units.ts';

const MOST_NAMES = 5;
const LETTERS_PER_NAME = 24;

/** "A, B and 4 other groups". Long names leave room for fewer than `most`. */
export function groupList(names: readonly string[], most: number): string {
  const fits = (shown: readonly string[]): boolean =>
    shown.length <= 1 || shown.join('').length <= most * LETTERS_PER_NAME;
  if (names.length <= most && fits(names)) return formatList(names);
  let shown = names.slice(0, Math.min(most, names.length) - 1);
  while (!fits(shown)) shown = shown.slice(0, -1);
  return formatList([...shown, formatCount(names.length - shown.length, 'other group')]);
}

/** Periods from 0, in order, as "1–3, 5 and 8". */
function periodRanges(periods: readonly number[], most: number = 5): string {
  const starts = periods.filter((period, at) => periods[at - 1] !== period - 1);
  const ends = periods.filter((period, at) => periods[at + 1] !== period + 1);
  const ranges = starts.map((start, at) =>
    start === ends[at] ? `${start + 1}` : `${start + 1}–${ends[at] + 1}`,
  );
  return ranges.length > most
    ? `${ranges.slice(0, most - 1).join(', ')} and later`
    : formatList(ranges);
}

/** "quarter 3" or "quarters 1–3 and 5". */
export function periodsPhrase(model: Model, periods: readonly number[]): string {
  const { period } = unitsOf(model);
  return `${periods.length === 1 ? period : pluralOf(period)} ${periodRanges(periods)}`;
}

/** The rules that the horizon reaches, each with its periods in words. */
export function rulesInForce(model: Model): (Rule & { when: string })[] {
  return model.rules.flatMap((rule) => {
    const { from = 1, to = model.periods } = rule;
    const periods = range(Math.min(to, model.periods - 1)).slice(from - 1);
    return periods.length > 0 ? { ...rule, when: periodsPhrase(model, periods) } : [];
  });
}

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

export function isSame(value: number, other: number): boolean {
  return !isBetter(value, other) && !isBetter(other, value);
}

/** A percentage of a total that is not positive means nothing, so those get the amount. */
export function sizeOfDifference(model: Model, value: number, base: number): string {
  const amount = Math.abs(value - base);
  return base > 0 ? formatPercent(amount / base) : rewardText(model, amount);
}

/** "4.2% more than sickest first". */
export function comparedWith(model: Model, value: number, base: number, baseName: string): string {
  if (isSame(value, base)) return `the same as ${baseName}`;
  return `${sizeOfDifference(model, value, base)} ${value > base ? 'more' : 'less'} than ${baseName}`;
}

/** Rounded up, since it is a guarantee. */
export function gapSize(model: Model, { value }: Solved, bound: number): string {
  if (value <= 0) return sizeOfDifference(model, bound, value);
  const gap = (bound - value) / value;
  const step = gap < 0.01 ? 1e-4 : 1e-3;
  return formatPercent(Math.max(1, Math.ceil(gap / step - 1e-6)) * step);
}

/** What is guaranteed about the solver's plan. */
export function guarantee(model: Model, solution: Solved): string {
  if (solution.status === 'optimal')
    return 'No other plan that fits in every scenario does better.';
  if (solution.bound === null)
    return 'This plan fits in every scenario. Whether a better one exists is not yet known.';
  return `No plan can beat this one by more than ${gapSize(model, solution, solution.bound)}. That is a limit of the proof, not a known loss: it may well be the best already.`;
}

/** Why there is no plan, for a place whose heading has already said that there is none. */
export function causeOf({ reason }: Unsolved): string {
  return capitalized(reason.replace(/^No plan fits: /, ''));
}

export function periodsOver({ capacityUse }: Evaluation): number[] {
  return range(capacityUse.length).filter((period) => capacityUse[period].scenariosOver > 0);
}

/** Which period overruns, by how much and in how many scenarios. */
export function overrunPhrase(
  model: Model,
  problem: Problem,
  evaluation: Evaluation,
  period: number,
): string {
  const { most, scenariosOver } = evaluation.capacityUse[period];
  const amount = capacityText(model, most - problem.capacity[period]);
  const where = `in ${periodsPhrase(model, [period])}`;
  if (problem.scenarioCount === 1) return `${where} by ${amount}`;
  return `${where} by up to ${amount}, in ${formatNumber(scenariosOver)} of ${formatCount(problem.scenarioCount, 'scenario')}`;
}

/** Why a plan cannot be carried out. Undefined when it can. */
export function planFault(
  model: Model,
  problem: Problem,
  evaluation: Evaluation,
): string | undefined {
  const over = periodsOver(evaluation);
  if (over.length > 0) {
    const others = over.length > 1 ? ` Also over in ${periodsPhrase(model, over.slice(1))}.` : '';
    return `Over capacity ${overrunPhrase(model, problem, evaluation, over[0])}.${others}`;
  }
  const [breach] = evaluation.breaches;
  if (!breach) return undefined;
  return `It withdraws special care from ${model.states[breach.state]} in ${periodsPhrase(model, [breach.period])}, which this model does not allow.`;
}
