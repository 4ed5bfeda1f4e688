import { expect, test } from 'vitest';
import { evaluateList } from '../../evaluate/evaluate.ts';
import { compileProblem, type Problem } from '../../model/problem.ts';
import { createRandom } from '../../model/random.ts';
import type { PriorityList } from '../../model/types.ts';
import { range, sum } from '../../model/vectors.ts';
import { fixtureModel, relativeError } from '../../testing/fixtures.ts';
import { randomModel2 } from '../../testing/randomModel2.ts';
import { listWorth } from './listWorth.ts';
import { packLines } from './packedLines.ts';
import { Surveyor } from './survey.ts';

const STEP = 1e-5;

function randomList({ decisionCount, stateCount, careCount }: Problem, seed: number): PriorityList {
  const random = createRandom(seed, 0x115);
  const below = (count: number) => Math.floor(random() * count);
  return range(decisionCount).map(() =>
    range(1 + below(6)).map(() => ({
      state: below(stateCount),
      care: below(careCount),
      from: random() < 0.3 ? below(careCount) : undefined,
      most: random() < 0.5 ? 30 * random() : undefined,
    })),
  );
}

test('a survey gives the evaluator’s value, and its slope in every quota', () => {
  let sloping = 0;
  for (const seed of range(200)) {
    const problem = compileProblem(randomModel2(seed, { strategies: 1e6 }));
    const list = randomList(problem, seed);
    const packed = list.map((lines, period) => packLines(problem, period, lines));
    const { value, overrun, slopes } = new Surveyor(problem).survey({ list: packed, fine: 0 });
    const evaluation = evaluateList(problem, list);
    expect(relativeError(value, evaluation.value)).toBeLessThan(1e-12);
    expect(overrun > 0).toBe(evaluation.use.flat().some(({ scenariosOver }) => scenariosOver > 0));
    list.forEach((lines, period) =>
      lines.forEach((line, at) => {
        if (line.most === undefined) return;
        const raised = list.with(period, lines.with(at, { ...line, most: line.most + STEP }));
        const slope = (evaluateList(problem, raised).value - evaluation.value) / STEP;
        expect(slopes[period][at], `seed ${seed}`).toBeCloseTo(slope, 3);
        if (Math.abs(slope) > 0.01) sloping++;
      }),
    );
  }
  expect(sloping).toBeGreaterThan(100);
});

test('a price is what one more unit adds, and a gain what one more person served does', () => {
  const problem = compileProblem(fixtureModel('cases/arrivals'));
  const lines = range(problem.stateCount).map((state) => ({ state, care: 1 }));
  const list = range(problem.decisionCount).map(() => lines);
  const more = { ...problem, capacity: [problem.capacity[0].map((amount) => amount + STEP)] };
  const slope = (evaluateList(more, list).value - evaluateList(problem, list).value) / STEP;
  expect(Math.abs(slope)).toBeGreaterThan(0.1);
  expect(sum(listWorth(problem, list).prices[0])).toBeCloseTo(slope, 4);

  const [none, few] = [0, STEP].map((most) => list.with(0, [{ state: 1, care: 1, most }]));
  const gain = (evaluateList(problem, few).value - evaluateList(problem, none).value) / STEP;
  expect(listWorth(problem, none).gains[0][problem.stateCount + 1]).toBeCloseTo(gain, 4);
});
