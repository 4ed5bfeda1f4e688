import type { Table } from '../../formats/csv.ts';
import type { Strategy } from '../../model/types.ts';
import { COLORS } from '../theme/colors.ts';
import type { LegendItem } from './Legend.tsx';

export const PLAN_LEGEND: readonly LegendItem[] = [
  { label: 'Special care', color: COLORS.special },
  { label: 'Regular care', color: COLORS.regular },
];

/** One row per period, with each state's share in special care. */
export function planTable(
  states: readonly string[],
  strategy: Strategy,
  periodName: string = 'Period',
): Table {
  return {
    columns: [periodName, ...states],
    rows: strategy.map((policy, period) => [period + 1, ...policy]),
  };
}
