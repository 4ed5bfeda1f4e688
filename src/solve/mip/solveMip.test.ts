import { afterEach, describe, expect, it, vi } from 'vitest';
import { evaluate } from '../../evaluate/evaluate.ts';
import { InputError } from '../../model/inputError.ts';
import { compileProblem } from '../../model/problem.ts';
import { range } from '../../model/vectors.ts';
import { enumerateOptimum } from '../../testing/enumerate.ts';
import {
  fixtureModel,
  gridModel,
  gridRows,
  relativeError,
  smallCases,
  version2Cases,
} from '../../testing/fixtures.ts';
import { withHugeRewards } from '../../testing/hugeRewards.ts';
import { randomModel } from '../../testing/randomModel.ts';
import { randomModel2 } from '../../testing/randomModel2.ts';
import type { Solution } from '../types.ts';
import { solveMip } from './solveMip.ts';

const formulation = (bits: number) => ({
  conservation: Boolean(bits & 1),
  totalCapacity: Boolean(bits & 2),
  tightLinking: Boolean(bits & 4),
});

afterEach(() => vi.restoreAllMocks());

describe('solveMip', () => {
  it.each(smallCases())('proves $name', async ({ model, optimum }) => {
    const problem = compileProblem(model);
    const { status, value, strategy } = await solveMip(problem);
    expect(status).toBe('optimal');
    expect(relativeError(value, optimum)).toBeLessThan(1e-8);
    expect(evaluate(problem, strategy!)).toMatchObject({ feasible: true, value });
  });

  it.each(smallCases())('proves the start of $name, plain and strengthened', async ({ model }) => {
    const problem = compileProblem({ ...model, periods: Math.min(model.periods, 3) });
    const optimum = enumerateOptimum(problem)!.value;
    for (const bits of [0, 7]) {
      const { status, value } = await solveMip(problem, formulation(bits));
      expect(status).toBe('optimal');
      expect(relativeError(value, optimum)).toBeLessThan(1e-8);
    }
  });

  it.each(version2Cases())('proves $name, with its reward and cost', async (known) => {
    const problem = compileProblem(known.model);
    const { status, value, strategy } = await solveMip(problem);
    expect(status).toBe('optimal');
    expect(relativeError(value, known.optimum)).toBeLessThan(1e-8);
    const { reward, cost } = evaluate(problem, strategy!);
    expect(relativeError(reward, known.reward)).toBeLessThan(1e-8);
    expect(relativeError(cost, known.cost)).toBeLessThan(1e-8);
  });

  it.each([
    ['1', (seed: number) => randomModel(seed)],
    ['2', (seed: number) => randomModel2(seed, { strategies: 800 })],
  ])(
    'equals enumeration on random version %s models, with no bound below it',
    async (_, modelOf) => {
      for (const seed of range(120)) {
        const problem = compileProblem(modelOf(seed));
        const expected = enumerateOptimum(problem);
        const reports: Solution[] = [];
        const onProgress = (report: Solution) => void reports.push(report);
        const { status, value } = await solveMip(problem, { ...formulation(seed), onProgress });
        expect(status, `seed ${seed}`).toBe(expected ? 'optimal' : 'infeasible');
        if (!expected) continue;
        expect(relativeError(value, expected.value), `seed ${seed}`).toBeLessThan(1e-8);
        const lowest = Math.min(...reports.map(({ bound }) => bound ?? Infinity));
        expect(lowest).toBeGreaterThan(expected.value - 1e-5);
      }
    },
  );

  it.each([1154, 1172, 1303, 1506])(
    'is right on model %i, where one run of HiGHS can be wrong',
    async (seed) => {
      const problem = compileProblem(randomModel(seed));
      const { value } = await solveMip(problem);
      expect(relativeError(value, enumerateOptimum(problem)!.value)).toBeLessThan(1e-8);
    },
  );

  it('proves the best plan beside a penalty that forbids a care', async () => {
    const solution = await solveMip(compileProblem(fixtureModel('faults/penalty')));
    expect(solution).toMatchObject({ status: 'optimal', value: 85, strategy: [[1, 0]] });
  });

  it('claims nothing untrue when rewards span 15 orders of magnitude', async () => {
    let proofs = 0;
    for (const seed of range(100)) {
      const problem = withHugeRewards(compileProblem(randomModel(seed, { cells: 8 })), seed);
      const optimum = enumerateOptimum(problem)?.value;
      if (optimum === undefined) continue;
      const reports: Solution[] = [];
      reports.push(await solveMip(problem, { onProgress: (at) => reports.push(at) }));
      const lowest = Math.min(...reports.map(({ bound }) => bound ?? Infinity));
      expect(lowest, `seed ${seed}`).toBeGreaterThanOrEqual(optimum - 1e-8 * Math.abs(optimum));
      if (reports.at(-1)!.status === 'optimal') proofs++;
    }
    expect(proofs).toBeGreaterThan(80);
  });

  it('keeps its plan and claims no proof when HiGHS gives up', async () => {
    const problem = withHugeRewards(compileProblem(randomModel2(1447, { strategies: 600 })), 1447);
    const { status, bound } = await solveMip(problem);
    expect(status).toBe('feasible');
    expect(bound).toBeGreaterThanOrEqual(enumerateOptimum(problem)!.value);
  });

  it('claims nothing untrue where presolve errs, whenever the time runs out', async () => {
    const problem = compileProblem(fixtureModel('faults/highs-presolve'));
    const optimum = enumerateOptimum(problem)!.value;
    expect(optimum).toBeCloseTo(2364.43, 2);
    // A machine so busy that each look at the clock takes a second.
    let now = 0;
    vi.spyOn(performance, 'now').mockImplementation(() => (now += 1000));
    const statuses = new Set();
    for (const timeLimit of [Infinity, 10, 20, 30, 45, 70, 100]) {
      const reports: Solution[] = [];
      reports.push(await solveMip(problem, { timeLimit, onProgress: (at) => reports.push(at) }));
      for (const { bound } of reports) expect(bound ?? Infinity).toBeGreaterThan(optimum - 1e-5);
      statuses.add(reports.at(-1)!.status);
    }
    expect(statuses).toEqual(new Set(['optimal', 'feasible']));
  });

  it('stays valid when rows miss 1 by rounding', async () => {
    for (const factor of [1 - 2e-5, 1 + 2e-5]) {
      const problem = compileProblem(fixtureModel('cases/arrivals'));
      const chances = problem.chain.chances.map((chance) => chance * factor);
      problem.chain = { ...problem.chain, chances };
      const { value } = await solveMip(problem, formulation(3));
      expect(relativeError(value, enumerateOptimum(problem)!.value)).toBeLessThan(1e-8);
    }
  });

  it('never returns a plan that overruns by less than the tolerance of HiGHS', async () => {
    const roomy = compileProblem(fixtureModel('cases/two-decisions'));
    const { use } = evaluate(roomy, enumerateOptimum(roomy)!.strategy);
    const capacity = [Float64Array.from(use[0], ({ most }) => most * (1 - 3e-9))];
    const problem = { ...roomy, capacity };
    const { status, value } = await solveMip(problem);
    expect(status).toBe('optimal');
    expect(relativeError(value, enumerateOptimum(problem)!.value)).toBeLessThan(1e-8);
  });

  it('names the period in which the rules cannot fit', async () => {
    const solution = await solveMip(compileProblem(fixtureModel('cases/rules-cannot-fit')));
    expect(solution).toMatchObject({
      status: 'infeasible',
      reason: expect.stringMatching(/period \d/),
    });
  });

  it('keeps a plan and an honest bound at the time limit', async () => {
    const { optimum } = gridRows().find((row) => row.scenarios === 10 && row.periods === 20)!;
    const problem = compileProblem(gridModel(10, 20));
    const { status, value, bound, strategy } = await solveMip(problem, { timeLimit: 0.5 });
    expect(status).toBe('feasible');
    expect(evaluate(problem, strategy!)).toMatchObject({ feasible: true, value });
    expect(bound ?? Infinity).toBeGreaterThanOrEqual(optimum);
  });

  it('keeps a good warm start and ignores one of another shape', async () => {
    const problem = compileProblem(fixtureModel('cases/two-decisions'));
    const best = enumerateOptimum(problem)!;
    const warm = await solveMip(problem, { timeLimit: 0, warmStart: best.strategy });
    expect(warm).toMatchObject({ status: 'feasible', value: best.value });
    expect(await solveMip(problem, { warmStart: [[1]] })).toMatchObject({ status: 'optimal' });
  });

  it('refuses a model that is too large', async () => {
    await expect(solveMip(compileProblem(gridModel(500, 100)))).rejects.toThrow(InputError);
  });
});
