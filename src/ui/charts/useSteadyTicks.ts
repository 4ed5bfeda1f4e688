import { useState } from 'react';
import { ticksUpTo } from './ticks.ts';

/** Ticks from 0 that hold still through edits, until the data outgrow them or shrink a lot. */
export function useSteadyTicks(most: number): number[] {
  const [ticks, setTicks] = useState(() => ticksUpTo(most));
  const top = ticks[ticks.length - 1];
  if (most <= top * (1 + 1e-6) && (most >= 0.35 * top || most < 1e-9)) return ticks;
  const fitted = ticksUpTo(most);
  setTicks(fitted);
  return fitted;
}
