import { evaluatePlan, type Evaluation } from '../evaluate/evaluate.ts';
import type { Snapshot } from '../formats/restore.ts';
import { InputError } from '../model/inputError.ts';
import { compileProblem, type Problem } from '../model/problem.ts';
import type { CarePlan, Model } from '../model/types.ts';
import { breachSentence, overrunPhrase, periodsOver } from '../wording/faults.ts';
import { loadSnapshot } from './files.ts';
import type { Arguments } from './flags.ts';
import { print, printJson } from './output.ts';
import { loadList, loadStrategy, noteWholeGroups, totalFields } from './plans.ts';
import { totalsText } from './planText.ts';

const MOST_LISTED = 10;

async function planToScore(
  args: Arguments,
  { model, strategy, list }: Snapshot,
): Promise<CarePlan> {
  const [strategyPath, listPath] = [args.text('strategy'), args.text('list')];
  if (strategyPath && listPath) throw new InputError('Give --strategy or --list, not both.');
  if (listPath) return { kind: 'list', list: await loadList(listPath, model) };
  if (strategyPath) return { kind: 'groups', strategy: await loadStrategy(strategyPath, model) };
  if (strategy) return { kind: 'groups', strategy };
  if (list) return { kind: 'list', list };
  throw new InputError('Give the plan to score with --strategy S.json or --list L.json.');
}

function verdict(model: Model, problem: Problem, evaluation: Evaluation): string {
  const faults = [
    ...evaluation.breaches.map((breach) => breachSentence(model, breach)),
    ...periodsOver(evaluation).map(
      (period) => `Over capacity ${overrunPhrase(model, problem, evaluation, period)}.`,
    ),
  ];
  return [
    evaluation.feasible ? 'The plan fits in every scenario.' : 'The plan does not fit.',
    ...faults.slice(0, MOST_LISTED),
    ...(faults.length > MOST_LISTED ? [`And ${faults.length - MOST_LISTED} more.`] : []),
  ].join('\n  ');
}

export async function printEvaluation(args: Arguments): Promise<void> {
  const snapshot = await loadSnapshot(args.operand('model file or link'));
  const { model } = snapshot;
  const plan = await planToScore(args, snapshot);
  if (plan.kind === 'groups') noteWholeGroups(model);
  const problem = compileProblem(model);
  const evaluation = evaluatePlan(problem, plan);
  const totals = totalFields(problem, evaluation);
  if (args.has('json'))
    printJson({ value: evaluation.value, feasible: evaluation.feasible, ...totals });
  else
    print(
      `${totalsText(model, evaluation, totals.baseline)}\n${verdict(model, problem, evaluation)}`,
    );
}
