import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { evaluateBaseline, evaluateList } from '../../evaluate/evaluate.ts';
import { updateRecipe } from '../../model/edits/whatIf.ts';
import { EXAMPLES } from '../../model/examples/catalogue.ts';
import { parseModel } from '../../model/parseModel.ts';
import { parseList } from '../../model/priorityList.ts';
import { compileProblem } from '../../model/problem.ts';
import type { Model } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import { enumerateOptimum } from '../../testing/enumerate.ts';
import { fixtureModel, readFixture, relativeError, version2Cases } from '../../testing/fixtures.ts';
import * as hard from '../../testing/hardModels.ts';
import { withHugeRewards } from '../../testing/hugeRewards.ts';
import { randomModel2 } from '../../testing/randomModel2.ts';
import { scenarioCeilings, type CeilingRequest } from '../ceiling/scenarioCeilings.ts';
import { inThreadLane } from '../lane.ts';
import type { ListSolution, ListSolved } from '../listSolution.ts';
import { solveBest } from '../search/solveBest.ts';
import { findList, solveList } from './solveList.ts';
import { spellsOf } from './spells.ts';

const example = (id: string) => () => EXAMPLES.find((own) => own.id === id)!.load();
const service = (name: string) => fixtureModel(`reference-2/services/${name}`);
const SERVICES = JSON.parse(readFixture('reference-2/services-expected.json'));

async function solved(model: Model, options?: Parameters<typeof solveList>[1]) {
  const problem = compileProblem(model);
  const solution = (await solveList(problem, options)) as ListSolved;
  const evaluation = evaluateList(problem, parseList(solution.list, model));
  expect(evaluation.feasible).toBe(true);
  expect(relativeError(solution.value, evaluation.value)).toBeLessThan(1e-12);
  return { ...solution, evaluation, baseline: evaluateBaseline(problem).value };
}

async function ceilings(request: CeilingRequest) {
  return (await scenarioCeilings(request)).map(([{ total }]) => [total]);
}

function smallModel(fields: object) {
  return parseModel({ format: 'headroom-model', version: 2, population: 100, ...fields });
}

describe('the share of the attainable gain', () => {
  it.each([
    ['chronic care', 97.0, 1, example('chronic-care')],
    ['chronic care, as published', 89.9, 1, example('chronic-care-as-published')],
    ['the heart failure clinic', 97.8, 1, example('heart-failure-clinic')],
    ['HIV therapy', 100, 1, example('hiv-therapy')],
    ['pump maintenance', 99.8, 1, example('pump-maintenance')],
    ['arrivals', 95.8, 1, hard.arrivalsModel],
    ['low mortality', 93.3, 1, hard.lowMortalityModel],
    ['scenarios that disagree', 71.5, 4, hard.disagreementModel],
    ['a ladder of 40 states', 72.7, 3, () => hard.ladderModel(20)],
  ])('on %s is within half a point of %d, in at most %i lists', async (_, share, most, load) => {
    const { value, bound, baseline, list } = await solved(await load());
    expect((100 * (value - baseline)) / (bound! - baseline)).toBeGreaterThan(share - 0.5);
    expect(spellsOf(list).length).toBeLessThanOrEqual(most);
    expect(list.flat().filter((line) => 'most' in line)).toEqual([]);
  });

  it.each(Object.keys(SERVICES))('on %s beats the prototype, in a few lists', async (name) => {
    const { baseline, prototypeList, ceiling } = SERVICES[name];
    const { value, bound, list } = await solved(service(name));
    expect(value).toBeGreaterThan(prototypeList);
    expect((bound! - baseline) / (ceiling - baseline)).toBeCloseTo(1, 3);
    expect(spellsOf(list).length).toBeLessThanOrEqual(4);
    const quotas = list.map((lines) => lines.flatMap(({ most }) => most ?? []));
    expect(Math.max(...quotas.map(({ length }) => length))).toBeLessThanOrEqual(1);
    expect(quotas.flat().filter((most) => most % 1 !== 0)).toEqual([]);
  });
});

describe('solveList', () => {
  it.each(version2Cases())(
    'ends on the ceiling of $name, and gains as whole groups do',
    async (known) => {
      const { value, bound, baseline, isCeiling } = await solved(known.model, {
        bound: 'ceiling',
        ceilings,
      });
      expect(isCeiling).toBe(true);
      expect(relativeError(bound, known.ceiling)).toBeLessThan(1e-8);
      expect(value - baseline).toBeGreaterThanOrEqual(0.997 * (known.optimum - baseline) - 1e-6);
    },
  );

  it('fits wherever whole groups do, and loses at most its allowance to them', async () => {
    let [compared, proofs] = [0, 0];
    for (const seed of range(200)) {
      const model = randomModel2(seed, { strategies: 300 });
      const groups = enumerateOptimum(compileProblem(model));
      if (!groups) continue;
      const { value, bound, baseline, status, withdrawn } = await solved(model);
      expect(withdrawn).toBeUndefined();
      expect(bound! + 1e-7, `seed ${seed}`).toBeGreaterThan(groups.value);
      expect(
        value + 0.003 * Math.abs(groups.value - baseline) + 1e-7,
        `seed ${seed}`,
      ).toBeGreaterThan(groups.value);
      compared++;
      if (status === 'optimal') proofs++;
    }
    expect(compared).toBeGreaterThan(150);
    expect(proofs).toBeGreaterThan(20);
  });

  it.each([
    [1280, 300],
    [1395, 300],
    [2337, 300],
    [767, 1e12],
    [905, 1e12],
  ])('matches whole groups on model %i, where ranking alone does not', async (seed, strategies) => {
    const model = randomModel2(seed, { strategies });
    const groups = (await solveBest(compileProblem(model))).value!;
    const { value, baseline } = await solved(model, { bound: 'none' });
    expect(value + 0.003 * Math.abs(groups - baseline)).toBeGreaterThan(groups);
  });

  it('claims nothing untrue when rewards span 15 orders of magnitude', async () => {
    let compared = 0;
    for (const seed of range(150)) {
      const problem = withHugeRewards(
        compileProblem(randomModel2(seed, { strategies: 200 })),
        seed,
      );
      const best = enumerateOptimum(problem)?.value;
      const { bound } = await solveList(problem);
      if (best === undefined || bound === null) continue;
      expect(bound, `seed ${seed}`).toBeGreaterThanOrEqual(best - 1e-9 * Math.abs(best));
      compared++;
    }
    expect(compared).toBeGreaterThan(120);
    expect(await solved(fixtureModel('faults/penalty'))).toMatchObject({
      status: 'optimal',
      value: 85,
    });
  });

  it('keeps the lines that are reached only when numbers run low, at the end', async () => {
    const { list, evaluation } = await solved(await example('chronic-care')());
    expect(list[0]).toHaveLength(6);
    expect(Array.from(evaluation.lines[0].moved, (moved) => moved > 0)).toEqual([
      true,
      true,
      true,
      false,
      false,
      false,
    ]);
  });

  it('changes its list at reviews only', async () => {
    const { list } = await solved({ ...hard.disagreementModel(), reviewEvery: 5 });
    const firsts = spellsOf(list).map(({ first }) => first);
    expect(firsts.length).toBeGreaterThan(1);
    expect(firsts.filter((first) => first % 5 !== 0)).toEqual([]);
  });

  it('screens when that pays only through treating those whom it finds', async () => {
    const model = smallModel({
      states: ['Unaware', 'Diagnosed', 'Cured'],
      cares: ['None', 'Care'],
      initialMix: [1, 0, 0],
      periods: 6,
      resources: [{ name: 'Visits', capacity: 30, use: { Care: 1 } }],
      estimates: {
        finalRewards: { Cured: 10 },
        cares: {
          None: {},
          Care: {
            transitions: { Unaware: { Diagnosed: 1 }, Diagnosed: { Cured: 1 } },
            rewards: { Unaware: -1 },
          },
        },
      },
    });
    const { value, bound } = await solved(model, { ceilings });
    // Five periods hold 150 visits, of which a cure takes two and earns 9.
    expect(bound).toBeCloseTo(675, 6);
    expect(value).toBeGreaterThan(0.997 * 675);
  });

  it('admits only as many as the care that the rules force can later take', async () => {
    const model = smallModel({
      states: ['Waiting', 'Dialysis'],
      cares: ['None', 'Care'],
      initialMix: [1, 0],
      periods: 3,
      resources: [{ name: 'Chairs', capacity: 40, use: { Care: { Dialysis: 1 } } }],
      rules: [
        { state: 'Dialysis', cares: ['Care'] },
        { state: 'Waiting', cares: ['None'], from: 2 },
      ],
      estimates: {
        cares: {
          None: {},
          Care: { transitions: { Waiting: { Dialysis: 1 } }, rewards: { Dialysis: 1 } },
        },
      },
    });
    expect((await solved(model)).value).toBeGreaterThan(0.997 * 40);
  });

  it('steps down from a starting care that cannot fit, for as few as it must', async () => {
    const model = smallModel({
      states: ['Ill'],
      cares: ['None', 'Ward', 'Private'],
      initialMix: [1],
      periods: 2,
      resources: [{ name: 'Beds', capacity: 60, use: { Ward: 1 } }],
      rules: [{ state: 'Ill', cares: ['Ward', 'Private'] }],
      estimates: {
        cares: { None: {}, Ward: { rewards: { Ill: 3 } }, Private: { rewards: { Ill: 1 } } },
      },
    });
    expect(await solved(model)).toMatchObject({ status: 'optimal', value: 220 });
  });

  it('says why when the rules cannot fit', async () => {
    expect(await solveList(compileProblem(fixtureModel('cases/rules-cannot-fit')))).toMatchObject({
      status: 'infeasible',
      reason: expect.stringMatching(/period \d/),
    });
  });

  it('finds the same list on any number of workers, and from any worse start', async () => {
    const model = service('staged-20');
    const alone = await solved(model, { bound: 'none' });
    const warmStart = alone.list.map(() => alone.list[0].toReversed());
    const together = await solved(model, { lanes: range(3).map(inThreadLane), warmStart });
    expect(together.list).toEqual(alone.list);
  });

  it('ignores a start of another shape, and has a first list however short the time', async () => {
    const problem = compileProblem(service('diabetes'));
    const warmStart = range(20).map(() => [{ state: 9, care: 1 }]);
    expect(await findList(problem, { warmStart })).toMatchObject({ isFinished: true, bound: null });
    const hurried = await findList(problem, { timeLimit: 0 });
    expect(hurried).toMatchObject({ status: 'feasible', isFinished: false });
    expect(hurried.value! - SERVICES.diabetes.baseline).toBeGreaterThan(80);
  });

  it('seeks one list for every period when asked, but keeps a far better start', async () => {
    const model = service('diabetes');
    const final = await solved(model, { bound: 'none' });
    const steady = await solved(model, { bound: 'none', steadyOnly: true });
    expect([spellsOf(steady.list).length, steady.isFinished]).toEqual([1, false]);
    const hurried = { bound: 'none', steadyOnly: true, timeLimit: 0 } as const;
    expect((await solved(model, { ...hurried, warmStart: final.list })).list).toEqual(final.list);
  });

  it('tells first of a sample’s list for a large problem, scored in every scenario', async () => {
    // While no time passes, the search itself tells only of its final list.
    const now = vi.spyOn(performance, 'now').mockReturnValue(0);
    onTestFinished(() => now.mockRestore());
    const ladder = hard.ladderModel(10);
    const model = updateRecipe(ladder, { count: 4000 });
    const controller = new AbortController();
    const heard: ListSolution[] = [];
    const onProgress = (solution: ListSolution) => (heard.push(solution), controller.abort());
    const { value, baseline } = await solved(model, { signal: controller.signal, onProgress });
    expect(heard[0]).toMatchObject({ value, isFinished: false });
    const small = await solved(ladder, { bound: 'none', steadyOnly: true });
    expect(value - baseline).toBeGreaterThan(0.9 * (small.value - small.baseline));
  });

  it('tells of the list before its bound, and stops there when asked', async () => {
    const controller = new AbortController();
    const onProgress = (solution: ListSolution) => {
      if ('list' in solution && solution.isFinished) controller.abort();
    };
    const solution = await solved(service('diabetes'), { signal: controller.signal, onProgress });
    expect(solution).toMatchObject({ isFinished: true, bound: null });
  });
});
