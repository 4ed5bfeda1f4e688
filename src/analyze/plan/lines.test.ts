import { expect, it } from 'vitest';
import { evaluateList } from '../../evaluate/evaluate.ts';
import { HIV_THERAPY } from '../../model/examples/hivTherapy.ts';
import { compileProblem } from '../../model/problem.ts';
import { lineGains } from './lineGains.ts';
import { fittedList, runOuts, withLines } from './lines.ts';

const [early, aids] = [0, 2].map((state) => ({ state, care: 1 }));

it('changes a whole stretch of periods, and no other', () => {
  const list = [[early], [early], [aids], [early]];
  expect(withLines(list, 1, [])).toEqual([[], [], [aids], [early]]);
});

it('holds a list between reviews and through added periods', () => {
  const problem = compileProblem({ ...HIV_THERAPY, periods: 6, reviewEvery: 2 });
  const list = fittedList(problem, [[early], [aids], [aids, { state: 7, care: 1 }]]);
  expect(list).toEqual([[early], [early], [aids], [aids], [aids]]);
  expect(evaluateList(problem, list).feasible).toBe(true);
});

it('finds where each resource more likely than not has run out', () => {
  const shortOf = [
    [0.2, 0.7, 1],
    [0, 0.1, 0.3],
    [0, 0, 0],
  ].map((chances) => Float64Array.from(chances));
  expect(runOuts({ shortOf })).toEqual([
    { resource: 0, line: 1, chance: 0.7 },
    { resource: 1, line: 2, chance: 0.3 },
  ]);
});

it('gives a line the gain that one more person on it brings', () => {
  const problem = compileProblem({ ...HIV_THERAPY, periods: 6, initialMix: [5, 3, 2] });
  const later = [aids, early];
  const listWith = (most: number) => [[{ ...early, most }], later, later, later, later];
  const [before, after] = [100, 101].map((most) => evaluateList(problem, listWith(most)).value);
  const [{ gain, use }] = lineGains({ problem, list: listWith(100), period: 0 });
  expect(gain).toBeCloseTo(after - before, 8);
  expect([gain > 0.01, use]).toEqual([true, [1]]);
});
