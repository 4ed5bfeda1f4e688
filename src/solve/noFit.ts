import { addExpected, arrivalsWorth, createCells, createPeople, movesOf } from '../model/flow.ts';
import { quoted } from '../model/place.ts';
import { allowedCares, capacityLimit, lowestCare, type Problem } from '../model/problem.ts';
import { USUAL_CARES } from '../model/types.ts';
import { range, sum } from '../model/vectors.ts';
import { bestAllowed } from './backwardInduction.ts';
import { impliedRules } from './impliedRules.ts';

/** Multiplications allowed for the check, which leaves the other periods to the search. */
const EXACT_WORK = 2e7;

/** One resource in one period, with the least that one person of each state takes of it. */
interface Demand {
  resource: number;
  period: number;
  least: number[];
}

/** Such as "month 3", for a period counted from 0. */
export function periodName({ units }: Problem, period: number): string {
  return `${units.period || 'period'} ${period + 1}`;
}

function careName({ careNames }: Problem, care: number): string {
  const name = careNames[care];
  return USUAL_CARES.includes(name) ? name.toLowerCase() : quoted(name);
}

function explainClash(problem: Problem, implied: Uint8Array): string | undefined {
  const { stateCount, stateNames, reviews } = problem;
  const cell = implied.indexOf(0);
  if (cell < 0) return undefined;
  const period = Math.floor(cell / stateCount);
  const names = (cares: number[]): string =>
    cares.map((care) => careName(problem, care)).join(' or ');
  const earlier = range(problem.careCount).filter(
    (care) => (implied[cell - stateCount] >> care) & 1,
  );
  return (
    `The rules give ${quoted(stateNames[cell % stateCount])} ` +
    `${names(allowedCares(problem, period, cell % stateCount))} in ${periodName(problem, period)} after ${names(earlier)}, but ` +
    (reviews[period] ? 'care may never be withdrawn.' : 'the plan may change only at a review.')
  );
}

/** The least that the demand takes in one scenario, whatever is done before it. */
function leastUse(problem: Problem, scenario: number, { period, least }: Demand): number {
  // The most of its negative, so that the best care is the one that leads to the least use.
  const worth = createPeople(problem);
  worth.set(least.map((use) => -use));
  const [cells, decide] = [createCells(problem), bestAllowed(problem)];
  let total = 0;
  for (let earlier = period - 1; earlier >= 0; earlier--) {
    total += arrivalsWorth(problem, scenario, earlier, worth);
    decide(earlier, addExpected(problem, scenario, earlier, worth, cells.fill(0)), worth);
  }
  return -problem.initial.reduce((all, people, state) => all + people * worth[state], total);
}

/** Such as `special care for "A", "B"`. */
function forcedCare(problem: Problem, { period, least }: Demand): string {
  const careOf = (state: number): number =>
    lowestCare(problem.allowed[period * problem.stateCount + state]);
  const states = range(problem.stateCount).filter((state) => least[state] > 0);
  return [...new Set(states.map(careOf))]
    .map((care) => {
      const names = states
        .filter((state) => careOf(state) === care)
        .map((state) => quoted(problem.stateNames[state]));
      return `${careName(problem, care)} for ${names.join(', ')}`;
    })
    .join(' and ');
}

function explainOverflow(problem: Problem, demand: Demand): string | undefined {
  const { resource, period } = demand;
  const needs = range(problem.scenarioCount).map((at) => leastUse(problem, at, demand));
  const need = Math.max(...needs);
  const capacity = problem.capacity[resource][period];
  if (need <= capacityLimit(capacity) * (1 + 1e-12)) return undefined;
  const unit = problem.resourceUnits[resource] ? ` ${problem.resourceUnits[resource]}` : '';
  const which = problem.resourceCount > 1 ? ` of ${quoted(problem.resourceNames[resource])}` : '';
  const where = needs.length > 1 ? ` in scenario ${needs.indexOf(need) + 1}` : '';
  const digits = Math.min(12, Math.max(4, Math.ceil(Math.log10(need / (need - capacity))) + 2));
  const shown = (value: number): string =>
    value.toLocaleString('en-US', { maximumSignificantDigits: digits });
  return (
    `In ${periodName(problem, period)} the rules force ${forcedCare(problem, demand)}, ` +
    `which takes at least ${shown(need)}${where}, but the capacity${which} is ${shown(capacity)}${unit}.`
  );
}

/** The demands that the rules force: those that are cheapest to check and likeliest to fail. */
function suspectDemands(problem: Problem): Demand[] {
  const { stateCount, careCount, scenarioCount, capacity } = problem;
  const demands = problem.use.flatMap((use, resource) =>
    range(problem.decisionCount).map((period) => {
      const least = range(stateCount).map((state) =>
        Math.min(
          ...allowedCares(problem, period, state).map((care) => use[care * stateCount + state]),
        ),
      );
      const pressure = sum(least) / capacityLimit(capacity[resource][period]);
      return { resource, period, least, urgency: pressure / Math.sqrt(period + 1) };
    }),
  );
  const workPerPeriod = scenarioCount * careCount * movesOf(problem).count;
  let work = 0;
  return demands
    .filter(({ urgency }) => urgency > 0)
    .sort((a, b) => b.urgency - a.urgency)
    .filter(({ period }, rank) => (work += period * workPerPeriod) <= EXACT_WORK || rank === 0)
    .sort((a, b) => a.period - b.period);
}

/**
 * A proof that no strategy follows the rules and fits, as a sentence that names the period.
 * Undefined proves nothing: only a full search finds every such model.
 */
export function explainNoFit(problem: Problem): string | undefined {
  const allowed = impliedRules(problem);
  let reason = explainClash(problem, allowed);
  if (reason) return reason;
  const implied = { ...problem, allowed };
  for (const demand of suspectDemands(implied)) reason ??= explainOverflow(implied, demand);
  return reason;
}
