import { evaluate, type Evaluation } from '../evaluate/evaluate.ts';
import { formatCount, formatNumber, unitsOf } from '../formats/display.ts';
import { parseJson } from '../formats/json.ts';
import { SIZE_LIMITS } from '../formats/sizeLimits.ts';
import { decodeText } from '../formats/text.ts';
import { InputError } from '../model/inputError.ts';
import { quoted } from '../model/place.ts';
import { compileProblem, type Problem } from '../model/problem.ts';
import { parseStrategy } from '../model/strategy.ts';
import type { Model, Strategy } from '../model/types.ts';
import { loadSnapshot, readFile } from './files.ts';
import type { Arguments } from './flags.ts';
import { print, printJson } from './output.ts';

const MOST_LISTED = 10;

async function loadStrategy(path: string, model: Model): Promise<Strategy> {
  const file = await readFile(path, SIZE_LIMITS.tableBytes);
  const data = parseJson(file.name, decodeText(file).text);
  return parseStrategy(Reflect.get(Object(data), 'strategy') ?? data, model);
}

function describe(model: Model, problem: Problem, evaluation: Evaluation): string {
  const overruns = evaluation.capacityUse.flatMap(({ most, scenariosOver }, period) => {
    const use = `uses up to ${formatNumber(most)} of ${formatNumber(problem.capacity[period])}`;
    const over = `too much in ${formatCount(scenariosOver, 'scenario')}`;
    return scenariosOver > 0 ? `Period ${period + 1} ${use}: ${over}.` : [];
  });
  const breaches = evaluation.breaches.map(({ period, state, kind }) => {
    const fault = kind === 'rule' ? 'breaks a rule for' : 'withdraws care from';
    return `Period ${period + 1} ${fault} ${quoted(model.states[state])}.`;
  });
  const faults = [...breaches, ...overruns];
  const verdict = evaluation.feasible
    ? 'The plan fits in every scenario.'
    : 'The plan does not fit.';
  return [
    `Total ${formatNumber(evaluation.value)} ${unitsOf(model).reward}. ${verdict}`,
    ...faults.slice(0, MOST_LISTED),
    ...(faults.length > MOST_LISTED ? [`And ${faults.length - MOST_LISTED} more.`] : []),
  ].join('\n  ');
}

export async function evaluateStrategy(args: Arguments): Promise<void> {
  const { model, strategy: carried } = await loadSnapshot(args.operand('model file or link'));
  const path = args.text('strategy');
  const strategy = path ? await loadStrategy(path, model) : carried;
  if (!strategy) throw new InputError('Give the plan to score with --strategy S.json.');
  const problem = compileProblem(model);
  const evaluation = evaluate(problem, strategy);
  if (args.has('json')) printJson({ value: evaluation.value, feasible: evaluation.feasible });
  else print(describe(model, problem, evaluation));
}
