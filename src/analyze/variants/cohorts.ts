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

/** For each resource, the scenario in which the decision takes most of it. */
export function peakUses(problem: Problem, cohorts: Cohorts, decision: Decision): Peak[] {
  const served = createCells(problem);
  const peaks = range(problem.resourceCount).map((resource) => ({ resource, scenario: 0, use: 0 }));
  cohorts.forEach((people, scenario) => {
    serveBy(problem, decision, people, served);
    for (const peak of peaks) {
      const use = useOf(problem, peak.resource, served);
      if (use > peak.use) Object.assign(peak, { scenario, use });
    }
  });
  return peaks;
}

export function firstOverrun(
  problem: Problem,
  period: number,
  cohorts: Cohorts,
  decision: Decision,
): Peak | undefined {
  return peakUses(problem, cohorts, decision).find(
    ({ resource, use }) => use > capacityLimit(problem.capacity[resource][period]),
  );
}
