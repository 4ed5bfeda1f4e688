import { evaluatePlan } from '../evaluate/evaluate.ts';
import { formatSeconds } from '../formats/numbers/display.ts';
import { planFields, type Snapshot } from '../formats/restore.ts';
import { InputError } from '../model/inputError.ts';
import { compileProblem, type Problem } from '../model/problem.ts';
import { PLAN_KINDS, type CarePlan } from '../model/types.ts';
import type { ListSolved } from '../solve/listSolution.ts';
import { METHODS, type Method, type Solved } from '../solve/types.ts';
import { guarantee } from '../wording/proof.ts';
import { loadSnapshot } from './files.ts';
import type { Arguments } from './flags.ts';
import { print, printJson } from './output.ts';
import { noteWholeGroups, totalFields } from './plans.ts';
import { listText, strategyText, totalsText } from './planText.ts';
import { solveWithin, solvingFlags, type SolvingFlags } from './solving.ts';

function solveGroups(
  flags: SolvingFlags,
  method: Method,
  problem: Problem,
  snapshot: Snapshot,
): Promise<Solved> {
  noteWholeGroups(snapshot.model);
  return solveWithin(flags, (engine, limits) =>
    engine.solve(method, problem, { ...limits, warmStart: snapshot.strategy }),
  );
}

export async function solve(args: Arguments): Promise<void> {
  const method = args.choice('method', METHODS) ?? 'best';
  const wantsList = args.choice('plan', PLAN_KINDS) === 'list';
  if (wantsList && method !== 'best')
    throw new InputError(`--method ${method} finds whole-group plans only.`);
  const flags = solvingFlags(args);
  const snapshot = await loadSnapshot(args.operand('model file or link'));
  const { model } = snapshot;
  const problem = compileProblem(model);
  const solution: Solved | ListSolved = wantsList
    ? await solveWithin(flags, (engine, limits) =>
        engine.solveList(problem, { ...limits, warmStart: snapshot.list, bound: 'ceiling' }),
      )
    : await solveGroups(flags, method, problem, snapshot);

  const plan: CarePlan =
    'list' in solution
      ? { kind: 'list', list: solution.list }
      : { kind: 'groups', strategy: solution.strategy };
  const evaluation = evaluatePlan(problem, plan);
  const totals = totalFields(problem, evaluation);
  const { bound, status, seconds } = solution;
  const { value } = evaluation;
  if (args.has('json')) {
    // A list's value was summed by several workers, so it may differ from this one by rounding.
    return printJson({
      method,
      value,
      bound: status === 'optimal' ? value : bound,
      status,
      ...planFields(plan),
      seconds,
      ...totals,
    });
  }
  const paragraphs = [
    `${model.title}\n${totalsText(model, evaluation, totals.baseline)}\n${guarantee(model, solution, totals.baseline)}`,
    plan.kind === 'list'
      ? listText(model, plan.list, evaluation)
      : strategyText(model, plan.strategy),
    `Solved${wantsList ? '' : ` by ${method}`} in ${formatSeconds(seconds)}.`,
  ];
  print(paragraphs.join('\n\n'));
}
