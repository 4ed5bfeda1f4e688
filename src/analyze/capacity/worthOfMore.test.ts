import { expect, test } from 'vitest';
import { capacityLevel, setCapacity } from '../../model/edits/whatIf.ts';
import { parseModel } from '../../model/parseModel.ts';
import { compileProblem } from '../../model/problem.ts';
import { runTask, solvedModels, UNHURRIED } from '../../testing/analyses.ts';
import { enumerateOptimum } from '../../testing/enumerate.ts';
import { twoGroupFile } from '../../testing/twoGroups.ts';
import { ceilingAt } from './curveClaims.ts';
import { listCurve } from './listCurve.ts';
import { addedBy, worthOfMore } from './worthOfMore.ts';

test('what more of each resource adds to whole groups equals enumeration', async () => {
  let added = 0;
  for (const { seed, model, problem, best } of solvedModels(80, { cells: 8 })) {
    const plan = { kind: 'groups', strategy: best.strategy };
    for (const more of await worthOfMore(runTask, problem, plan, UNHURRIED)) {
      const wider = setCapacity(
        model,
        capacityLevel(model, more.resource) + more.extra,
        more.resource,
      );
      const gain = expect.closeTo(enumerateOptimum(compileProblem(wider)).value - best.value, 6);
      expect(addedBy(more, best), `seed ${seed}`).toMatchObject({ low: gain, high: gain });
      if (addedBy(more, best).low > 0) added++;
    }
  }
  expect(added).toBeGreaterThan(10);
});

// Each of the first ten visits gains 3 and each of the next ten 2. The budget pays for 15.
const resources = [
  { name: 'Hours', capacity: 10, use: { Visits: 1 } },
  { name: 'Budget', capacity: 1500, use: { Visits: 100 } },
];
const problem = compileProblem(parseModel(twoGroupFile({ resources, recipe: undefined })));
const gainWith = (hours) => 3 * Math.min(hours, 10) + 2 * Math.max(0, Math.min(hours, 15) - 10);
const list = [[{ state: 0, care: 1 }]];

test('a list gains from the resource that runs out, and not from the other', async () => {
  expect(await worthOfMore(runTask, problem, { kind: 'list', list }, UNHURRIED)).toEqual([
    { resource: 0, level: 10, extra: 1, added: expect.closeTo(2, 6) },
    { resource: 1, level: 1500, extra: 200, added: 0 },
  ]);
});

test('a search for a list that ran out of time gives no figure', async () => {
  const hurried = async (name, input) => ({ ...(await runTask(name, input)), isFinished: false });
  const [more] = await worthOfMore(hurried, problem, { kind: 'list', list }, UNHURRIED);
  expect(addedBy(more, { value: 50, bound: 50 })).toEqual({ low: 0, high: Infinity });
});

test('the curve of a list varies one resource and holds the other', async () => {
  const curve = await listCurve(runTask, { problem, resource: 0, list }, UNHURRIED);
  expect(curve).toMatchObject({ baseline: 20, complete: true, withdrawn: false });
  expect(curve.points).toHaveLength(21);
  for (const { capacity, value } of [...curve.points, ...curve.ceiling]) {
    expect(value - 20).toBeCloseTo(gainWith(capacity), 5);
  }
  for (let hours = 0; hours < curve.end; hours += 0.13) {
    const excess = ceilingAt(curve.ceiling, hours) - 20 - gainWith(hours);
    expect(excess).toBeGreaterThan(-1e-6);
    expect(excess).toBeLessThan(0.5);
  }
});
