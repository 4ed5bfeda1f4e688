import { startTransition, useEffect, useState } from 'react';

/** Follows `value` once it has held still for `delay` ms, so that a drag never waits for a chart. */
export function useSettled<Value>(value: Value, delay: number): Value {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => startTransition(() => setSettled(value)), delay);
    return () => clearTimeout(timer);
  }, [value, delay]);
  return settled;
}
