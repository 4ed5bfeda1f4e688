import { describe, expect, it } from 'vitest';
import { evaluate } from '../../evaluate/evaluate.ts';
import { compileProblem } from '../../model/problem.ts';
import { range } from '../../model/vectors.ts';
import {
  fixtureModel,
  gridModel,
  gridRows,
  relativeError,
  smallCases,
  version2Cases,
} from '../../testing/fixtures.ts';
import { randomModel } from '../../testing/randomModel.ts';
import { randomModel2 } from '../../testing/randomModel2.ts';
import { inThreadLane, type Lane } from '../lane.ts';
import { padpNetwork } from './literalPadp.ts';
import { solvePadp } from './solvePadp.ts';

describe('solvePadp', () => {
  it.each(gridRows())("gives the authors' value on I($scenarios, $periods)", async (row) => {
    const { value } = await solvePadp(compileProblem(gridModel(row.scenarios, row.periods)));
    expect(relativeError(value, row.padp)).toBeLessThan(1e-8);
  });

  it.each(smallCases())('gives the known value of $name on every path', async ({ model, padp }) => {
    const problem = compileProblem(model);
    for (const { value } of [
      await solvePadp(problem),
      await solvePadp(problem, { simd: false }),
      padpNetwork(problem),
    ]) {
      expect(relativeError(value, padp)).toBeLessThan(1e-8);
    }
  });

  it.each(version2Cases())('equals the arc-by-arc algorithm on $name', async ({ model }) => {
    const problem = compileProblem(model);
    const literal = padpNetwork(problem);
    expect(relativeError((await solvePadp(problem)).value, literal.value!)).toBeLessThan(1e-9);
    expect(relativeError(evaluate(problem, literal.strategy!).value, literal.value!)).toBeLessThan(
      1e-9,
    );
  });

  it.each([
    [1, (seed: number) => randomModel(seed, { cells: 20, scenarios: 7 })],
    [2, (seed: number) => randomModel2(seed, { strategies: 1e6, scenarios: 7 })],
  ])('equals the arc-by-arc algorithm on random version %i models', async (_, modelOf) => {
    for (const seed of range(300)) {
      const problem = compileProblem(modelOf(seed));
      const literal = padpNetwork(problem);
      const { value, strategy } = await solvePadp(problem);
      expect(value === null, `seed ${seed}`).toBe(literal.value === null);
      expect(relativeError(value ?? 0, literal.value ?? 0), `seed ${seed}`).toBeLessThan(1e-9);
      expect(!strategy || evaluate(problem, strategy).feasible).toBe(true);
    }
  });

  it('gives the same digits on any number of lanes', async () => {
    const problem = compileProblem({ ...gridModel(500, 12), absorbingReward: -50 });
    const { value, strategy } = await solvePadp(problem);
    for (const count of [2, 3, 7]) {
      expect(await solvePadp(problem, { lanes: range(count).map(inThreadLane) })).toMatchObject({
        value,
        strategy,
      });
    }
  });

  it('leaves no shard waiting when its peer crashes', async () => {
    const healthy = inThreadLane();
    const calls: Promise<unknown>[] = [];
    const watched: Lane = (use) => {
      const call = healthy(use);
      calls.push(call);
      return call;
    };
    const invoke = () => Promise.reject(new Error('Crashed.'));
    const crashing: Lane = (use) => use({ open: async () => {}, close: async () => {}, invoke });
    const solving = solvePadp(compileProblem(gridModel(250, 10)), { lanes: [watched, crashing] });
    await expect(solving).rejects.toThrow('Crashed.');
    const ends = await Promise.allSettled(calls);
    expect(ends.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled']);
  });

  it('explains rules that cannot fit, naming the period', async () => {
    expect(await solvePadp(compileProblem(fixtureModel('cases/rules-cannot-fit')))).toMatchObject({
      status: 'infeasible',
      reason: expect.stringMatching(/In period 3 .*"S2".* capacity is 20\./),
    });
  });

  it('refuses more states than it can list', async () => {
    await expect(solvePadp(compileProblem(fixtureModel('ladder-20-states')))).rejects.toThrow(
      /at most 10 states, not 20/,
    );
    await expect(
      solvePadp(compileProblem(fixtureModel('reference-2/services/staged-20'))),
    ).rejects.toThrow(/with 3 kinds of care it takes at most 6 states, not 20/);
  });
});
