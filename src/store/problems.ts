import type { Evaluation } from '../evaluate/evaluate.ts';
import { expandsAlike } from '../model/expand/expand.ts';
import { movesOf } from '../model/flow.ts';
import { compileProblem, type Problem } from '../model/problem.ts';
import type { Model } from '../model/types.ts';
import { engine } from '../workers/browserEngine.ts';
import { ByteCache } from '../workers/byteCache.ts';

interface Posed {
  model: Model;
  problem: Problem;
}

const KEPT_BYTES = 32 * 2 ** 20;
/** Scenarios × periods × moves that take a few milliseconds to go through. */
const MOST_SMALL_STEPS = 100_000;

const earlier = new ByteCache<Posed>(KEPT_BYTES);
/** Kept however large it is. */
let latest: Posed | undefined;
const expanding = new Map<Model, { done: Promise<unknown>; controller: AbortController }>();
const baselines = new WeakMap<Problem, Promise<Evaluation>>();

function find(matches: (posed: Posed) => boolean): Posed | undefined {
  return latest && matches(latest) ? latest : earlier.find(matches);
}

function remember(model: Model, problem: Problem): Problem {
  earlier.add((latest = { model, problem }));
  return problem;
}

function expand(model: Model): Promise<unknown> {
  for (const [other, { done }] of expanding) if (expandsAlike(other, model)) return done;
  const controller = new AbortController();
  const done = engine
    .runAtOnce('compile', { model }, { signal: controller.signal })
    .then((problem) => remember(model, problem))
    .finally(() => expanding.delete(model));
  expanding.set(model, { done, controller });
  return done;
}

/**
 * The model as flat arrays. A worker draws its scenarios and works out its formulas, unless the
 * edit left the numbers alone: then it shares an earlier problem's, which the workers already hold.
 */
export async function problemOf(model: Model): Promise<Problem> {
  for (;;) {
    const known = find((posed) => posed.model === model);
    if (known) return known.problem;
    const alike = find((posed) => expandsAlike(posed.model, model));
    if (alike) return remember(model, compileProblem(model, alike));
    await expand(model);
  }
}

/** Ends the work on numbers that this model has replaced. */
export function abandonAllBut(model: Model): void {
  for (const [other, { controller }] of expanding)
    if (!expandsAlike(other, model)) controller.abort();
}

/** Work on it can share the worker that edits wait for. */
export function isSmall(problem: Problem): boolean {
  return problem.scenarioCount * problem.decisionCount * movesOf(problem).count <= MOST_SMALL_STEPS;
}

export function knowBaseline(problem: Problem, baseline: Evaluation): void {
  if (!baselines.has(problem)) baselines.set(problem, Promise.resolve(baseline));
}

/** Everyone on the first care that the rules allow. */
export function baselineOf(problem: Problem): Promise<Evaluation> {
  const baseline = baselines.get(problem) ?? engine.runAtOnce('baseline', { problem });
  baselines.set(problem, baseline);
  baseline.catch(() => baselines.delete(problem));
  return baseline;
}
