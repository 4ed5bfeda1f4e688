import { quoted } from '../model/place.ts';
import { capacityLimit, FREE, rowOf, type Problem } from '../model/problem.ts';
import { range } from '../model/vectors.ts';

/** Multiplications allowed for the check, which leaves the other periods to the search. */
const EXACT_WORK = 2e7;

/** Such as "month 3", for a period counted from 0. */
export function periodName({ units }: Problem, period: number): string {
  return `${units.period || 'period'} ${period + 1}`;
}

/** The rules, with all that never withdrawing care adds to them before and after. */
export function impliedRules(problem: Problem): Int8Array {
  const { stateCount } = problem;
  const forced = problem.forced.slice();
  if (!problem.neverWithdraw) return forced;
  for (let cell = stateCount; cell < forced.length; cell++) {
    if (forced[cell] === FREE && forced[cell - stateCount] === 1) forced[cell] = 1;
  }
  for (let cell = forced.length - stateCount - 1; cell >= 0; cell--) {
    if (forced[cell] === FREE && forced[cell + stateCount] === 0) forced[cell] = 0;
  }
  return forced;
}

function explainWithdrawal(problem: Problem, forced: Int8Array): string | undefined {
  const { stateCount, stateNames, neverWithdraw } = problem;
  const cell = forced.findIndex((action, at) => action === 0 && forced[at - stateCount] === 1);
  if (!neverWithdraw || cell < 0) return undefined;
  return (
    `The rules give ${quoted(stateNames[cell % stateCount])} regular care in ` +
    `${periodName(problem, Math.floor(cell / stateCount))} after special care, but care may never be withdrawn.`
  );
}

/** The least capacity that the forced care of `period` takes, whatever is done before it. */
function leastForcedUse(
  problem: Problem,
  forced: Int8Array,
  scenario: number,
  period: number,
): number {
  const { stateCount, transitions } = problem;
  let load = problem.resourceUse.map((use, at) =>
    forced[period * stateCount + at] === 1 ? use : 0,
  );
  let least = 0;
  for (let earlier = period - 1; earlier >= 0; earlier--) {
    const later = load;
    load = new Float64Array(stateCount).fill(Infinity);
    for (let state = 0; state < stateCount; state++) {
      least += problem.arrivals[state] * later[state];
      for (let action = 0; action < 2; action++) {
        if (forced[earlier * stateCount + state] === 1 - action) continue;
        const row = rowOf(problem, scenario, action, state) * (stateCount + 1);
        let expected = 0;
        for (let to = 0; to < stateCount; to++) expected += transitions[row + to] * later[to];
        load[state] = Math.min(load[state], expected);
      }
    }
  }
  return problem.initial.reduce((total, people, state) => total + people * load[state], least);
}

function explainOverflow(problem: Problem, forced: Int8Array, period: number): string | undefined {
  const needs = range(problem.scenarioCount).map((at) =>
    leastForcedUse(problem, forced, at, period),
  );
  const need = Math.max(...needs);
  const capacity = problem.capacity[period];
  if (need <= capacityLimit(capacity) * (1 + 1e-12)) return undefined;
  const served = problem.stateNames.filter(
    (_, at) => forced[period * problem.stateCount + at] === 1,
  );
  const unit = problem.units.capacity ? ` ${problem.units.capacity}` : '';
  const where = needs.length > 1 ? ` in scenario ${needs.indexOf(need) + 1}` : '';
  const digits = Math.min(12, Math.max(4, Math.ceil(Math.log10(need / (need - capacity))) + 2));
  const shown = (value: number): string =>
    value.toLocaleString('en-US', { maximumSignificantDigits: digits });
  return (
    `In ${periodName(problem, period)} the rules force special care for ` +
    `${served.map(quoted).join(', ')}, which takes at least ${shown(need)}${where}, ` +
    `but the capacity is ${shown(capacity)}${unit}.`
  );
}

/** Periods that force special care, cheapest to check and likeliest to fail first. */
function suspectPeriods(problem: Problem, forced: Int8Array): number[] {
  const { stateCount, capacity } = problem;
  const pressure = range(problem.decisionCount).map((period) => {
    const cells = forced.subarray(period * stateCount, (period + 1) * stateCount);
    const load = cells.reduce(
      (sum, cell, at) => sum + (cell === 1 ? problem.resourceUse[at] : 0),
      0,
    );
    return load / capacityLimit(capacity[period]);
  });
  const workPerPeriod = 2 * problem.scenarioCount * stateCount ** 2;
  let work = 0;
  return range(problem.decisionCount)
    .filter((period) => pressure[period] > 0)
    .sort((a, b) => pressure[b] / Math.sqrt(b + 1) - pressure[a] / Math.sqrt(a + 1))
    .filter((period, rank) => (work += period * workPerPeriod) <= EXACT_WORK || rank === 0)
    .sort((a, b) => a - b);
}

/**
 * A proof that no strategy follows the rules and fits, as a sentence that names the period.
 * Undefined proves nothing: only a full search finds every such model.
 */
export function explainNoFit(problem: Problem): string | undefined {
  const forced = impliedRules(problem);
  let reason = explainWithdrawal(problem, forced);
  for (const period of suspectPeriods(problem, forced)) {
    reason ??= explainOverflow(problem, forced, period);
  }
  return reason;
}
