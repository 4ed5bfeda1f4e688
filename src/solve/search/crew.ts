import type { Problem } from '../../model/problem.ts';
import type { Clock } from '../clock.ts';
import type { Job } from '../lane.ts';
import type { Findings, Searcher, Step } from './searcher.ts';
import type { Standing } from '../standing.ts';

/** The workers of one run of `best`, with what they share. */
export interface Crew {
  problem: Problem;
  searchers: Job<Searcher>[];
  standing: Standing;
  clock: Clock;
}

/**
 * Runs the steps side by side. Findings count in the steps' order, whichever finishes first.
 * Returns the first step's, if it finished.
 */
export async function runSteps(crew: Crew, steps: Step[]): Promise<Findings | undefined> {
  const { searchers, standing, clock } = crew;
  const isOver = (): boolean => clock.isUp() || standing.isProven;
  const findings: (Findings | undefined)[] = [];
  await Promise.all(
    searchers.map(async (searcher, first) => {
      for (let at = first; at < steps.length && !isOver(); at += searchers.length) {
        findings[at] = await searcher('advance', steps[at]);
        while (!findings[at] && !isOver()) findings[at] = await searcher('advance');
      }
    }),
  );
  for (const found of findings) {
    standing.offer(found?.plan);
    standing.tighten(found?.bound);
  }
  return findings[0];
}

export function runOnEach(crew: Crew, step: Step): Promise<Findings | undefined> {
  return runSteps(
    crew,
    crew.searchers.map(() => step),
  );
}
