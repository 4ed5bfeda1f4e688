import { analysisTasks, type RunAnalysisTask } from '../analyze/analysisTasks.ts';
import { runInThread } from '../analyze/runTask.ts';
import { compileProblem, type Problem } from '../model/problem.ts';
import type { Model } from '../model/types.ts';
import { range } from '../model/vectors.ts';
import type { Solved } from '../solve/types.ts';
import { enumerateOptimum } from './enumerate.ts';
import { randomModel, type ModelSize } from './randomModel.ts';
import { randomModel2 } from './randomModel2.ts';

export const runTask: RunAnalysisTask = runInThread(analysisTasks);

/** No analysis runs out of time, however slow the machine. */
export const UNHURRIED = { timeLimit: Infinity, workers: 1 };

export interface SolvedModel {
  seed: number;
  model: Model;
  problem: Problem;
  best: Solved;
}

/** The first seeded models of each version. `cells` is the most yes-or-no choices in a strategy. */
export function seededModels(
  seeds: number,
  { cells = 10, scenarios }: ModelSize = {},
): { seed: number; model: Model }[] {
  return range(seeds).flatMap((seed) => [
    { seed, model: randomModel(seed, { cells, scenarios }) },
    { seed, model: randomModel2(seed, { strategies: 2 ** cells, scenarios }) },
  ]);
}

/** Those of `seededModels` that have a plan, with their optimum by enumeration. */
export function solvedModels(seeds: number, size?: ModelSize): SolvedModel[] {
  return seededModels(seeds, size).flatMap(({ seed, model }) => {
    const problem = compileProblem(model);
    const plan = enumerateOptimum(problem);
    if (!plan) return [];
    const run = { method: 'best', status: 'optimal', bound: plan.value, seconds: 0 } as const;
    return [{ seed, model, problem, best: { ...run, ...plan } }];
  });
}
