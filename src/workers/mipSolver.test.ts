import { expose } from 'comlink';
import { describe, expect, it } from 'vitest';
import { InputError } from '../model/inputError.ts';
import { compileProblem } from '../model/problem.ts';
import { gridModel, relativeError, smallCases } from '../testing/fixtures.ts';
import { mipApi } from './mipApi.ts';
import { createMipSolver } from './mipSolver.ts';

function solverOn(api: object) {
  const workers = { terminated: 0 };
  const solver = createMipSolver(() => {
    const { port1, port2 } = new MessageChannel();
    expose(api, port1);
    const terminate = () => {
      workers.terminated++;
      port1.close();
    };
    return { endpoint: port2, terminate };
  });
  return { solver, workers };
}

const [{ model, optimum }] = smallCases();
const problem = compileProblem(model);
const incumbent = { method: 'mip', status: 'feasible', strategy: [[1]], value: 5, bound: 9 };
const hangingApi = {
  solve(_problem: unknown, _settings: unknown, listener: (solution: object) => void) {
    listener({ ...incumbent, seconds: 0.9 });
    return new Promise(() => {});
  },
};

describe('createMipSolver', () => {
  it('solves in the worker, and passes on a refusal as an InputError', async () => {
    const { solver } = solverOn(mipApi);
    expect(relativeError((await solver.solve(problem)).value, optimum)).toBeLessThan(1e-8);
    await expect(solver.solve(compileProblem(gridModel(500, 100)))).rejects.toThrow(InputError);
    solver.dispose();
  });

  it('keeps the last plan and bound on Stop', async () => {
    const { solver, workers } = solverOn(hangingApi);
    const stop = new AbortController();
    const onProgress = () => stop.abort();
    expect(await solver.solve(problem, { signal: stop.signal, onProgress })).toMatchObject(
      incumbent,
    );
    expect(workers.terminated).toBe(1);
  });

  it('terminates a worker that runs past its time limit', async () => {
    const { solver, workers } = solverOn(hangingApi);
    expect(await solver.solve(problem, { timeLimit: 0.01 })).toMatchObject(incumbent);
    expect(workers.terminated).toBe(1);
  });
});
