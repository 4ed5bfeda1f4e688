import { careGridOf } from '../../analyze/plan/coverage.ts';
import { stretchesOf } from '../../analyze/plan/lines.ts';
import type { ShownPlan } from '../../analyze/plan/shownPlan.ts';
import type { Table } from '../../formats/plain/csv.ts';
import type { NamedTable } from '../../formats/workbook/writeWorkbook.ts';
import { hasCosts } from '../../model/flow.ts';
import { scenarioName } from '../../model/scenarios.ts';
import { USUAL_CARES, type Model, type PriorityList } from '../../model/types.ts';
import type { PlanResult } from '../../store/solving/results.ts';
import { gainOver, KIND_NAMES } from '../../wording/gain.ts';
import { planTable } from '../charts/careGrid.ts';

function summary({ problem, kind, solution, evaluation, baseline }: PlanResult): NamedTable {
  const parts = [
    ['Reward', evaluation.reward],
    ['Cost', evaluation.cost],
  ];
  return {
    name: 'Result',
    columns: ['Figure', 'Value'],
    rows: [
      ['Total', solution.value],
      ['Proven best', solution.status === 'optimal' ? 'yes' : 'no'],
      [
        kind === 'list' ? 'No plan earns more than' : 'No whole-group plan earns more than',
        solution.bound,
      ],
      ['Kind of plan', KIND_NAMES[kind]],
      ['Baseline', baseline.value],
      ['Gain', gainOver(solution.value, baseline.value)],
      ...(hasCosts(problem) ? parts : []),
    ],
  };
}

function listTable({ states, cares }: Model, list: PriorityList): Table {
  return {
    columns: ['From period', 'To period', 'Line', 'Group', 'Care', 'From care', 'At most'],
    rows: stretchesOf(list).flatMap(([first, ...later]) =>
      list[first].map(({ state, care, from, most }, at) => [
        first + 1,
        first + 1 + later.length,
        at + 1,
        states[state],
        cares[care],
        from === undefined ? null : cares[from],
        most ?? null,
      ]),
    ),
  };
}

/** The plan's grid and, for a list, its lines, under these names. */
function planTables(
  { model, plan, evaluation }: Pick<ShownPlan, 'model' | 'plan' | 'evaluation'>,
  gridName: string,
  listName: string,
): NamedTable[] {
  const grid = planTable(model.states, careGridOf(plan, evaluation), 'Period', model.cares);
  const lines = plan.kind === 'list' ? [{ name: listName, ...listTable(model, plan.list) }] : [];
  return [{ name: gridName, ...grid }, ...lines];
}

function resourceTable({ model, problem, evaluation }: PlanResult): NamedTable {
  const isSeveral = model.resources.length > 1;
  return {
    name: 'Capacity used',
    columns: [
      ...(isSeveral ? ['Resource'] : []),
      'Period',
      'Capacity',
      'Least used',
      'Mean used',
      'Most used',
    ],
    rows: evaluation.use.flatMap((periods, resource) =>
      periods.map(({ least, mean, most }, period) => [
        ...(isSeveral ? [model.resources[resource].name] : []),
        period + 1,
        problem.capacity[resource][period],
        least,
        mean,
        most,
      ]),
    ),
  };
}

/** The best plan found and any of the user's own, as tables for a workbook's further sheets or for CSV files. */
export function resultTables(result: PlanResult, shown?: ShownPlan): NamedTable[] {
  const { model, problem, evaluation, baseline } = result;
  const isUsual = model.cares[1] === USUAL_CARES[1] && model.cares.length === 2;
  const tables: (NamedTable | false)[] = [
    summary(result),
    ...planTables(result, isUsual ? 'Plan (1 = special care)' : 'Plan', 'Priority list'),
    ...(shown?.isOwn && shown.model === model ? planTables(shown, 'Your plan', 'Your list') : []),
    model.resources.length > 0 && resourceTable(result),
    {
      name: 'People by period',
      columns: ['Period', ...model.states, model.absorbingState],
      rows: evaluation.people.map((counts, period) => [period + 1, ...counts]),
    },
    hasCosts(problem) && {
      name: 'Spend by period',
      columns: ['Period', 'Spend'],
      rows: evaluation.spend.map((spend, period) => [period + 1, spend]),
    },
    {
      name: 'Total by scenario',
      columns: ['Scenario', 'Weight', 'Total', 'Gain'],
      rows: Array.from(evaluation.totals, (total, at) => [
        scenarioName(model, at),
        problem.weights[at],
        total,
        total - baseline.totals[at],
      ]),
    },
  ];
  return tables.filter((table) => table !== false);
}
