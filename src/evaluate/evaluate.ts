import { createCells, createPeople, useOf } from '../model/flow.ts';
import { capacityLimit, strategyUnderRules, type Problem } from '../model/problem.ts';
import type { CarePlan, PriorityList, Strategy } from '../model/types.ts';
import { filled, range, rowsOf } from '../model/vectors.ts';
import { byCare, createTrace, type AnyPlan, type LineTrace } from './allocation.ts';
import { findBreaches, type Breach } from './breaches.ts';
import { createVectors, followCohort } from './cohort.ts';

/** The use of one resource in one decision period, over the scenarios. */
export interface PeriodUse {
  least: number;
  /** Weighted by scenario. */
  mean: number;
  most: number;
  /** The scenario that uses `most`, and so limits the plan. */
  limitingScenario: number;
  scenariosOver: number;
}

/** A list in one decision period, by line and weighted by scenario. */
export interface LineOutcomes {
  waiting: Float64Array;
  moved: Float64Array;
  /** By resource first: the chance that the line is cut short for lack of it. */
  shortOf: Float64Array[];
}

export interface Evaluation {
  /** The weighted mean of `totals`: the reward, less the cost at the willingness to pay. */
  value: number;
  reward: number;
  cost: number;
  /** It fits every resource in every scenario and has no breach. */
  feasible: boolean;
  /** Per scenario. */
  totals: Float64Array;
  rewards: Float64Array;
  costs: Float64Array;
  /** By resource, then by decision period. */
  use: PeriodUse[][];
  /** Weighted mean per period (all T) and state; the absorbing state is last and cumulative. */
  people: number[][];
  /** Weighted mean people by decision period, care and state. */
  served: number[][][];
  /** Weighted mean cost per decision period, not discounted. */
  spend: number[];
  /** For a list: by decision period. Otherwise empty. */
  lines: LineOutcomes[];
  breaches: Breach[];
}

function addWeighted(total: Float64Array, values: Float64Array, weight: number): void {
  for (let at = 0; at < total.length; at++) total[at] += weight * values[at];
}

function recordUse(summary: PeriodUse, use: number, scenario: number, weight: number): void {
  summary.least = Math.min(summary.least, use);
  summary.mean += weight * use;
  if (use <= summary.most) return;
  summary.most = use;
  summary.limitingScenario = scenario;
}

function createOutcomes({ resourceCount }: Problem, lineCount: number): LineOutcomes {
  const [waiting, moved, ...shortOf] = rowsOf(filled(2 + resourceCount, lineCount));
  return { waiting, moved, shortOf };
}

function recordLines(outcomes: LineOutcomes, trace: LineTrace, weight: number): void {
  const { waiting, moved, shortOf } = outcomes;
  for (let at = 0; at < moved.length; at++) {
    waiting[at] += weight * trace.waiting[at];
    moved[at] += weight * trace.moved[at];
    if (trace.shortOf[at] >= 0) shortOf[trace.shortOf[at]][at] += weight;
  }
}

/** Scores a plan of any kind in every scenario. */
export function evaluatePlan(problem: Problem, plan: AnyPlan): Evaluation {
  const { scenarioCount, decisionCount, resourceCount, capacity } = problem;
  const [totals, rewards, costs] = range(3).map(() => new Float64Array(scenarioCount));
  const meanPeople = range(decisionCount + 1).map(() => createPeople(problem));
  const meanServed = range(decisionCount).map(() => createCells(problem));
  const spend = filled(decisionCount, 0);
  const use = range(resourceCount).map(() =>
    range(decisionCount).map((): PeriodUse => ({
      least: Infinity,
      mean: 0,
      most: 0,
      limitingScenario: 0,
      scenariosOver: 0,
    })),
  );
  const lineCounts = plan.kind === 'list' ? plan.list.map(({ length }) => length) : [];
  const lines = lineCounts.map((count) => createOutcomes(problem, count));
  const trace = createTrace(Math.max(0, ...lineCounts));

  let scenario = 0;
  const onEnd = (people: Float64Array): void =>
    addWeighted(meanPeople[decisionCount], people, problem.weights[scenario]);
  const onPeriod = (
    period: number,
    people: Float64Array,
    served: Float64Array,
    cost: number,
  ): void => {
    const weight = problem.weights[scenario];
    addWeighted(meanPeople[period], people, weight);
    addWeighted(meanServed[period], served, weight);
    spend[period] += weight * cost;
    if (lines.length > 0) recordLines(lines[period], trace, weight);
    for (let resource = 0; resource < resourceCount; resource++) {
      const used = useOf(problem, resource, served);
      recordUse(use[resource][period], used, scenario, weight);
      if (used > capacityLimit(capacity[resource][period])) use[resource][period].scenariosOver++;
    }
  };
  const [watcher, vectors] = [{ onPeriod, onEnd, trace }, createVectors(problem)];
  for (; scenario < scenarioCount; scenario++) {
    const { total, reward, cost } = followCohort(problem, scenario, plan, watcher, vectors);
    totals[scenario] = total;
    rewards[scenario] = reward;
    costs[scenario] = cost;
  }

  const mean = (values: Float64Array): number =>
    values.reduce((total, value, at) => total + problem.weights[at] * value, 0);
  const breaches = findBreaches(problem, plan);
  return {
    value: mean(totals),
    reward: mean(rewards),
    cost: mean(costs),
    feasible: breaches.length === 0 && use.flat().every(({ scenariosOver }) => scenariosOver === 0),
    totals,
    rewards,
    costs,
    use,
    people: meanPeople.map((people) => Array.from(people)),
    served: meanServed.map((served) => byCare(problem, served)),
    spend,
    lines,
    breaches,
  };
}

export function evaluate(problem: Problem, strategy: Strategy): Evaluation {
  return evaluatePlan(problem, { kind: 'groups', strategy });
}

export function evaluateList(problem: Problem, list: PriorityList): Evaluation {
  return evaluatePlan(problem, { kind: 'list', list });
}

/** Everyone on the first care that the rules allow: the yardstick for gains. It need not fit. */
export function baselinePlan(problem: Problem): CarePlan {
  return { kind: 'groups', strategy: strategyUnderRules(problem, () => 0) };
}

export function evaluateBaseline(problem: Problem): Evaluation {
  return evaluatePlan(problem, baselinePlan(problem));
}

/** By resource and decision period: the use in the scenario that takes most. */
export function highestUse({ use }: Evaluation): number[][] {
  return use.map((byPeriod) => byPeriod.map(({ most }) => most));
}
