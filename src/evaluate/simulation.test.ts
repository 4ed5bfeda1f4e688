import { expect, test } from 'vitest';
import { compileProblem, strategyUnderRules } from '../model/problem.ts';
import { createRandom } from '../model/random.ts';
import { range, sum } from '../model/vectors.ts';
import { randomModel } from '../testing/randomModel.ts';
import { drawBinomial, roundAtRandom } from './binomial.ts';
import { evaluate } from './evaluate.ts';
import { simulate, SimulatedRun } from './simulation.ts';

const meanOf = (values) => sum(values) / values.length;

/** How many standard errors the mean of `values` is from `expected`. */
function surprise(values, expected) {
  const mean = meanOf(values);
  const variance = meanOf(values.map((value) => (value - mean) ** 2));
  return Math.abs(mean - expected) / (Math.sqrt(variance / values.length) + 1e-9);
}

test.each([
  [1, 0.3],
  [20, 0.9],
  [170, 0.4],
  [5000, 0.001],
  [1e12, 0.25],
])('a binomial draw of %i at %f has the right mean and variance', (trials, chance) => {
  const random = createRandom(trials);
  const draws = range(10_000).map(() => drawBinomial(random, trials, chance));
  const squares = draws.map((draw) => (draw - trials * chance) ** 2);
  expect(draws.every((draw) => Number.isInteger(draw) && draw >= 0 && draw <= trials)).toBe(true);
  expect(surprise(draws, trials * chance)).toBeLessThan(4);
  expect(surprise(squares, trials * chance * (1 - chance))).toBeLessThan(4);
});

test('rounding at random has no bias and keeps a whole total', () => {
  const random = createRandom(1);
  const counts = [0.25, 0, 3.5, 1.25, 7];
  const draws = range(5000).map(() => roundAtRandom(random, counts));
  expect(new Set(draws.map(sum))).toEqual(new Set([12]));
  counts.forEach((count, at) =>
    expect(
      surprise(
        draws.map((draw) => draw[at]),
        count,
      ),
    ).toBeLessThan(4),
  );
});

test.each(range(30))('the mean of seeded model %i agrees with the evaluator', (seed) => {
  // So few people that biased rounding would show.
  const problem = compileProblem({ ...randomModel(seed), population: 6.5 });
  const strategy = strategyUnderRules(problem, (period, state) => (seed + period + state) % 2);
  const { value, use } = evaluate(problem, strategy);
  const runs = range(1000).map((index) =>
    simulate(problem, { kind: 'groups', strategy }, seed, index),
  );
  expect(
    surprise(
      runs.map((run) => run.total),
      value,
    ),
  ).toBeLessThan(4);
  expect(
    surprise(
      runs.map((run) => run.use[0].at(-1)),
      use[0].at(-1).mean,
    ),
  ).toBeLessThan(4);
});

test('people are whole, and a seed always gives the same run', () => {
  const problem = compileProblem(randomModel(3));
  const strategy = strategyUnderRules(problem, () => 1);
  const run = new SimulatedRun(problem, 7, 0);
  for (const policy of strategy) {
    run.step(policy);
    expect(run.people.every(Number.isInteger)).toBe(true);
  }
  expect(simulate(problem, { kind: 'groups', strategy }, 7, 0)).toEqual(run.outcome());
  expect(simulate(problem, { kind: 'groups', strategy }, 8, 0)).not.toEqual(run.outcome());
});
