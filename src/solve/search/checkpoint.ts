import type { LinkedBound } from '../linked/linkedBound.ts';
import type { Plan } from '../types.ts';
import type { Pace } from './gapSchedule.ts';
import type { Part } from './parts.ts';
import type { Pass } from './proofPass.ts';

/** Where an unfinished run of `best` had got to, as plain data. It holds only for the same problem. */
export interface Checkpoint {
  plan: Plan;
  bound: number;
  /** That of the last pass that finished, or the root's bound. */
  target: number;
  /** Absent until the linked bound has been tried, and null if it was no help. */
  linked?: LinkedBound | null;
  /** How many stages of beams are done. */
  beamStages: number;
  pace: Pace;
  parts: Part[];
  /** The pass that was cut short. */
  pass?: Pass;
}
