import { expect, it } from 'vitest';
import { evaluateList } from '../../evaluate/evaluate.ts';
import { parseModel } from '../../model/parseModel.ts';
import { compileProblem } from '../../model/problem.ts';
import { range } from '../../model/vectors.ts';
import { enumerateOptimum } from '../../testing/enumerate.ts';
import { fixtureModel, gridModel, relativeError } from '../../testing/fixtures.ts';
import { randomModel2 } from '../../testing/randomModel2.ts';
import type { ListSolved } from '../listSolution.ts';
import { findList } from './solveList.ts';
import { isFarBelowBound, listServing } from './wholeGroups.ts';

it('writes a whole-group plan that fits as a list of the same value', () => {
  let compared = 0;
  for (const seed of range(150)) {
    const problem = compileProblem(randomModel2(seed, { strategies: 100 }));
    const best = enumerateOptimum(problem);
    if (!best) continue;
    const { value, feasible } = evaluateList(problem, listServing(problem, best.strategy));
    expect(feasible, `seed ${seed}`).toBe(true);
    expect(relativeError(value, best.value), `seed ${seed}`).toBeLessThan(1e-9);
    compared++;
  }
  expect(compared).toBeGreaterThan(110);
});

it('frees a resource before it takes it', () => {
  const model = parseModel({
    format: 'headroom-model',
    version: 2,
    states: ['Waiting', 'Recovering'],
    cares: ['None', 'Ward', 'Home'],
    population: 20,
    initialMix: [1, 1],
    periods: 2,
    resources: [{ name: 'Beds', capacity: 10, use: { Ward: 1 } }],
    rules: [{ state: 'Recovering', cares: ['Ward', 'Home'] }],
    estimates: { cares: { Ward: { rewards: { Waiting: 1 } } } },
  });
  const problem = compileProblem(model);
  expect(evaluateList(problem, listServing(problem, [[1, 2]])).value).toBe(10);
});

it.each([
  ['the paper’s model', () => gridModel(100, 10)],
  ['the diabetes service', () => fixtureModel('reference-2/services/diabetes')],
])('asks for no whole-group plan on %s, unless the list is poor', async (_, load) => {
  const problem = compileProblem(load());
  const { list } = (await findList(problem)) as ListSolved;
  const empty = list.map(() => []);
  expect([list, empty].map((own) => isFarBelowBound(problem, own))).toEqual([false, true]);
});
