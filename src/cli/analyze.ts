import { summarizeAnalyses, type Summary } from '../analyze/summary/summary.ts';
import { formatNumber, formatPercent, unitsOf } from '../formats/display.ts';
import { compileProblem } from '../model/problem.ts';
import { DEFAULT_SECONDS } from './defaults.ts';
import { loadSnapshot } from './files.ts';
import type { Arguments } from './flags.ts';
import { timeLimitFlag, withEngine, workersFlag } from './nodeEngine.ts';
import { NoPlanError, print, printJson } from './output.ts';

/** The exit code that shells give a command ended by Ctrl+C. */
const INTERRUPTED = 130;

function describe(summary: Summary, unit: string): string {
  const { evss, evssPercent, priceOfFairness: fairness, valueOfFlexibility: flexibility } = summary;
  const figure = (absolute: number, percent?: number | null): string => {
    const share = typeof percent === 'number' ? ` (${formatPercent(percent / 100, 2)})` : '';
    return `${formatNumber(absolute)} ${unit}${share}`;
  };
  const line = (label: string, text: string, proven: boolean): string =>
    `${label.padEnd(43)}${text}, ${proven ? 'proven' : 'an estimate'}`;
  const ends = new Set([figure(evss.low, evssPercent?.low), figure(evss.high, evssPercent?.high)]);
  return [
    `The best plan found earns ${formatNumber(summary.value)} ${unit}.`,
    '',
    line(
      'Worth of knowing the true scenario (EVPI)',
      figure(summary.evpi, summary.evpiPercent),
      summary.evpiProven,
    ),
    line('Cost of planning for one scenario (EVSS)', [...ends].join(' to '), summary.evssProven),
    line(
      'Price of fairness',
      fairness === null ? 'out of time' : figure(fairness, summary.priceOfFairnessPercent),
      summary.priceOfFairnessProven,
    ),
    line(
      'Value of flexibility',
      flexibility === null
        ? 'no fixed policy found that fits'
        : figure(flexibility, summary.valueOfFlexibilityPercent),
      summary.valueOfFlexibilityProven,
    ),
  ].join('\n');
}

export async function analyze(args: Arguments): Promise<void> {
  const seconds = timeLimitFlag(args, DEFAULT_SECONDS.analyze);
  const workers = workersFlag(args);
  const { model, strategy: warmStart } = await loadSnapshot(args.operand('model file or link'));
  const problem = compileProblem(model);
  const summary = await withEngine(workers, async (engine, stop) => {
    // Unlike a solve, it has no result so far to print.
    stop.addEventListener('abort', () => process.exit(INTERRUPTED));
    const best = await engine.solve('best', problem, { timeLimit: seconds / 2, warmStart });
    if (!best.strategy) throw new NoPlanError(best.reason);
    const timeLimit = Math.max(0, seconds - best.seconds);
    return summarizeAnalyses(engine.runTask, problem, best, { timeLimit, workers });
  });
  if (args.has('json')) printJson(summary);
  else print(describe(summary, unitsOf(model).reward));
}
