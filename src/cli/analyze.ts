import { describeSummary, summarizeAnalyses } from '../analyze/summary.ts';
import { compileProblem } from '../model/problem.ts';
import { DEFAULT_SECONDS } from './commands.ts';
import { loadSnapshot } from './files.ts';
import type { Arguments } from './flags.ts';
import { timeLimitOf, withEngine, workerCountOf } from './nodeEngine.ts';
import { NoPlanError, print, printJson } from './output.ts';

export async function analyze(args: Arguments): Promise<void> {
  const seconds = timeLimitOf(args, DEFAULT_SECONDS.analyze);
  const workers = workerCountOf(args);
  const { model, strategy: warmStart } = await loadSnapshot(args.operand('model file or link'));
  const problem = compileProblem(model);
  const summary = await withEngine(workers, async (engine, signal) => {
    const best = await engine.solve('best', problem, { timeLimit: seconds / 2, signal, warmStart });
    if (!best.strategy) throw new NoPlanError(best.reason);
    const timeLimit = Math.max(0, seconds - best.seconds);
    return summarizeAnalyses(engine.runTask, problem, best, { timeLimit, workers });
  });
  if (args.has('json')) printJson(summary);
  else print(describeSummary(summary));
}
