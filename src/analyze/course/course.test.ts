import { describe, expect, it } from 'vitest';
import { evaluate } from '../../evaluate/evaluate.ts';
import { compileProblem } from '../../model/problem.ts';
import { createRandom } from '../../model/random.ts';
import { range } from '../../model/vectors.ts';
import { loadHighs } from '../../solve/mip/highs.ts';
import { padpNetwork } from '../../solve/padp/literalPadp.ts';
import { solvePadp } from '../../solve/padp/solvePadp.ts';
import { enumerateOptimum } from '../../testing/enumerate.ts';
import { analysisTasks } from '../analysisTasks.ts';
import { stepAt } from '../capacity/staircase.ts';
import { runInThread } from '../runTask.ts';
import { capacitySteps } from './bestPlans.ts';
import { smallClinic, USUAL_NUMBERS } from './clinic.ts';
import { clinicOf } from './clinicTable.ts';
import { planSums } from './cohortSums.ts';
import { onePatient } from './onePatient.ts';
import { arcSums, whereDropped } from './padpSums.ts';
import { boundSum, searchTree, type Family } from './searchTree.ts';
import { worthTable } from './worthTable.ts';

const clinics = range(25).map((seed) => {
  const random = createRandom(seed);
  const [burden, capacity, cure] = [5 * random(), Math.round(100 * random()), 0.9 * random()];
  const numbers = { ...USUAL_NUMBERS, burden, capacity, cure };
  const model = smallClinic(numbers);
  const problem = compileProblem(model);
  return { numbers, model, problem, capacity, best: enumerateOptimum(problem)! };
});

describe('the course, on random clinics', () => {
  it('lays out periods that add up to the total', () => {
    for (const { model, best } of clinics) {
      expect(planSums(clinicOf(model), best.strategy).totals[0].value).toBeCloseTo(best.value, 8);
    }
  });

  it('finds the optimum on the capacity steps', async () => {
    for (const { problem, capacity, best } of clinics.slice(0, 10)) {
      const steps = await capacitySteps(runInThread(analysisTasks), problem);
      expect(stepAt(steps, capacity)!.value).toBeCloseTo(best.value, 8);
    }
  });

  it('ends the search on the optimum, and prunes nothing better', async () => {
    const highs = await loadHighs();
    for (const { model, problem, best } of clinics.slice(0, 12)) {
      const { root, moves } = searchTree(highs, problem);
      expect(evaluate(problem, moves.at(-1)!.record!.prefix).value).toBeCloseTo(best.value, 6);
      expect(root.bound).toBeGreaterThan(best.value - 1e-6);
      const families = (family: Family): Family[] => [family, ...family.children.flatMap(families)];
      for (const family of families(root)) {
        const { value } = boundSum(clinicOf(model), family);
        if (family.bound === null) expect(value).toBeGreaterThan(clinicOf(model).capacity);
        else expect(value).toBe(family.bound);
      }
    }
  });

  it('draws a network that ends on the answer of the tuned PADP', async () => {
    for (const { problem } of clinics) {
      expect(padpNetwork(problem).value).toBeCloseTo((await solvePadp(problem)).value!, 8);
    }
  });

  it('reads the best plan without a limit off the table of worths', () => {
    for (const { numbers } of clinics) {
      const clinic = clinicOf(smallClinic({ ...numbers, capacity: 100 }));
      const { strategy, value } = enumerateOptimum(clinic.problem)!;
      expect(worthTable(clinic)).toMatchObject({
        strategy,
        total: { value: expect.closeTo(value, 8) },
      });
    }
  });

  it('explains every miss of PADP by a node that kept a richer path', () => {
    const misses = [...clinics.map(({ model }) => model), smallClinic(USUAL_NUMBERS)]
      .map(clinicOf)
      .map((clinic) => ({
        clinic,
        network: padpNetwork(clinic.problem),
        best: enumerateOptimum(clinic.problem)!,
      }))
      .filter(({ network, best }) => network.value! < best.value - 1e-6);
    expect(misses).not.toEqual([]);
    for (const { clinic, network, best } of misses) {
      const { period, kept, dropped } = whereDropped(network, best.strategy)!;
      const [richer, poorer] = [kept, dropped].map((arc) => arcSums(clinic, network, period, arc));
      expect(poorer.path).toEqual(best.strategy.slice(0, period + 1));
      expect(richer.soFar.value).toBeGreaterThanOrEqual(poorer.soFar.value);
    }
  });

  it('moves one patient by the chances in the row', () => {
    const rows = [
      [0.6, 0.3, 0.1],
      [0, 0, 1],
    ];
    const paths = range(4000).map((seed) => onePatient(rows, 9, seed));
    expect(paths.filter((path) => path[1] === 1).length / 4000).toBeCloseTo(0.3, 1.5);
    expect(paths.every((path) => !path.slice(0, -1).includes(2))).toBe(true);
  });
});
