import { isInGesture } from './workspace.ts';

/** A hand that still holds a slider often moves on after such a pause. */
const MOST_HELD_MS = 300;
const STEP_MS = 100;

/** Calls `then` after so long, or a little later during a drag. Returns a way to cancel that. */
export function afterLull(ms: number, then: () => void): () => void {
  const check = (held: number): void => {
    if (held < MOST_HELD_MS && isInGesture()) timer = setTimeout(check, STEP_MS, held + STEP_MS);
    else then();
  };
  let timer = setTimeout(check, ms, 0);
  return () => clearTimeout(timer);
}
