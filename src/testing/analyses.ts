import { analysisTasks, type RunAnalysisTask } from '../analyze/analysisTasks.ts';
import { runInThread } from '../analyze/runTask.ts';
import { compileProblem, type Problem } from '../model/problem.ts';
import type { Model } from '../model/types.ts';
import { range } from '../model/vectors.ts';
import type { Solved } from '../solve/types.ts';
import { enumerateOptimum } from './enumerate.ts';
import { randomModel, type ModelSize } from './randomModel.ts';

export const runTask: RunAnalysisTask = runInThread(analysisTasks);

/** No analysis runs out of time, however slow the machine. */
export const UNHURRIED = { timeLimit: Infinity, workers: 1 };

export interface SolvedModel {
  seed: number;
  model: Model;
  problem: Problem;
  best: Solved;
}

/** Those of the first seeded models that have a plan, with their optimum by enumeration. */
export function solvedModels(seeds: number, size?: ModelSize): SolvedModel[] {
  return range(seeds).flatMap((seed) => {
    const model = randomModel(seed, size);
    const problem = compileProblem(model);
    const plan = enumerateOptimum(problem);
    if (!plan) return [];
    const run = { method: 'best', status: 'optimal', bound: plan.value, seconds: 0 } as const;
    return [{ seed, model, problem, best: { ...run, ...plan } }];
  });
}
