import { tickFormat, ticksAround } from '../charts/rangeTicks.ts';

interface Axis {
  ticks: number[];
  domain: number[];
  tickFormatter: (tick: number) => string;
}

/** Round ticks that take in zero and every value. Rounding dust below zero adds no tick. */
export function axisThroughZero(values: number[]): Axis {
  const most = values.reduce((high, value) => Math.max(high, value), 0);
  const least = values.reduce(
    (low, value) => (value < -1e-6 * most ? Math.min(low, value) : low),
    0,
  );
  const ticks = ticksAround(least, most > least ? most : 1, 7);
  return {
    ticks,
    domain: [ticks[0], ticks[ticks.length - 1]],
    tickFormatter: tickFormat(Math.max(-least, most)),
  };
}
