import { formatNumber, formatPercent, formatSeconds, unitsOf } from '../formats/display.ts';
import { compileProblem } from '../model/problem.ts';
import type { Model } from '../model/types.ts';
import { METHODS, type Solved } from '../solve/types.ts';
import { DEFAULT_SECONDS } from './defaults.ts';
import { loadSnapshot } from './files.ts';
import type { Arguments } from './flags.ts';
import { timeLimitFlag, withEngine, workersFlag } from './nodeEngine.ts';
import { NoPlanError, print, printJson } from './output.ts';

function standing({ status, value, bound }: Solved): string {
  if (status === 'optimal') return 'Proven best.';
  if (bound === null) return 'It fits, but is not proven best.';
  const gap = value > 0 ? formatPercent((bound - value) / value) : formatNumber(bound - value);
  return `Not proven best, though it may be: no plan earns over ${gap} more.`;
}

/** The periods with special care, as "1–3, 7". */
function periodRuns(cells: number[]): string {
  const runs = [...cells.join('').matchAll(/1+/g)].map(({ index, 0: run }) =>
    run.length === 1 ? `${index + 1}` : `${index + 1}–${index + run.length}`,
  );
  return runs.join(', ') || 'never';
}

function describe(model: Model, solution: Solved): string {
  const width = Math.max(...model.states.map(({ length }) => length));
  const rows = model.states.map(
    (name, state) =>
      `  ${name.padEnd(width)}  ${periodRuns(solution.strategy.map((policy) => policy[state]))}`,
  );
  return [
    model.title,
    `Total ${formatNumber(solution.value)} ${unitsOf(model).reward}. ${standing(solution)}`,
    '',
    `Special care, in decision periods 1 to ${model.periods - 1}:`,
    ...rows,
    '',
    `Solved by ${solution.method} in ${formatSeconds(solution.seconds)}.`,
  ].join('\n');
}

export async function solve(args: Arguments): Promise<void> {
  const method = args.choice('method', METHODS) ?? 'best';
  const timeLimit = timeLimitFlag(args, DEFAULT_SECONDS.solve);
  const workers = workersFlag(args);
  const { model, strategy: warmStart } = await loadSnapshot(args.operand('model file or link'));
  const solution = await withEngine(workers, (engine, signal) =>
    engine.solve(method, compileProblem(model), { timeLimit, signal, warmStart }),
  );
  if (!solution.strategy) throw new NoPlanError(solution.reason);
  const { value, bound, status, strategy, seconds } = solution;
  if (args.has('json')) printJson({ method, value, bound, status, strategy, seconds });
  else print(describe(model, solution));
}
