import { serve } from '../../evaluate/allocation.ts';
import { costOf, createCells, hasCosts } from '../../model/flow.ts';
import { meanScenario, type Problem } from '../../model/problem.ts';
import type { CarePlan } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';

export interface HeadCounts {
  problem: Problem;
  plan: CarePlan;
  period: number;
  /** People by state. */
  counts: readonly number[];
}

/** The people of one group who get one care. */
export interface Share {
  state: number;
  care: number;
  people: number;
  /** By resource. */
  use: number[];
  /** The expected cost in this period. Null in a model without costs. */
  spend: number | null;
}

/** What a plan gives the people who are there in one period, by group and then by care. */
export function allocate({ problem, plan, period, counts }: HeadCounts): Share[] {
  const { stateCount, careCount, use } = problem;
  const whole = counts.every(Number.isInteger);
  const served = serve(problem, plan, period, counts, createCells(problem), { whole });
  const mean = hasCosts(problem) ? meanScenario(problem) : undefined;
  return range(stateCount).flatMap((state) =>
    range(careCount).flatMap((care) => {
      const cell = care * stateCount + state;
      const people = served[cell];
      if (people === 0) return [];
      const spend = mean ? costOf(mean, 0, period, createCells(problem).with(cell, people)) : null;
      return { state, care, people, use: use.map((each) => people * each[cell]), spend };
    }),
  );
}
