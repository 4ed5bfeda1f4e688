import { useEffect, useState } from 'react';
import { flushSync } from 'react-dom';

let lastTurn: Promise<void> = Promise.resolve();

/** Runs `step` in a task of its own, after every step that was asked for earlier. */
function inTurn(step: () => void): void {
  lastTurn = lastTurn.then(
    () =>
      new Promise((resolve) => {
        setTimeout(() => {
          resolve();
          step();
        });
      }),
  );
}

/**
 * Counts from 0 to `last` once, a task at a time and in turn with other charts. A first draw by
 * Recharts cannot be interrupted, so a chart that adds its parts by stages never holds up the page.
 */
export function useDrawingStage(last: number): number {
  const [stage, setStage] = useState(0);
  useEffect(() => {
    if (stage < last) inTurn(() => flushSync(() => setStage(stage + 1)));
  }, [stage, last]);
  return stage;
}
