import type { SolveOptions, Unsolved } from '../solve/types.ts';
import { noPlanTitle } from '../wording/faults.ts';
import type { Engine } from '../workers/engine.ts';
import { DEFAULT_SECONDS } from './defaults.ts';
import type { Arguments } from './flags.ts';
import { timeLimitFlag, withEngine, workersFlag } from './nodeEngine.ts';
import { NoPlanError } from './output.ts';

export interface SolvingFlags {
  timeLimit: number;
  workers: number;
}

export function solvingFlags(args: Arguments): SolvingFlags {
  return { timeLimit: timeLimitFlag(args, DEFAULT_SECONDS.solve), workers: workersFlag(args) };
}

/** Throws a NoPlanError if the solver ends without a plan. */
export async function solveWithin<Solved extends { value: number }>(
  { timeLimit, workers }: SolvingFlags,
  solve: (
    engine: Engine,
    limits: Pick<SolveOptions, 'signal' | 'timeLimit'>,
  ) => Promise<Solved | Unsolved>,
): Promise<Solved> {
  const solution = await withEngine(workers, (engine, signal) =>
    solve(engine, { timeLimit, signal }),
  );
  if ('reason' in solution) throw new NoPlanError(`${noPlanTitle(solution)} ${solution.reason}`);
  return solution;
}
