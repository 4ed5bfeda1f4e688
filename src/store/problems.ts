import { evaluate, type Evaluation } from '../evaluate/evaluate.ts';
import { compileProblem, type Problem } from '../model/problem.ts';
import type { Model, Strategy } from '../model/types.ts';
import { engine } from '../workers/browserEngine.ts';

// Work of these sizes takes a few milliseconds, less than a round trip to a busy worker.
const MOST_DRAWN_CELLS = 20_000;
const MOST_EVALUATED_CELLS = 1_000_000;

let latest: { model: Model; problem: Promise<Problem> } | undefined;

async function compile(model: Model, signal?: AbortSignal): Promise<Problem> {
  const drawnCells = (model.recipe?.count ?? 0) * model.states.length ** 2;
  if (drawnCells <= MOST_DRAWN_CELLS) return compileProblem(model);
  return engine.runTask('compileProblem', model, { urgent: true, signal });
}

let superseded = new AbortController();

/** The workspace model as flat arrays. Asking for another model abandons the last one. */
export function problemOf(model: Model): Promise<Problem> {
  if (latest?.model === model) return latest.problem;
  superseded.abort();
  superseded = new AbortController();
  const entry = (latest = { model, problem: compile(model, superseded.signal) });
  entry.problem.catch(() => {
    if (latest === entry) latest = undefined;
  });
  return entry.problem;
}

export function isQuickToEvaluate({ scenarioCount, decisionCount, stateCount }: Problem): boolean {
  return scenarioCount * decisionCount * stateCount ** 2 <= MOST_EVALUATED_CELLS;
}

/** Evaluates here if that is quick, and in a worker if not. */
export async function evaluateSoon(
  problem: Problem,
  strategy: Strategy,
  signal?: AbortSignal,
): Promise<Evaluation> {
  if (isQuickToEvaluate(problem)) return evaluate(problem, strategy);
  return engine.runTask('evaluatePlan', { problem, strategy }, { urgent: true, signal });
}
