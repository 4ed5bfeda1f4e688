import { expect, it } from 'vitest';
import { evaluatePlan } from '../../evaluate/evaluate.ts';
import { CHRONIC_CARE } from '../../model/examples/chronicCare.ts';
import { HIV_THERAPY } from '../../model/examples/hivTherapy.ts';
import { SICK_SICKER } from '../../model/examples/sickSicker.ts';
import { compileProblem, singleScenario } from '../../model/problem.ts';
import type { Model } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import { fixtureModel } from '../../testing/fixtures.ts';
import { randomModel2 } from '../../testing/randomModel2.ts';
import { allocate } from './allocation.ts';
import { alternatives, simplePlans, strongestRival } from './alternatives.ts';

const othersOf = (model: Model) => alternatives({ model, problem: compileProblem(model) });
const namesOf = (model: Model) => othersOf(model).map(({ name }) => name);

it('leaves nobody on the first care while there is room for another', () => {
  let waiting = 0;
  for (const seed of range(150)) {
    const model = { ...randomModel2(seed), rules: [] };
    const whole = compileProblem(model);
    const problem = singleScenario(whole, 0);
    const { feasible, served, use } = evaluatePlan(problem, simplePlans(model, whole)[0].plan);
    expect(feasible, `seed ${seed}`).toBe(true);
    served.forEach(([unserved], period) => {
      unserved.forEach((people, state) => {
        if (people < 1e-9) return;
        waiting++;
        for (let care = 1; care < problem.careCount; care++) {
          const isStopped = use.some(
            (periods, resource) =>
              problem.use[resource][care * problem.stateCount + state] > 0 &&
              periods[period].most > problem.capacity[resource][period] - 1e-6,
          );
          expect(isStopped, `seed ${seed}`).toBe(true);
        }
      });
    });
  }
  expect(waiting).toBeGreaterThan(100);
});

it('gives the sickest the most intensive care first', () => {
  const model = fixtureModel('reference-2/services/diabetes');
  const problem = compileProblem(model);
  const { plan } = simplePlans(model, problem)[0];
  // 150 visits take 600 of 900 hours and 75 more the rest, for £45,000.
  expect(allocate({ problem, plan, period: 0, counts: [700, 350, 150] })).toEqual([
    { state: 0, care: 0, people: 700, use: [0, 0], spend: null },
    { state: 1, care: 0, people: 275, use: [0, 0], spend: null },
    { state: 1, care: 2, people: 75, use: [300, 15_000], spend: null },
    { state: 2, care: 2, people: 150, use: [600, 30_000], spend: null },
  ]);
});

it('adds the user’s order only if it is another', () => {
  expect(namesOf(HIV_THERAPY)).not.toContain('Your order');
  const orders = othersOf({ ...CHRONIC_CARE, priority: ['High-Simple'] }).map(({ order }) => order);
  expect(orders.slice(0, 2)).toEqual([
    [2, 1, 5, 0, 4, 3],
    [3, 2, 1, 5, 0, 4],
  ]);
});

it('adds a care for everyone only where it fits, and takes the best as the rival', () => {
  expect(namesOf(CHRONIC_CARE)).toEqual(['Sickest first', 'Regular care']);
  expect(namesOf({ ...CHRONIC_CARE, resources: [] })).toContain('Special care for everyone');
  const others = othersOf({ ...CHRONIC_CARE, priority: ['Low-Simple', 'High-Simple'] });
  expect(others[1].outcome.value).toBeGreaterThan(others[0].outcome.value);
  expect(strongestRival(others)).toBe(others[1]);
});

it('does not hold sickest first back with care that changes nothing', () => {
  // Neither treatment helps the Sicker, who would otherwise take the courses.
  const others = othersOf(SICK_SICKER);
  const rival = strongestRival(others)!;
  expect(rival.name).toBe('Sickest first where care helps');
  expect(rival.plan).toHaveProperty(
    'list.0',
    [3, 2, 1].map((care) => ({ state: 1, care })),
  );
});
