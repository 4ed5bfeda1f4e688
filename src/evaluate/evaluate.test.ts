import { describe, expect, it } from 'vitest';
import { compileProblem, strategyUnderRules } from '../model/problem.ts';
import {
  fixtureModel,
  readFixture,
  relativeError,
  smallCases,
  strategyFromText,
} from '../testing/fixtures.ts';
import { enumerateOptimum } from '../testing/enumerate.ts';
import { evaluate } from './evaluate.ts';

const published: Record<
  string,
  { results: { specialCareForFirstPeriods: number; published: string }[] }
> = JSON.parse(readFixture('published-expected.json'));

describe('evaluate', () => {
  it.each(Object.keys(published))('reproduces the published totals of %s', (name) => {
    const problem = compileProblem(fixtureModel(`published/${name}`));
    for (const result of published[name].results) {
      const strategy = strategyUnderRules(problem, (t) => +(t < result.specialCareForFirstPeriods));
      const { value } = evaluate(problem, strategy);
      const digits = result.published.split('.')[1]?.length ?? 0;
      if (digits > 8) expect(relativeError(value, Number(result.published))).toBeLessThan(1e-8);
      else if (name === 'rcea-sick-sicker-cost')
        expect(`${Math.trunc(value)}`).toBe(result.published);
      else expect(value.toFixed(digits)).toBe(result.published);
    }
  });

  it.each(smallCases())('scores the optimal strategy of $name', ({ model, strategy, optimum }) => {
    const { value, feasible } = evaluate(compileProblem(model), strategyFromText(strategy));
    expect(feasible).toBe(true);
    expect(relativeError(value, optimum)).toBeLessThan(1e-8);
  });

  it.each(smallCases().filter(({ model }) => model.states.length * (model.periods - 1) <= 12))(
    'accepts nothing better than the optimum of $name',
    ({ model, optimum }) => {
      const best = enumerateOptimum(compileProblem(model));
      expect(relativeError(best!.value, optimum)).toBeLessThan(1e-8);
    },
  );

  it('keeps everyone in a state or absorbed, arrivals included', () => {
    const problem = compileProblem(fixtureModel('cases/everything'));
    const { people } = evaluate(
      problem,
      strategyUnderRules(problem, (period, state) => (period + state) % 2),
    );
    people.forEach((row, t) => expect(row.reduce((a, b) => a + b)).toBeCloseTo(600 + 55 * t, 6));
  });

  it('names the cells that withdraw care', () => {
    const problem = compileProblem(fixtureModel('cases/never-withdraw'));
    const { feasible, breaches } = evaluate(problem, strategyFromText('100 000 000 000'));
    expect(feasible).toBe(false);
    expect(breaches).toEqual([{ period: 1, state: 0, kind: 'withdrawal' }]);
  });
});
