import { evaluateBaseline, type Evaluation } from '../evaluate/evaluate.ts';
import { parseJson } from '../formats/plain/json.ts';
import { SIZE_LIMITS } from '../formats/plain/sizeLimits.ts';
import { decodeText } from '../formats/plain/text.ts';
import { parseList } from '../model/priorityList.ts';
import type { Problem } from '../model/problem.ts';
import { parseStrategy } from '../model/strategy.ts';
import type { Model, PriorityList, Strategy } from '../model/types.ts';
import { InputError } from '../model/inputError.ts';
import { readFile } from './files.ts';
import { printNotes } from './output.ts';

/** The plan in a file that holds it bare, or the whole output of `solve`. */
async function readPlan(path: string, field: 'strategy' | 'list'): Promise<unknown> {
  const file = await readFile(path, SIZE_LIMITS.tableBytes);
  const data = parseJson(file.name, decodeText(file).text);
  const other = field === 'list' ? 'strategy' : 'list';
  if (other in Object(data) && !(field in Object(data))) {
    throw new InputError(
      `${file.name} holds a ${other}, not a ${field}. Score it with "evaluate --${other}".`,
    );
  }
  return Reflect.get(Object(data), field) ?? data;
}

export async function loadStrategy(path: string, model: Model): Promise<Strategy> {
  return parseStrategy(await readPlan(path, 'strategy'), model);
}

export async function loadList(path: string, model: Model): Promise<PriorityList> {
  return parseList(await readPlan(path, 'list'), model);
}

/** The totals behind a plan's value, and the yardstick for its gain. */
export interface TotalFields {
  reward: number;
  cost: number;
  baseline: number;
}

export function totalFields(problem: Problem, { reward, cost }: Evaluation): TotalFields {
  return { reward, cost, baseline: evaluateBaseline(problem).value };
}

/** For a command that is about whole groups. */
export function noteWholeGroups({ planKind }: Model): void {
  if (planKind !== 'list') return;
  printNotes([
    'The model asks for a priority list, but this is about whole groups. For a list, use "solve --plan list".',
  ]);
}
