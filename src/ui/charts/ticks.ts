import { roundStep } from '../../model/roundStep.ts';
import { range } from '../../model/vectors.ts';

/** Round ticks from 0 to just past `most`. */
export function ticksUpTo(most: number, count: number = 5): number[] {
  const step = roundStep(most / count);
  return range(Math.max(1, Math.ceil(most / step - 1e-9)) + 1).map((tick) => tick * step);
}

/** Period 1 and about `count` round periods up to `last`. Longer numbers get fewer ticks. */
export function periodTicks(last: number, count: number = last > 13 ? 8 : 13): number[] {
  const step = Math.max(1, roundStep(last / count));
  const round = range(Math.floor(last / step)).map((tick) => (tick + 1) * step);
  return step === 1 ? round : [1, ...round];
}

const SLIDER_STEPS = 200;

export function sliderStep(length: number): number {
  return roundStep(length / SLIDER_STEPS);
}

/** A slider's track from 0 to a round number past `most`. */
export function trackUpTo(most: number): { max: number; step: number } {
  const max = ticksUpTo(most || 10, 10).at(-1)!;
  return { max, step: sliderStep(max) };
}
