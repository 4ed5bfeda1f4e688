import { formatSeconds } from '../formats/display.ts';
import { compileProblem } from '../model/problem.ts';
import type { Model } from '../model/types.ts';
import { METHODS, type Solved } from '../solve/types.ts';
import { periodRanges } from '../wording/names.ts';
import { guarantee } from '../wording/proof.ts';
import { rewardText } from '../wording/units.ts';
import { DEFAULT_SECONDS } from './defaults.ts';
import { loadSnapshot } from './files.ts';
import type { Arguments } from './flags.ts';
import { timeLimitFlag, withEngine, workersFlag } from './nodeEngine.ts';
import { NoPlanError, print, printJson } from './output.ts';

function describe(model: Model, solution: Solved): string {
  const width = Math.max(...model.states.map(({ length }) => length));
  const rows = model.states.map(
    (name, state) =>
      `  ${name.padEnd(width)}  ${
        periodRanges(
          solution.strategy.flatMap((policy, period) => (policy[state] ? period : [])),
          Infinity,
        ) || 'never'
      }`,
  );
  return [
    model.title,
    `Total ${rewardText(model, solution.value)}. ${guarantee(model, solution)}`,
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
  if (!solution.strategy)
    throw new NoPlanError(
      `${solution.status === 'infeasible' ? 'No plan fits. ' : ''}${solution.reason}`,
    );
  const { value, bound, status, strategy, seconds } = solution;
  if (args.has('json')) printJson({ method, value, bound, status, strategy, seconds });
  else print(describe(model, solution));
}
