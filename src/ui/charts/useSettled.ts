import { startTransition, useEffect, useState } from 'react';
import { afterLull } from '../../store/lull.ts';

/** Follows `value` once it has held still for `delay` ms, so that a drag never waits for a chart. */
export function useSettled<Value>(value: Value, delay: number): Value {
  const [settled, setSettled] = useState(value);
  useEffect(() => afterLull(delay, () => startTransition(() => setSettled(value))), [value, delay]);
  return settled;
}
