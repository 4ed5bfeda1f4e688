import type { Table } from '../../formats/plain/csv.ts';
import { capitalized, formatList, formatPercent } from '../../formats/numbers/display.ts';
import { USUAL_CARES } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import { careTags, inSentence } from '../../wording/cares.ts';
import { careColor } from '../theme/colors.ts';
import type { LegendItem } from './Legend.tsx';

/**
 * The index of the care that a whole group gets, or the share of the group on each care. With two
 * cares, one number between 0 and 1 is the share on the second.
 */
export type CareCell = number | readonly number[];

/** By period, then state. */
export type CareGrid = readonly (readonly CareCell[])[];

/** Shares closer than this to none or all are arithmetic's dust. */
const DUST = 1e-9;

export function sharesIn(cell: CareCell, careCount: number): readonly number[] {
  if (typeof cell !== 'number') return cell;
  return range(careCount).map((care) => Math.max(0, 1 - Math.abs(cell - care)));
}

/** The care that the whole group gets. Undefined when it is split. */
export function wholeCare(shares: readonly number[]): number | undefined {
  const care = shares.findIndex((share) => share > 1 - DUST);
  return care < 0 ? undefined : care;
}

/** The cares after the first that some of the group gets. */
export function partsOf(shares: readonly number[]): { care: number; share: number }[] {
  return shares.flatMap((share, care) => (care > 0 && share > DUST ? { care, share } : []));
}

/** Shares within a percent of each other are printed alike. */
export function looksSame(a: CareCell, b: CareCell): boolean {
  if (typeof a === 'number' && typeof b === 'number') return a === b;
  const count = Math.max(...[a, b].map((cell) => (typeof cell === 'number' ? 0 : cell.length)));
  const other = sharesIn(b, count);
  return sharesIn(a, count).every((share, care) => Math.abs(share - (other[care] ?? 0)) < 0.01);
}

/** A part is never rounded to none or all. */
export function partText(share: number): string {
  return share < 0.01 ? '<1%' : formatPercent(Math.min(share, 0.99), 0);
}

/** "nurse visits", or "phone for 60% and visits for 10%". */
export function careWords(cares: readonly string[], shares: readonly number[]): string {
  const whole = wholeCare(shares);
  if (whole !== undefined) return inSentence(cares[whole]);
  const parts = partsOf(shares).map(
    ({ care, share }) => `${inSentence(cares[care])} for ${partText(share)}`,
  );
  return formatList(parts) || 'nobody in the group';
}

/** From the most intensive care down, each with its tag. */
export function careLegend(cares: readonly string[] = USUAL_CARES): LegendItem[] {
  const tags = careTags(cares);
  return cares
    .map((name, care) => ({
      label: capitalized(name) + (tags[care] && ` (${tags[care]})`),
      color: careColor(care, cares.length),
    }))
    .reverse();
}

/**
 * One row per period. With two cares, each state has its share on the second. With more, whole
 * groups have their care's name, and split ones a share for each care after the first.
 */
export function planTable(
  states: readonly string[],
  grid: CareGrid,
  periodName: string = 'Period',
  cares: readonly string[] = USUAL_CARES,
): Table {
  const isNamed = cares.length > 2 && grid.every((row) => row.every(Number.isInteger));
  const headings = (state: string): string[] =>
    isNamed || cares.length === 2 ? [state] : cares.slice(1).map((care) => `${state}: ${care}`);
  const cells = (cell: CareCell): (string | number)[] =>
    isNamed ? [cares[Number(cell)]] : sharesIn(cell, cares.length).slice(1);
  return {
    columns: [periodName, ...states.flatMap(headings)],
    rows: grid.map((row, period) => [period + 1, ...row.flatMap(cells)]),
  };
}
