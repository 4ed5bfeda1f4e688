import { allocate } from '../analyze/plan/allocation.ts';
import { byCare, serveList } from '../evaluate/allocation.ts';
import { formatCount, formatNumber } from '../formats/numbers/display.ts';
import { createCells, useOf } from '../model/flow.ts';
import { InputError } from '../model/inputError.ts';
import { LIMITS } from '../model/limits.ts';
import { capacityLimit, compileProblem, type Problem } from '../model/problem.ts';
import type { Model, PriorityList } from '../model/types.ts';
import { range, sum } from '../model/vectors.ts';
import { periodsPhrase } from '../wording/names.ts';
import { resourceName, usedText } from '../wording/units.ts';
import { loadSnapshot } from './files.ts';
import type { Arguments } from './flags.ts';
import { columns, print, printJson, printNotes } from './output.ts';
import { loadList } from './plans.ts';
import { solveWithin, solvingFlags } from './solving.ts';

function countsFlag(args: Arguments, { states }: Model): number[] {
  if (/,0\d\d(,|$)/.test(args.text('counts') ?? '')) {
    throw new InputError('--counts has commas between its head counts, so write 1000, not 1,000.');
  }
  const counts = args.numbers('counts', { least: 0, most: LIMITS.magnitude });
  if (counts?.length === states.length) return counts;
  const found = counts ? `, not ${counts.length}` : '';
  throw new InputError(
    `--counts needs ${formatCount(states.length, 'head count')}${found}: one per state, in the model's order, with commas between.`,
  );
}

function overrunNotes(
  model: Model,
  problem: Problem,
  period: number,
  served: Float64Array,
): string[] {
  return problem.capacity.flatMap((profile, resource) => {
    const used = useOf(problem, resource, served);
    if (used <= capacityLimit(profile[period])) return [];
    const [needed, available] = [used, profile[period]].map((amount) =>
      usedText(model, amount, resource),
    );
    return `${resourceName(model, resource)}: the care that the rules force takes ${needed} of ${available}.`;
  });
}

/** Whole people, as the page shows them. */
function table(
  model: Model,
  problem: Problem,
  list: PriorityList,
  period: number,
  counts: number[],
): string {
  const shares = allocate({ problem, plan: { kind: 'list', list }, period, counts });
  const resources = range(problem.resourceCount);
  const total = (resource: number): string =>
    [sum(shares.map(({ use }) => use[resource])), problem.capacity[resource][period]]
      .map((amount) => usedText(model, amount, resource))
      .join(' of ');
  return columns([
    ['Group', 'Care', 'People', ...resources.map((resource) => resourceName(model, resource))],
    ...shares.map(({ state, care, people, use }) => [
      model.states[state],
      model.cares[care],
      formatNumber(people),
      ...use.map((amount, resource) => usedText(model, amount, resource)),
    ]),
    ['In all', '', formatNumber(sum(counts)), ...resources.map(total)],
  ]);
}

export async function printAllocation(args: Arguments): Promise<void> {
  const flags = solvingFlags(args);
  const { model, list: warmStart } = await loadSnapshot(args.operand('model file or link'));
  const period =
    (args.number('period', { least: 1, most: model.periods - 1, whole: true }) ?? 1) - 1;
  const counts = countsFlag(args, model);
  const problem = compileProblem(model);
  const path = args.text('list');
  const { list } = path
    ? { list: await loadList(path, model) }
    : await solveWithin(flags, (engine, limits) =>
        engine.solveList(problem, { ...limits, warmStart, bound: 'none' }),
      );
  const served = serveList(problem, period, list[period], counts, createCells(problem));
  printNotes(overrunNotes(model, problem, period, served));
  if (args.has('json')) printJson({ people: byCare(problem, served) });
  else
    print(
      `${model.title}, ${periodsPhrase(model, [period])}:\n${table(model, problem, list, period, counts)}`,
    );
}
