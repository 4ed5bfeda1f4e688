import { serve, type AnyPlan } from '../../evaluate/allocation.ts';
import { createCells, createPeople, moveOn, useOf } from '../../model/flow.ts';
import { capacityLimit, type Problem } from '../../model/problem.ts';
import { range } from '../../model/vectors.ts';

/** Each scenario's people in one period, for a search that decides period by period. */
export type Cohorts = Float64Array[];

/** One period's decision: a care for each state, or shares by care and state. */
export type Decision = { policy: number[] } | { shares: number[][] };

function serveBy(
  problem: Problem,
  decision: Decision,
  people: Float64Array,
  served: Float64Array,
): void {
  const plan: AnyPlan =
    'policy' in decision
      ? { kind: 'groups', strategy: [decision.policy] }
      : { kind: 'coverage', coverage: [decision.shares] };
  serve(problem, plan, 0, people, served);
}

export function initialCohorts(problem: Problem): Cohorts {
  const people = createPeople(problem);
  people.set(problem.initial);
  return range(problem.scenarioCount).map(() => people);
}

export function advance(
  problem: Problem,
  period: number,
  cohorts: Cohorts,
  decision: Decision,
): Cohorts {
  const served = createCells(problem);
  const width = problem.stateCount + 1;
  // One buffer, since a small array of its own for each scenario costs more than its move.
  const all = new Float64Array(cohorts.length * width);
  return cohorts.map((people, scenario) => {
    const next = all.subarray(scenario * width, (scenario + 1) * width);
    serveBy(problem, decision, people, served);
    moveOn(problem, scenario, period, served, next);
    return next;
  });
}

export interface Peak {
  resource: number;
  scenario: number;
  use: number;
}

/** By resource and scenario: what the decision takes. */
export function usesOf(problem: Problem, cohorts: Cohorts, decision: Decision): Float64Array[] {
  const served = createCells(problem);
  const uses = problem.use.map(() => new Float64Array(cohorts.length));
  cohorts.forEach((people, scenario) => {
    serveBy(problem, decision, people, served);
    uses.forEach((row, resource) => (row[scenario] = useOf(problem, resource, served)));
  });
  return uses;
}

/** For each resource, the scenario that takes most of it. */
export function peaksOf(uses: Float64Array[]): Peak[] {
  return uses.map((row, resource) => {
    let scenario = 0;
    for (let at = 1; at < row.length; at++) if (row[at] > row[scenario]) scenario = at;
    return { resource, scenario, use: row[scenario] };
  });
}

export function firstOverrun(
  problem: Problem,
  period: number,
  uses: Float64Array[],
): Peak | undefined {
  return peaksOf(uses).find(
    ({ resource, use }) => use > capacityLimit(problem.capacity[resource][period]),
  );
}
