import type { Evaluation } from '../../evaluate/evaluate.ts';
import type { Problem } from '../../model/problem.ts';
import type { CarePlan, PlanKind } from '../../model/types.ts';
import type { Checkpoint } from '../../solve/search/checkpoint.ts';
import { cellCount, LARGE_CELLS } from '../../solve/size.ts';
import { engine } from '../../workers/browserEngine.ts';
import { afterLull } from '../lull.ts';
import { baselineOf, isSmall, knowBaseline } from '../problems.ts';
import type { RunOptions } from '../scheduler.ts';
import type { AnySolution } from './results.ts';

/** During a drag the next edit comes sooner, and the lanes are never started. */
const REST_MS = 150;
/** An idle worker holds 10 MB or more, and over 100 MB after a large problem. */
const IDLE_MS = 3000;

/** Where the last unfinished proof stood. It takes megabytes, so only one is kept. */
let paused: { subject: object; checkpoint: Checkpoint } | undefined;
/** The evaluations that came with first plans, by their strategy or list. */
const scored = new WeakMap<object, Evaluation>();
const answered = new WeakSet<Problem>();
let release: ReturnType<typeof setTimeout> | undefined;

function startOnLanes(kind: PlanKind, problem: Problem, run: RunOptions): Promise<AnySolution> {
  const { warmStart, subject, provenBound, signal, timeLimit, onProgress } = run;
  const options = { signal, timeLimit, onProgress };
  // It is worked out while the solver starts. A failure shows with the first answer.
  baselineOf(problem).catch(() => {});
  if (kind === 'list') {
    const start = warmStart?.kind === kind ? warmStart.list : undefined;
    return engine.solveList(problem, { ...options, warmStart: start });
  }
  return engine.solve('best', problem, {
    ...options,
    provenBound,
    warmStart: warmStart?.kind === kind ? warmStart.strategy : undefined,
    resume: paused?.subject === subject ? paused.checkpoint : undefined,
    onCheckpoint: (checkpoint) => (paused = { subject, checkpoint }),
  });
}

async function solveOnLanes(
  kind: PlanKind,
  problem: Problem,
  run: RunOptions,
): Promise<AnySolution> {
  clearTimeout(release);
  try {
    return await startOnLanes(kind, problem, run);
  } finally {
    clearTimeout(release);
    // Only a problem between the two would notice the wait for new workers at the next edit.
    if (isSmall(problem) || cellCount(problem) > LARGE_CELLS)
      release = setTimeout(engine.releaseIdle, IDLE_MS);
  }
}

/** A small problem's first plan comes ahead of the full search, which does not depend on it. */
export async function solveKind(
  kind: PlanKind,
  problem: Problem,
  run: RunOptions,
): Promise<AnySolution> {
  const { warmStart, signal, isFirst, onProgress } = run;
  const first =
    isFirst &&
    isSmall(problem) &&
    (await engine.runAtOnce('firstPlan', { problem, kind, warmStart }));
  if (!first) return solveOnLanes(kind, problem, run);
  const { solution, evaluation, baseline } = first;
  knowBaseline(problem, baseline);
  scored.set('list' in solution ? solution.list : solution.strategy, evaluation);
  onProgress(solution);
  await new Promise<void>((resolve) => afterLull(REST_MS, resolve));
  return signal.aborted ? solution : solveOnLanes(kind, problem, run);
}

export async function evaluateSoon(
  problem: Problem,
  plan: CarePlan,
  signal: AbortSignal,
): Promise<Evaluation> {
  const known = scored.get(plan.kind === 'list' ? plan.list : plan.strategy);
  if (known) return known;
  const evaluation = engine.runAtOnce('evaluate', { problem, plan }, { signal });
  // The first plan's score stands between the user and any answer, so it gets a core to itself.
  if (!answered.has(problem)) engine.pauseUntil(evaluation.catch(() => {}));
  answered.add(problem);
  return evaluation;
}
