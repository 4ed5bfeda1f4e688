import { compileProblem, type Problem } from '../../model/problem.ts';
import { scenarioName, scenariosOf } from '../../model/scenarios.ts';
import { CARES, type Model } from '../../model/types.ts';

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
  const tables = scenariosOf(model).map((scenario, at) => ({
    name: scenarioName(model, at),
    weight: problem.weights[at],
    states: model.states,
    start: [...problem.initial],
    chances: CARES.map((care) => scenario[care].transitions),
    rewards: CARES.map((care) => scenario[care].rewards),
    finalRewards: scenario.finalRewards,
  }));
  return { model, problem, capacity: problem.capacity[0], tables };
}
