import { refutation } from '../../solve/claims.ts';
import type { CurvePoint } from './smoothCurves.ts';
import { stepAt, type Step } from './staircase.ts';

/**
 * A bound on the ceiling at any capacity, from its solved points. The ceiling rises and is concave,
 * so a chord would pass under it; the chords on either side, continued, pass over it.
 */
export function ceilingAt(points: CurvePoint[], capacity: number): number | null {
  const next = points.findIndex((point) => point.capacity >= capacity);
  if (next < 0 || capacity < points[0].capacity) return null;
  if (points[next].capacity === capacity) return points[next].value;
  const along = (from?: CurvePoint, to?: CurvePoint): number =>
    from && to
      ? to.value +
        ((capacity - to.capacity) * (to.value - from.value)) / (to.capacity - from.capacity)
      : Infinity;
  return Math.min(
    points[next].value,
    along(points[next - 2], points[next - 1]),
    along(points[next + 1], points[next]),
  );
}

/** An LP is solved to about this share of its total. */
const LP_TOLERANCE = 1e-7;

export function beatsCeiling(plans: CurvePoint[], ceiling: CurvePoint[]): boolean {
  return plans.some(({ capacity, value }) => {
    const most = ceilingAt(ceiling, capacity);
    return most !== null && refutation(most + LP_TOLERANCE * Math.abs(most), value);
  });
}

interface Claims {
  steps: Step[];
  partial: CurvePoint[];
  ceiling: CurvePoint[];
  bounds: CurvePoint[];
}

/** The curve without the claims that its own plans refute. */
export function withoutRefuted<Curve extends Claims>(curve: Curve): Curve {
  const { steps, partial, ceiling, bounds } = curve;
  const beatsBound = bounds.some(({ capacity, value }) =>
    refutation(value, stepAt(steps, capacity)?.value ?? -Infinity),
  );
  if (!beatsBound && !beatsCeiling([...steps, ...partial], ceiling)) return curve;
  return { ...curve, bounds: [], ceiling: [], proven: false, withdrawn: true };
}
