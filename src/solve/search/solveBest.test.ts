import { describe, expect, it } from 'vitest';
import { evaluate } from '../../evaluate/evaluate.ts';
import { parseModel } from '../../model/parseModel.ts';
import { compileProblem } from '../../model/problem.ts';
import { range } from '../../model/vectors.ts';
import { enumerateOptimum } from '../../testing/enumerate.ts';
import {
  fixtureModel,
  gridModel,
  gridRows,
  readFixture,
  relativeError,
  smallCases,
  strategyFromText,
  version2Cases,
} from '../../testing/fixtures.ts';
import { ladderModel, withArrivals } from '../../testing/hardModels.ts';
import { randomModel } from '../../testing/randomModel.ts';
import { randomModel2 } from '../../testing/randomModel2.ts';
import { withHugeRewards } from '../../testing/hugeRewards.ts';
import { inThreadLane, type Lane } from '../lane.ts';
import { solvePadp } from '../padp/solvePadp.ts';
import type { Solution } from '../types.ts';
import type { Checkpoint } from './checkpoint.ts';
import { solveBest } from './solveBest.ts';

describe('solveBest', () => {
  it.each(smallCases())('proves the optimum of $name', async ({ model, optimum }) => {
    const { value, bound, status } = await solveBest(compileProblem(model));
    expect(relativeError(value, optimum)).toBeLessThan(1e-8);
    expect({ status, bound }).toEqual({ status: 'optimal', bound: value });
  });

  it.each(gridRows().filter((row) => row.scenarios <= 10 || row.periods === 5))(
    'proves the optimum of I($scenarios, $periods)',
    async ({ scenarios, periods, optimum }) => {
      const lanes = range(2).map(inThreadLane);
      const { value, status } = await solveBest(compileProblem(gridModel(scenarios, periods)), {
        lanes,
      });
      expect(relativeError(value, optimum)).toBeLessThan(1e-8);
      expect(status).toBe('optimal');
    },
  );

  it.each(version2Cases())(
    'proves the optimum of $name, with its reward and cost',
    async (known) => {
      const problem = compileProblem(known.model);
      const { strategy, status } = await solveBest(problem);
      const { value, reward, cost } = evaluate(problem, strategy!);
      expect(status).toBe('optimal');
      expect(relativeError(value, known.optimum)).toBeLessThan(1e-8);
      expect(relativeError(reward, known.reward)).toBeLessThan(1e-8);
      expect(relativeError(cost, known.cost)).toBeLessThan(1e-8);
    },
  );

  it('proves the best plan when a huge penalty forbids a care', async () => {
    const solution = await solveBest(compileProblem(fixtureModel('faults/penalty')));
    expect(solution).toMatchObject({ status: 'optimal', value: 85, bound: 85 });
  });

  it('finds the optimum and claims nothing untrue when rewards span 15 orders of magnitude', async () => {
    let proven = 0;
    for (const seed of range(800)) {
      const model =
        seed % 2
          ? randomModel(seed, { cells: 8, scenarios: 6 })
          : randomModel2(seed, { strategies: 300, scenarios: 6 });
      const problem = withHugeRewards(compileProblem(model), seed);
      const optimum = enumerateOptimum(problem)?.value;
      const heard: Solution[] = [];
      heard.push(await solveBest(problem, { onProgress: (s) => heard.push(s) }));
      const { value, status } = heard.at(-1)!;
      expect(status === 'infeasible', `seed ${seed}`).toBe(optimum === undefined);
      if (optimum === undefined) continue;
      const least = optimum - 3e-10 * Math.abs(optimum);
      expect(value, `seed ${seed}`).toBeGreaterThanOrEqual(least);
      for (const { bound } of heard) expect(bound, `seed ${seed}`).toBeGreaterThanOrEqual(least);
      expect((await solvePadp(problem)).status).not.toBe('optimal');
      proven += Number(status === 'optimal');
    }
    expect(proven).toBeGreaterThan(600);
  });

  it.each([
    [1, (seed: number) => randomModel(seed, { scenarios: 9 })],
    [2, (seed: number) => randomModel2(seed, { scenarios: 9 })],
  ])(
    'equals enumeration on random version %i models, ties included, and never understates a bound',
    async (_, modelOf) => {
      for (const seed of range(600)) {
        const problem = compileProblem(modelOf(seed));
        const optimum = enumerateOptimum(problem);
        const heard: Solution[] = [];
        const solution = await solveBest(problem, {
          simd: seed % 4 > 0,
          onProgress: (s) => heard.push(s),
        });
        expect(solution.status, `seed ${seed}`).toBe(optimum ? 'optimal' : 'infeasible');
        expect(solution.strategy, `seed ${seed}`).toEqual(optimum?.strategy ?? null);
        for (const { bound, strategy, value } of heard) {
          expect(bound, `seed ${seed}`).toBeGreaterThanOrEqual(optimum!.value - 1e-8);
          expect(evaluate(problem, strategy!)).toMatchObject({ value, feasible: true });
        }
      }
    },
  );

  it('explains rules that cannot fit, naming the period', async () => {
    expect(await solveBest(compileProblem(fixtureModel('cases/rules-cannot-fit')))).toMatchObject({
      status: 'infeasible',
      reason: expect.stringContaining('period 3'),
    });
  });

  it('never falls below PADP, even without a proof', async () => {
    for (const seed of range(100)) {
      const problem = compileProblem(randomModel(seed, { cells: 60 }));
      const padp = (await solvePadp(problem)).value ?? -Infinity;
      const { value } = await solveBest(problem, { prove: false });
      expect(value ?? -Infinity, `seed ${seed}`).toBeGreaterThanOrEqual(padp - 1e-7);
    }
  });

  it('gives the same plan of two equally good ones, from any start and on any lanes', async () => {
    const twins = (reward: number) => ({
      transitions: [
        [0.9, 0, 0, 0.1],
        [0, 0.9, 0, 0.1],
        [0, 0, 0.9, 0.1],
      ],
      rewards: [reward, reward, reward],
    });
    const problem = compileProblem(
      parseModel({
        format: 'headroom-model',
        version: 1,
        states: ['A', 'B', 'Empty'],
        population: 200,
        initialMix: [1, 1, 0],
        periods: 4,
        capacity: 100,
        scenarios: [{ regular: twins(1), special: twins(2) }],
      }),
    );
    for (const warmStart of [undefined, strategyFromText('101 101 101'), [[1]]]) {
      const { strategy } = await solveBest(problem, {
        warmStart,
        lanes: range(3).map(inThreadLane),
      });
      expect(strategy).toEqual(strategyFromText('010 010 010'));
    }
  });

  it('keeps its plan and an honest bound when stopped, and never loosens it when it goes on', async () => {
    const problem = compileProblem(gridModel(25, 20));
    const { optimum } = gridRows().find((row) => row.scenarios === 25 && row.periods === 20)!;
    const stop = new AbortController();
    const onProgress = ({ bound }: Solution) => bound! < 1.05 * optimum && stop.abort();
    const stopped = await solveBest(problem, { signal: stop.signal, onProgress });
    expect(stopped.status).toBe('feasible');
    expect(stopped.bound).toBeGreaterThan(optimum);

    const bounds: number[] = [];
    const resumed = await solveBest(problem, {
      warmStart: stopped.strategy!,
      provenBound: stopped.bound!,
      onProgress: ({ bound }) => bounds.push(bound!),
    });
    expect(Math.max(...bounds)).toBe(stopped.bound);
    expect(resumed.status).toBe('optimal');
    expect(relativeError(resumed.value, optimum)).toBeLessThan(1e-8);
  });

  it('goes on from its checkpoints to the optimum, however often it is stopped', async () => {
    const problem = compileProblem(gridModel(25, 20));
    const { optimum } = gridRows().find((row) => row.scenarios === 25 && row.periods === 20)!;
    const checkpoints: Checkpoint[] = [];
    let solution: Solution | undefined;
    while (solution?.status !== 'optimal') {
      // Each run is stopped after a few slices of the proof, which no pass from the root outlasts.
      const stop = new AbortController();
      let slices = 0;
      const counting =
        (lane: Lane): Lane =>
        (use) =>
          lane((host) =>
            use({
              ...host,
              invoke(id, method, args) {
                if (method === 'prove' && ++slices === 3) stop.abort();
                return host.invoke(id, method, args);
              },
            }),
          );
      solution = await solveBest(problem, {
        lanes: range(2).map(inThreadLane).map(counting),
        signal: stop.signal,
        resume: checkpoints.at(-1),
        onCheckpoint: (checkpoint) => checkpoints.push(structuredClone(checkpoint)),
      });
      expect(solution.bound).toBeGreaterThanOrEqual(optimum - 0.01);
      expect(checkpoints.length).toBeLessThan(2000);
    }
    expect(
      checkpoints.filter(({ pass }) => pass?.regions[0]?.region.nodes.depth).length,
    ).toBeGreaterThan(0);
    expect(relativeError(solution.value, optimum)).toBeLessThan(1e-8);
  });

  it.each([
    ['40 states', ladderModel(20)],
    ['1,200 periods', withArrivals(gridModel(10, 1200), 9)],
  ])('plans for %s, with a bound', async (_, model) => {
    const problem = compileProblem(model);
    const { strategy, value, bound } = await solveBest(problem, { prove: false });
    expect(evaluate(problem, strategy!)).toMatchObject({ value, feasible: true });
    expect(value).toBeGreaterThan(0.88 * bound!);
    expect(value).toBeLessThan(bound!);
  });

  it.each([
    ['at every review', {}, 0.75],
    ['with reviews every fourth period', { reviewEvery: 4 }, 0.75],
    ['when care is never withdrawn', { neverWithdraw: true }, 0.3],
  ])('gains much on 150 states %s', async (_, change, share) => {
    const { baseline, ceiling } = JSON.parse(readFixture('reference-2/services-expected.json'))[
      'staged-150'
    ];
    const problem = compileProblem({
      ...fixtureModel('reference-2/services/staged-150'),
      ...change,
    });
    const enough = baseline + share * (ceiling - baseline);
    const stop = new AbortController();
    const onProgress = ({ value }: Solution) => value! > enough && stop.abort();
    const { value, bound } = await solveBest(problem, {
      prove: false,
      signal: stop.signal,
      onProgress,
    });
    expect(value).toBeGreaterThan(enough);
    expect(bound).toBeGreaterThan(value!);
  });

  it('proves by search that nothing fits when each scenario alone would allow a plan', async () => {
    // Whichever care A gets in period 1, one of the scenarios sends it to B, which must be served.
    const leadsTo = (row: number[]) => ({ transitions: [row, [0, 1, 0]], rewards: [1, 1] });
    const [stay, move] = [leadsTo([1, 0, 0]), leadsTo([0, 1, 0])];
    const model = parseModel({
      format: 'headroom-model',
      version: 1,
      states: ['A', 'B'],
      population: 10,
      initialMix: [1, 0],
      periods: 4,
      capacity: [10, 5, 10],
      rules: [{ state: 'B', action: 'special' }],
      scenarios: [
        { regular: stay, special: move },
        { regular: move, special: stay },
      ],
    });
    const problem = compileProblem(model);
    expect((await solveBest(problem, { prove: false })).status).toBe('not-found');
    expect(await solveBest(problem)).toMatchObject({
      status: 'infeasible',
      reason: expect.stringContaining('period 2'),
    });
  });
});
