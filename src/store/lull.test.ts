import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { afterLull } from './lull.ts';
import { editModel, endGesture } from './workspace.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void (endGesture(), vi.useRealTimers()));

const drag = () => editModel((model) => ({ ...model, population: model.population + 1 }), 'drag');

function waitedFor(meanwhile?: (cancel: () => void) => void): number | undefined {
  const began = Date.now();
  let waited: number | undefined;
  const cancel = afterLull(150, () => (waited = Date.now() - began));
  setTimeout(() => meanwhile?.(cancel), 200);
  vi.runAllTimers();
  return waited;
}

it('waits longer while a slider is held, but not for ever', () => {
  expect(waitedFor()).toBe(150);
  drag();
  expect(waitedFor()).toBe(450);
  expect(waitedFor((cancel) => cancel())).toBeUndefined();
  expect(waitedFor(endGesture)).toBe(250);
});
