import { summarizeAnalyses } from '../analyze/summary/summary.ts';
import { compileProblem } from '../model/problem.ts';
import { summaryText } from '../wording/analysisSummary.ts';
import { noPlanTitle } from '../wording/faults.ts';
import { DEFAULT_SECONDS } from './defaults.ts';
import { loadSnapshot } from './files.ts';
import type { Arguments } from './flags.ts';
import { timeLimitFlag, withEngine, workersFlag } from './nodeEngine.ts';
import { NoPlanError, print, printJson } from './output.ts';
import { noteWholeGroups } from './plans.ts';

/** The exit code that shells give a command ended by Ctrl+C. */
const INTERRUPTED = 130;

export async function analyze(args: Arguments): Promise<void> {
  const seconds = timeLimitFlag(args, DEFAULT_SECONDS.analyze);
  const workers = workersFlag(args);
  const { model, strategy: warmStart } = await loadSnapshot(args.operand('model file or link'));
  noteWholeGroups(model);
  const problem = compileProblem(model);
  const summary = await withEngine(workers, async (engine, stop) => {
    // Unlike a solve, it has no result so far to print.
    stop.addEventListener('abort', () => process.exit(INTERRUPTED));
    const best = await engine.solve('best', problem, { timeLimit: seconds / 2, warmStart });
    if (!best.strategy) throw new NoPlanError(`${noPlanTitle(best)} ${best.reason}`);
    const timeLimit = Math.max(0, seconds - best.seconds);
    return summarizeAnalyses(engine.runTask, problem, best, { timeLimit, workers });
  });
  if (args.has('json')) printJson(summary);
  else print(summaryText(model, summary));
}
