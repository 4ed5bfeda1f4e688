/** Higher by more than rounding can explain. */
export function isBetter(value: number, than: number): boolean {
  return value > than + 1e-10 * Math.abs(than);
}
