import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { ByteCache } from '../../workers/byteCache.ts';
import { Runner } from './runner.ts';

/** A runner whose work ends only when the test says so. */
function setUp(options = {}, cache = new ByteCache(1e6)) {
  const runs = [];
  const runner = new Runner(cache);
  const work = (input, tools) =>
    new Promise((resolve, reject) => runs.push({ input, ...tools, resolve, reject }));
  const usual = { key: 'sum', work, auto: true, enabled: true, delay: 0, same: Object.is };
  let question;
  const ask = (input, own = {}) => {
    runner.ask((question = { ...usual, finish: false, input, ...options, ...own }));
    return settle();
  };
  return { runner, runs, ask, view: () => runner.view(question) };
}

const settle = (ms = 1000) => vi.advanceTimersByTimeAsync(ms);
const end = (run, result) => (run.resolve(result), settle());
beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

it('keeps the last result as stale, and drops what overtaken work finds', async () => {
  const { runs, ask, view } = setUp();
  await ask(1);
  await end(runs[0], 'one');
  await ask(2);
  await ask(3);
  expect(runs[1].signal.aborted).toBe(true);
  await end(runs[1], 'two');
  expect(view()).toMatchObject({ result: 'one', input: 1, stale: true, current: undefined });
  await end(runs[2], 'three');
  expect(view()).toMatchObject({ current: 'three', stale: false, status: 'done' });
});

it('lets short work finish, and skips the inputs that came meanwhile', async () => {
  const { runs, ask, view } = setUp({ finish: true });
  for (const input of [1, 2, 3]) await ask(input);
  await end(runs[0], 'one');
  expect(view()).toMatchObject({ result: 'one', stale: true, status: 'running' });
  expect(runs.map(({ input }) => input)).toEqual([1, 3]);
});

it('starts nothing for an input that does not last, or while it is held back', async () => {
  const { runs, ask } = setUp({ delay: 1500 });
  await ask(1);
  await ask(2);
  await ask(2, { enabled: false });
  await ask(undefined);
  await ask(3);
  await ask(3);
  expect(runs.map(({ input }) => input)).toEqual([3]);
});

it('keeps a partial result through Stop, and runs again on request', async () => {
  const { runner, runs, ask, view } = setUp({ auto: false });
  await ask(1);
  expect(view().status).toBe('idle');
  runner.start();
  await settle();
  runs[0].report('half', 0.5);
  await settle();
  runner.stop();
  await ask(1);
  expect(runs[0].signal.aborted).toBe(true);
  expect(view()).toMatchObject({ current: 'half', progress: 0.5, status: 'stopped' });
  runner.start();
  await settle();
  await end(runs[1], 'whole');
  expect(view()).toMatchObject({ current: 'whole', status: 'done' });
  await ask(2);
  expect(view().status).toBe('idle');
});

it('reports a failure once, and recovers with the next input', async () => {
  const { runs, ask, view } = setUp();
  await ask(1);
  runs[0].reject(new Error('It crashed.'));
  await ask(1);
  expect(view()).toMatchObject({ status: 'failed', error: 'It crashed.' });
  expect(runs).toHaveLength(1);
  await ask(2);
  expect(view()).toMatchObject({ status: 'running', error: undefined });
});

it('shares finished results under their key, and shows one that is too large to keep', async () => {
  const cache = new ByteCache(1e6);
  const [first, second] = [setUp({}, cache), setUp({}, cache)];
  await first.ask(1);
  await end(first.runs[0], 'one');
  await second.ask(1);
  expect(second.view()).toMatchObject({ current: 'one', status: 'done' });
  await second.ask(1, { key: 'product' });
  await end(second.runs[0], new Uint8Array(2e6));
  await second.ask(1, { key: 'product' });
  expect(second.view().status).toBe('done');
  expect(second.runs).toHaveLength(1);
  expect(cache.bytes).toBeLessThan(1000);
});
