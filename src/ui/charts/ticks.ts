import { range } from '../../model/vectors.ts';

/** The least of 1, 2, 5, 10, 20, … that is at least `size`. */
export function roundStep(size: number): number {
  if (!(size > 0)) return 1;
  const power = 10 ** Math.floor(Math.log10(size));
  return power * ([1, 2, 5].find((step) => step * power >= size * (1 - 1e-12)) ?? 10);
}

/** Round ticks from 0 to just past `most`. */
export function ticksUpTo(most: number, count: number = 5): number[] {
  const step = roundStep(most / count);
  return range(Math.max(1, Math.ceil(most / step - 1e-9)) + 1).map((tick) => tick * step);
}

/** Period 1 and about `count` round periods up to `last`. */
export function periodTicks(last: number, count: number = 13): number[] {
  const step = Math.max(1, roundStep(last / count));
  const round = range(Math.floor(last / step)).map((tick) => (tick + 1) * step);
  return step === 1 ? round : [1, ...round];
}
