import type { CapacityCurve } from '../../analyze/capacity/capacityCurve.ts';
import { ceilingAt } from '../../analyze/capacity/curveClaims.ts';
import type { CurvePoint } from '../../analyze/capacity/smoothCurves.ts';
import { gainPerPlace, stepAt, type Stretch } from '../../analyze/capacity/staircase.ts';
import type { Table } from '../../formats/csv.ts';
import { tidy } from '../../model/edits/lists.ts';
import { range } from '../../model/vectors.ts';

export const LINES = ['plan', 'partial', 'bound'] as const;
export type CurveValues = Record<(typeof LINES)[number], number | null>;

export const LINE_NAMES: Record<keyof CurveValues, string> = {
  plan: 'Whole groups',
  partial: 'Partial coverage',
  bound: 'Randomized bound',
};

export interface NamedCurve {
  /** Its horizon; empty when it is the only curve. */
  name: string;
  curve: CapacityCurve;
}

function interpolate(points: CurvePoint[], capacity: number, end: number): number | null {
  const before = points.findLast((point) => point.capacity <= capacity);
  const after = points.find((point) => point.capacity > capacity);
  if (!before) return null;
  if (!after) return before.capacity === end ? before.value : null;
  const share = (capacity - before.capacity) / (after.capacity - before.capacity);
  return before.value + share * (after.value - before.value);
}

/** Between their points the smooth lines are straight, and lifted where that would cut a step. */
export function valuesAt(curve: CapacityCurve, capacity: number): CurveValues {
  const plan = stepAt(curve.steps, capacity)?.value ?? null;
  const above = (points: CurvePoint[], floor: number | null): number | null => {
    const value = interpolate(points, capacity, curve.end);
    return value === null ? null : Math.max(value, floor ?? value);
  };
  const partial = above(curve.partial, plan);
  return { plan, partial, bound: ceilingAt(curve.ceiling, capacity) };
}

/** An unfinished curve's steps lie wherever it happened to solve, so lines join them. */
export function gainAcross({ steps, complete }: CapacityCurve, stretch: Stretch): number | null {
  if (complete) return gainPerPlace(steps, stretch);
  const top = steps[steps.length - 1].capacity;
  const [from, to] = [stretch.from, stretch.to].map((capacity) =>
    interpolate(steps, capacity, top),
  );
  return from === null || to === null ? null : (to - from) / (stretch.to - stretch.from);
}

/** Every capacity that the first curve considered, and the steps of all of them. */
export function chartCapacities(curves: NamedCurve[], alsoAt: number[]): number[] {
  const [{ curve: first }] = curves;
  const even = range(Math.round(first.end / first.unit) + 1).map((at) => tidy(at * first.unit));
  const steps = curves.flatMap(({ curve }) => curve.steps.map((step) => step.capacity));
  return [...new Set([...even, ...steps, ...alsoAt])].sort((a, b) => a - b);
}

export function seriesName(line: keyof CurveValues, { name }: NamedCurve): string {
  return name ? `${LINE_NAMES[line]}, ${name}` : LINE_NAMES[line];
}

/** Only what was solved: a smooth line has no figure between its points. */
export function curveTable(curves: NamedCurve[], capacityName: string): Table {
  const solved = curves.flatMap(({ curve }) => [
    ...curve.steps,
    ...curve.partial,
    ...curve.ceiling,
  ]);
  const capacities = [...new Set(solved.map((point) => point.capacity))].sort((a, b) => a - b);
  const row = (capacity: number, curve: CapacityCurve): (number | null)[] => {
    const values = valuesAt(curve, capacity);
    return LINES.map((line) =>
      line === 'plan' ||
      curve[line === 'bound' ? 'ceiling' : line].some((point) => point.capacity === capacity)
        ? values[line]
        : null,
    );
  };
  return {
    columns: [
      capacityName,
      ...curves.flatMap((named) => LINES.map((line) => seriesName(line, named))),
    ],
    rows: capacities.map((capacity) => [
      capacity,
      ...curves.flatMap(({ curve }) => row(capacity, curve)),
    ]),
  };
}
