import { describe, expect, it } from 'vitest';
import {
  compileProblem,
  laterPeriods,
  singleScenario,
  strategyUnderRules,
} from '../model/problem.ts';
import { induceBackward } from '../model/flow.ts';
import { createRandom } from '../model/random.ts';
import { range } from '../model/vectors.ts';
import { enumerateOptimum } from '../testing/enumerate.ts';
import { fixtureModel, readFixture, relativeError, version2Cases } from '../testing/fixtures.ts';
import { randomModel2 } from '../testing/randomModel2.ts';
import { followCohort } from './cohort.ts';
import { evaluate, evaluateBaseline, evaluateList } from './evaluate.ts';
import { score } from './score.ts';
import { simulate } from './simulation.ts';

const expected = (name) => JSON.parse(readFixture(`reference-2/${name}-expected.json`));

describe.each(version2Cases())('$name', (known) => {
  const problem = compileProblem(known.model);

  it('gives the optimal strategy its value, reward and cost', () => {
    const { value, reward, cost, feasible } = evaluate(problem, known.strategy);
    expect(feasible).toBe(true);
    expect(relativeError(value, known.optimum)).toBeLessThan(1e-8);
    expect(relativeError(reward, known.reward)).toBeLessThan(1e-8);
    expect(relativeError(cost, known.cost)).toBeLessThan(1e-8);
  });

  it('accepts nothing better', () => {
    expect(relativeError(enumerateOptimum(problem).value, known.optimum)).toBeLessThan(1e-8);
  });

  it('gives the list its value', () => {
    const list = range(problem.decisionCount).map(() => known.lines);
    expect(relativeError(evaluateList(problem, list).value, known.linesValue)).toBeLessThan(1e-8);
  });
});

it('gives all 20 totals that the published models print', () => {
  const pairs = Object.entries(expected('published')).flatMap(([name, byCare]) => {
    const model = fixtureModel(`reference-2/published/${name}`);
    const problem = compileProblem(model);
    return Object.entries(byCare).flatMap(([care, printed]) => {
      const totals = evaluate(
        problem,
        strategyUnderRules(problem, () => model.cares.indexOf(care)),
      );
      return Object.entries<string>(printed).map(([total, text]) => [
        totals[total].toFixed(text.split('.')[1]?.length ?? 0),
        text,
      ]);
    });
  });
  expect(pairs).toHaveLength(20);
  expect(pairs.map(([ours]) => ours)).toEqual(pairs.map(([, theirs]) => theirs));
});

it.each(Object.entries(expected('services')))('gives the baseline of %s', (name, { baseline }) => {
  const problem = compileProblem(fixtureModel(`reference-2/services/${name}`));
  expect(relativeError(evaluateBaseline(problem).value, baseline)).toBeLessThan(1e-8);
});

function anyStrategy(problem, seed) {
  const random = createRandom(seed);
  return strategyUnderRules(problem, () => Math.floor(random() * problem.careCount));
}

function anyList(problem, seed) {
  const random = createRandom(seed, 1);
  const below = (end) => Math.floor(random() * end);
  const lines = range(8).map(() => ({
    state: below(problem.stateCount),
    care: below(problem.careCount),
    from: random() < 0.3 ? below(problem.careCount) : undefined,
    most: random() < 0.3 ? 0.3 * random() * problem.initial[0] : undefined,
  }));
  return range(problem.decisionCount).map(() => lines);
}

describe('on seeded models that mix every field', () => {
  const problems = range(200).map((seed) => compileProblem(randomModel2(seed)));

  it('backward induction, the quick score and a cohort resumed midway agree with the evaluator', () => {
    problems.forEach((problem, seed) => {
      const strategy = anyStrategy(problem, seed);
      const { value, feasible, totals } = evaluate(problem, strategy);
      expect(score(problem, { kind: 'groups', strategy })).toEqual({ value, feasible });
      const backward = induceBackward(problem, 0, (period, cells, worth) =>
        strategy[period].forEach(
          (care, state) => (worth[state] = cells[care * problem.stateCount + state]),
        ),
      );
      expect(relativeError(backward, totals[0])).toBeLessThan(1e-11);

      const last = problem.scenarioCount - 1;
      const { people } = evaluate(singleScenario(problem, last), strategy);
      const first = problem.decisionCount - 1;
      const rest = laterPeriods(problem, first, people[first]);
      followCohort(
        rest,
        last,
        { kind: 'groups', strategy: strategy.slice(first) },
        {
          onEnd: (end) => expect([...end].slice(0, -1)).toEqual(people.at(-1).slice(0, -1)),
        },
      );
    });
  });

  it('a list overruns only where the starting cares do, and gives everyone one care', () => {
    let binding = 0;
    problems.forEach((problem, seed) => {
      const list = anyList(problem, seed);
      const evaluation = evaluateList(problem, list);
      if (evaluation.lines.some(({ shortOf }) => shortOf.some((row) => row.some(Boolean))))
        binding++;
      followCohort(
        problem,
        0,
        { kind: 'list', list },
        {
          onPeriod(period, people, served) {
            const starting = strategyUnderRules(problem, () => 0)[period];
            problem.use.forEach((use, resource) => {
              const used = served.reduce((total, count, cell) => total + count * use[cell], 0);
              const forced = starting.reduce(
                (total, care, state) =>
                  total + people[state] * use[care * problem.stateCount + state],
                0,
              );
              expect(used).toBeLessThanOrEqual(
                Math.max(forced, problem.capacity[resource][period]) + 1e-9,
              );
            });
            expect(Math.min(...served)).toBeGreaterThanOrEqual(0);
            expect(served.reduce((a, b) => a + b)).toBeCloseTo(
              people.slice(0, -1).reduce((a, b) => a + b),
              9,
            );
          },
        },
      );
    });
    expect(binding).toBeGreaterThan(40);
  });

  it('the simulation of a large cohort approaches the value of a list, and of a strategy', () => {
    for (const seed of range(60)) {
      const small = singleScenario(problems[seed], 0);
      const scale = (values) => values.map((value) => value * 1e7);
      const chain = { ...small.chain, arrivals: scale(small.chain.arrivals) };
      const problem = {
        ...small,
        chain,
        initial: scale(small.initial),
        capacity: small.capacity.map(scale),
      };
      const [list, strategy] = [anyList(problem, seed), anyStrategy(problem, seed)];
      for (const plan of [
        { kind: 'list', list },
        { kind: 'groups', strategy },
      ]) {
        const perPerson =
          (simulate(problem, plan, seed, 0).total - score(problem, plan).value) / 1e9;
        expect(Math.abs(perPerson)).toBeLessThan(0.005);
      }
    }
  });
});

it('names a change between reviews, in either kind of plan', () => {
  const { model, strategy, lines } = version2Cases().find(({ name }) => name === 'reviews');
  const problem = compileProblem(model);
  const breach = { period: 3, state: 0, kind: 'review' };
  expect(evaluate(problem, strategy.with(3, [1, 0, 0])).breaches).toEqual([breach]);
  expect(evaluateList(problem, [[], [], lines, lines]).feasible).toBe(true);
  expect(evaluateList(problem, [[], [], lines, lines.slice(1)])).toMatchObject({
    feasible: false,
    breaches: [breach],
  });
});
