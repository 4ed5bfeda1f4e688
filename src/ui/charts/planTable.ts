import { careLegend } from './careGrid.ts';
import type { LegendItem } from './Legend.tsx';

export { planTable } from './careGrid.ts';
export const PLAN_LEGEND: readonly LegendItem[] = careLegend();
