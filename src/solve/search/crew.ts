import type { Problem } from '../../model/problem.ts';
import type { Clock } from '../clock.ts';
import type { Job } from '../lane.ts';
import type { Findings, Searcher, Errand } from './searcher.ts';
import { runErrand } from '../slices.ts';
import type { Standing } from '../standing.ts';

/** The workers of one run of `best`, with what they share. */
export interface Crew {
  problem: Problem;
  searchers: Job<Searcher>[];
  standing: Standing;
  clock: Clock;
  /** The bound from the prices alone. */
  rootBound: number;
  /** Per searcher: its latest errands, which a proof waits for. */
  errands?: Promise<void>[];
}

/**
 * Runs the errands side by side. Findings count in the errands' order, whichever finishes first.
 * Returns the first errand's, if it finished.
 */
export async function runErrands(crew: Crew, errands: Errand[]): Promise<Findings | undefined> {
  const { searchers, standing, clock } = crew;
  const isOver = (): boolean => clock.isUp() || standing.isProven;
  const findings: (Findings | undefined)[] = [];
  async function runTurns(searcher: Job<Searcher>, first: number): Promise<void> {
    for (let at = first; at < errands.length && !isOver(); at += searchers.length) {
      findings[at] = await runErrand(
        (errand?: Errand) => searcher('advance', errand),
        errands[at],
        isOver,
      );
    }
  }
  crew.errands = searchers.map(runTurns);
  await Promise.all(crew.errands);
  for (const found of findings) {
    standing.offer(found?.plan);
    standing.tighten(found?.bound);
  }
  return findings[0];
}

export function runOnEach(crew: Crew, errand: Errand): Promise<Findings | undefined> {
  return runErrands(
    crew,
    crew.searchers.map(() => errand),
  );
}
