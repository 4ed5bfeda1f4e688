import type { CapacityCurve } from '../../analyze/capacity/capacityCurve.ts';
import { ceilingAt } from '../../analyze/capacity/curveClaims.ts';
import type { CurvePoint } from '../../analyze/capacity/smoothCurves.ts';
import { flatStretches, stepAt, type Stretch } from '../../analyze/capacity/staircase.ts';
import type { Table } from '../../formats/plain/csv.ts';
import { KIND_NAMES } from '../../wording/gain.ts';
import type { Curve } from './useCurves.ts';

export type LineStyle = 'steps' | 'unsolved' | 'list' | 'partial' | 'ceiling' | 'horizon';

/** One line of the chart, as a gain. */
export interface CurveLine {
  name: string;
  style: LineStyle;
  at: (capacity: number) => number | null;
  /** The capacities at which it was solved. A smooth line has no figure between them. */
  solved: number[];
}

function between(points: CurvePoint[], capacity: number, end: number): number | null {
  const before = points.findLast((point) => point.capacity <= capacity);
  const after = points.find((point) => point.capacity > capacity);
  if (!before) return null;
  if (!after) return before.capacity === capacity || before.capacity >= end ? before.value : null;
  const share = (capacity - before.capacity) / (after.capacity - before.capacity);
  return before.value + share * (after.value - before.value);
}

function lineOf(
  curve: Curve,
  name: string,
  style: LineStyle,
  points: CurvePoint[],
  total: CurveLine['at'],
): CurveLine {
  const at = (capacity: number): number | null => {
    const value = total(capacity);
    return value === null ? null : value - curve.baseline;
  };
  return { name, style, at, solved: points.map(({ capacity }) => capacity) };
}

export function stepLine(curve: CapacityCurve, name: string, style: LineStyle): CurveLine {
  return lineOf(
    curve,
    name,
    style,
    curve.steps,
    (capacity) => stepAt(curve.steps, capacity)?.value ?? null,
  );
}

/** The stretches in which the solver found that more buys nothing. */
export function flatsOf(curve: Curve): Stretch[] {
  return 'steps' in curve ? flatStretches(curve.steps, curve.solved, curve.unit) : [];
}

/** The plan's own line comes first. */
export function linesOf(curve: Curve): CurveLine[] {
  const ceiling = lineOf(curve, 'Ceiling', 'ceiling', curve.ceiling, (capacity) =>
    ceilingAt(curve.ceiling, capacity),
  );
  if (!('steps' in curve)) {
    const { points, end } = curve;
    return [
      lineOf(curve, KIND_NAMES.list, 'list', points, (capacity) => between(points, capacity, end)),
      ceiling,
    ];
  }
  // Whole groups are a case of partial coverage, so its line never passes under a step.
  const partial = lineOf(curve, 'Partial coverage', 'partial', curve.partial, (capacity) => {
    const value = between(curve.partial, capacity, curve.end);
    return value === null ? null : Math.max(value, stepAt(curve.steps, capacity)?.value ?? value);
  });
  return [stepLine(curve, KIND_NAMES.groups, 'steps'), partial, ceiling];
}

/** An unfinished staircase is drawn firmly only where it was solved. */
export function withUnsolved(curve: Curve, [plan, ...others]: CurveLine[]): CurveLine[] {
  if (!('steps' in curve) || curve.complete) return [plan, ...others];
  const flats = flatsOf(curve);
  const isSolved = (capacity: number): boolean =>
    flats.some(({ from, to }) => from <= capacity && capacity < to - curve.unit / 2);
  return [
    { ...plan, at: (capacity) => (isSolved(capacity) ? plan.at(capacity) : null) },
    { ...plan, name: 'At least this, where not yet solved', style: 'unsolved' },
    ...others,
  ];
}

/** What each unit adds across a stretch. An unfinished staircase's steps lie anywhere, so lines join them. */
export function gainAcross(curve: Curve, { from, to }: Stretch): number | null {
  const at =
    'steps' in curve && !curve.complete
      ? (capacity: number): number | null => between(curve.steps, capacity, -Infinity)
      : linesOf(curve)[0].at;
  const [before, after] = [at(from), at(to)];
  return before === null || after === null ? null : (after - before) / (to - from);
}

export function curveTable(lines: CurveLine[], capacityName: string): Table {
  const capacities = [...new Set(lines.flatMap(({ solved }) => solved))].sort((a, b) => a - b);
  const cell = ({ style, solved, at }: CurveLine, capacity: number): number | null =>
    style === 'steps' || style === 'horizon' || solved.includes(capacity) ? at(capacity) : null;
  return {
    columns: [capacityName, ...lines.map(({ name }) => name)],
    rows: capacities.map((capacity) => [capacity, ...lines.map((line) => cell(line, capacity))]),
  };
}
