import { scenarioNumbers } from '../../model/numbers.ts';
import { compileProblem, type Problem } from '../../model/problem.ts';
import { scenarioName } from '../../model/scenarios.ts';
import type { Model } from '../../model/types.ts';

export const [REGULAR, SPECIAL] = [0, 1];
export const CARE_NAMES = ['regular', 'special'];

/** One scenario's numbers, as a student reads them. */
export interface ClinicTable {
  name: string;
  weight: number;
  /** The living groups. */
  states: string[];
  start: number[];
  /** By care, state and next state, the Dead last. */
  chances: number[][][];
  /** By care and state. */
  rewards: number[][];
  finalRewards: number[];
}

/** A model of the course: two kinds of care, one capacity, and numbers that never change. */
export interface Clinic {
  model: Model;
  problem: Problem;
  capacity: number;
  tables: ClinicTable[];
}

export function clinicOf(model: Model): Clinic {
  const problem = compileProblem(model);
  const tables = Array.from(problem.weights, (weight, scenario): ClinicTable => {
    const { cares, finalRewards } = scenarioNumbers(model, scenario).at(0);
    return {
      name: scenarioName(model, scenario),
      weight,
      states: model.states,
      start: [...problem.initial],
      chances: cares.map(({ transitions }) => transitions),
      rewards: cares.map(({ rewards }) => rewards),
      finalRewards,
    };
  });
  return { model, problem, capacity: problem.capacity[0][0], tables };
}
