/** The least of …, 0.5, 1, 2, 5, 10, 20, … that is at least `size`. */
export function roundStep(size: number): number {
  if (!(size > 0)) return 1;
  const power = 10 ** Math.floor(Math.log10(size));
  return power * ([1, 2, 5].find((step) => step * power >= size * (1 - 1e-12)) ?? 10);
}
