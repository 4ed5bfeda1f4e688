import { expose } from 'comlink';
import { describe, expect, it } from 'vitest';
import { compileProblem } from '../model/problem.ts';
import { createLaneHost } from '../solve/laneHost.ts';
import { gridModel, gridRows, relativeError } from '../testing/fixtures.ts';
import { WorkerCrash, type Spawn } from './bridge.ts';
import { createEngine } from './engine.ts';
import { TaskPool } from './taskPool.ts';

/** Workers as message channels in this thread, which a test can crash. */
function fakeWorkers(createApi: () => object) {
  const live = new Set<(cause: string) => void>();
  const spawn: Spawn = (onCrash) => {
    const { port1, port2 } = new MessageChannel();
    expose(createApi(), port1);
    live.add(onCrash);
    const terminate = () => {
      live.delete(onCrash);
      port1.close();
    };
    return { endpoint: port2, terminate };
  };
  return { spawn, live };
}

describe('the engine', () => {
  it('reports a crash in the middle of a solve, and solves again on a new worker', async () => {
    const { spawn, live } = fakeWorkers(createLaneHost);
    const engine = createEngine({ lane: spawn, task: spawn, mip: spawn }, 2);
    const row = gridRows()[1];
    const problem = compileProblem(gridModel(row.scenarios, row.periods));
    const onProgress = () => [...live][1]?.('out of memory');
    await expect(engine.solve('best', problem, { onProgress })).rejects.toThrow(/crashed/);
    expect(relativeError((await engine.solve('best', problem)).value, row.optimum)).toBeLessThan(
      1e-8,
    );
    expect(live.size).toBe(2);
    engine.dispose();
    expect(live.size).toBe(0);
  });

  it('releases its lanes only between solves, and starts new ones for the next', async () => {
    const { spawn, live } = fakeWorkers(createLaneHost);
    const engine = createEngine({ lane: spawn, task: spawn, mip: spawn }, 2);
    const problem = compileProblem(gridModel(5, 5));
    for (const _ of ['first', 'next']) {
      const { status } = await engine.solve('best', problem, { onProgress: engine.releaseIdle });
      expect([status, live.size]).toEqual(['optimal', 2]);
      engine.releaseIdle();
      expect(live.size).toBe(0);
    }
  });
});

describe('TaskPool', () => {
  const echoOrHang = () => ({
    run: (name: string, input: unknown) => (name === 'hang' ? new Promise(() => {}) : input),
  });
  const poolOfOne = () => {
    const { spawn, live } = fakeWorkers(echoOrHang);
    const pool = new TaskPool(spawn, 1);
    const run = pool.run as (name: string, input: unknown, options?: object) => Promise<unknown>;
    return { pool, run, live };
  };

  it('stops a running and a waiting task, then serves the urgent one first', async () => {
    const { pool, run } = poolOfOne();
    const stop = new AbortController();
    const stopped = [run('hang', 0, stop), run('hang', 0, stop)].map((task) =>
      task.catch((e) => e.name),
    );
    const order: unknown[] = [];
    const later = [run('echo', 'usual'), run('echo', 'urgent', { urgent: true })];
    setTimeout(() => stop.abort());
    await Promise.all(later.map(async (task) => order.push(await task)));
    expect(await Promise.all(stopped)).toEqual(['AbortError', 'AbortError']);
    expect(order).toEqual(['urgent', 'usual']);
    pool.dispose();
  });

  it('releases a worker only while it is idle', async () => {
    const { pool, run, live } = poolOfOne();
    const task = run('echo', 7);
    await Promise.resolve();
    pool.releaseIdle();
    expect([await task, live.size]).toEqual([7, 1]);
    pool.releaseIdle();
    expect(live.size).toBe(0);
  });

  it('rejects the task of a crashed worker, and replaces the worker', async () => {
    const { pool, run, live } = poolOfOne();
    setTimeout(() => [...live][0]('out of memory'));
    await expect(run('hang', 0)).rejects.toThrow(WorkerCrash);
    expect(await run('echo', 7)).toBe(7);
    pool.dispose();
  });
});
