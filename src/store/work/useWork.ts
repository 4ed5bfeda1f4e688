import { useEffect, useState, useSyncExternalStore } from 'react';
import { ByteCache } from '../../workers/byteCache.ts';
import { Runner, type Answer, type Question, type WorkView } from './runner.ts';

export interface Work<Input, Result> extends WorkView<Input, Result> {
  /** Runs it, even if its result is known. */
  start: () => void;
  stop: () => void;
}

export type WorkOptions<Input> = Partial<
  Pick<Question<Input, unknown>, 'auto' | 'enabled' | 'delay' | 'finish' | 'same'>
>;

const KEPT_BYTES = 32 * 2 ** 20;
const finished = new ByteCache<Answer<unknown, unknown>>(KEPT_BYTES);

/** A plain object or array may be made anew in each render, as long as its fields are the same. */
function hasSameFields(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  const [one, other] = [Object(a), Object(b)];
  if (!Array.isArray(a) && one.constructor !== Object) return false;
  // Each render compares with hundreds of kept inputs, and nearly all differ in their first field.
  for (const key in one) if (!Object.is(one[key], other[key])) return false;
  return (
    one.constructor === other.constructor && Object.keys(one).length === Object.keys(other).length
  );
}

/**
 * Does `work` on `input` in the background, and again when the input changes. Undefined asks for
 * nothing. `key` names the work and whatever else it reads, since results are kept under it.
 */
export function useWork<Input, Result>(
  key: string,
  input: Input | undefined,
  work: Question<Input, Result>['work'],
  options: WorkOptions<Input> = {},
): Work<Input, Result> {
  const { auto = true, enabled = true, delay = 0, finish = false, same = hasSameFields } = options;
  const question = { key, input, work, auto, enabled, delay, finish, same };
  const [runner] = useState(() => new Runner<Input, Result>(finished));
  const state = useSyncExternalStore(runner.subscribe, runner.getState);
  useEffect(() => runner.ask(question));
  useEffect(() => () => runner.ask(undefined), [runner]);
  return { ...runner.view(question, state), start: runner.start, stop: runner.stop };
}
