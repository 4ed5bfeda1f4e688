/** Totals that differ by less than this share are equally good, everywhere in Headroom. */
const TIE = 1e-10;

/** How far a total may lie from `value` and still be as good. */
export function tieTolerance(value: number): number {
  return Number.isFinite(value) ? TIE * Math.abs(value) : 0;
}

/** More than rounding can explain. */
export function isBetter(value: number, than: number): boolean {
  return value > than + tieTolerance(than);
}
