import type { NamedTable } from '../../formats/workbook/writeWorkbook.ts';
import { scenarioName } from '../../model/scenarios.ts';
import type { PlanResult } from '../../store/scheduler.ts';
import { planTable } from '../charts/planTable.ts';

/** The best plan found, as tables for a workbook's further sheets or for CSV files. */
export function resultTables({ model, problem, solution, evaluation }: PlanResult): NamedTable[] {
  return [
    {
      name: 'Result',
      columns: ['Figure', 'Value'],
      rows: [
        ['Total', solution.value],
        ['Proven best', solution.status === 'optimal' ? 'yes' : 'no'],
        ['No plan earns more than', solution.bound],
      ],
    },
    { name: 'Plan (1 = special care)', ...planTable(model.states, solution.strategy) },
    {
      name: 'Capacity used',
      columns: ['Period', 'Capacity', 'Least used', 'Mean used', 'Most used'],
      rows: evaluation.capacityUse.map(({ least, mean, most }, period) => [
        period + 1,
        problem.capacity[period],
        least,
        mean,
        most,
      ]),
    },
    {
      name: 'People by period',
      columns: ['Period', ...model.states, model.absorbingState],
      rows: evaluation.people.map((counts, period) => [period + 1, ...counts]),
    },
    {
      name: 'Total by scenario',
      columns: ['Scenario', 'Weight', 'Total'],
      rows: Array.from(evaluation.totals, (total, at) => [
        scenarioName(model, at),
        problem.weights[at],
        total,
      ]),
    },
  ];
}
