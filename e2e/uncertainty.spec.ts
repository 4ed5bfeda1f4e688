import { followCohort } from '../src/evaluate/cohort.ts';
import { compileProblem } from '../src/model/problem.ts';
import { range } from '../src/model/vectors.ts';
import { enumerateOptimum } from '../src/testing/enumerate.ts';
import { enumerateFigures } from '../src/testing/enumerateFigures.ts';
import { fixtureModel } from '../src/testing/fixtures.ts';
import { oneGroupModel, staying } from '../src/testing/oneGroup.ts';
import {
  answerOf,
  chartRows,
  numbersIn,
  openScreen,
  percent,
  question,
  rounded,
  rowsOf,
  statOf,
} from './support/analyses.ts';
import {
  enter,
  expect,
  expectAccessible,
  expectFitsPhone,
  numberIn,
  test,
} from './support/page.ts';

test('the spread, the limiting scenarios, EVPI and EVSS equal enumeration', async ({ page }) => {
  const model = fixtureModel('cases/unequal-weights');
  const problem = compileProblem(model);
  const best = enumerateOptimum(problem);
  const { evpi, evssLow, evssHigh } = enumerateFigures(problem);
  await openScreen(page, 'uncertainty', model);

  const information = await answerOf(question(page, 'What is knowing the true scenario worth?'));
  expect(numbersIn(information)).toEqual([percent(evpi.percent / 100), rounded(evpi.absolute)]);
  const oneScenario = question(page, 'What does planning for one scenario cost?');
  const patched = await answerOf(oneScenario);
  expect(numbersIn(patched)).toEqual([
    percent(evssLow.percent / 100),
    percent(evssHigh.percent / 100),
  ]);
  expect(await statOf(oneScenario, 'Loss with the luckiest patch')).toEqual(
    rounded(evssLow.absolute),
  );
  expect(await statOf(oneScenario, 'Loss with the unluckiest')).toEqual(rounded(evssHigh.absolute));
  expect(information + patched).not.toContain('Estimate');

  const paths = range(problem.scenarioCount).map((at) => followCohort(problem, at, best.strategy));
  const totals = paths.map((path) => path.total);
  const spread = question(page, 'How much could the total vary?');
  expect(numbersIn(await spread.getByTestId('answer').textContent())).toEqual(
    [problem.scenarioCount, Math.min(...totals), Math.max(...totals), best.value].map(rounded),
  );
  const [, ...later] = await rowsOf(spread.getByRole('table'));
  expect(later.map((row) => row.slice(0, 3).map(numberIn))).toEqual(
    [1, 2, 3].map((period) => {
      const uses = paths.map((path) => path.capacityUse[period]);
      return [period + 1, uses.indexOf(Math.max(...uses)) + 1, rounded(Math.max(...uses))];
    }),
  );

  await expect(page.getByRole('progressbar')).toHaveCount(0);
  await expectAccessible(page);
  await expectFitsPhone(page);
});

test('real patients and the tornado match a model worked out by hand', async ({ page }) => {
  await openScreen(page, 'uncertainty', oneGroupModel({ scenarios: [staying(0.5)] }));
  await expect(question(page, 'Does the plan hold up?')).toContainText('no other scenario');

  // More than five of ten stay in 386 of 1,024 cases, 2,560 in all; each then earns 1 in place of 3.
  const simulation = question(page, 'What happens with real people?');
  const answer = await answerOf(simulation);
  expect(Math.abs(numbersIn(answer)[0] - 38600 / 1024)).toBeLessThan(4);
  expect(answer).toMatch(/never overruns and earns .*less/);
  const mean = await statOf(simulation, 'Plan kept');
  expect(mean).toBeCloseTo(45, 0);
  expect(Math.abs((await statOf(simulation, 'Planning again')) + 5)).toBeLessThan(2.5);
  await enter(page, 'Simulation seed', 2);
  await expect.poll(() => statOf(simulation, 'Plan kept')).not.toBe(mean);
  await enter(page, 'Simulation seed', 1);
  await expect.poll(() => statOf(simulation, 'Plan kept')).toBe(mean);

  const tornado = question(page, 'Which estimates matter most?');
  await tornado.getByRole('radio', { name: '±20%' }).check();
  await expect(tornado.getByTestId('answer')).toContainText(
    'if it is 20% off, the total moves by up to 20% (9 points)',
  );
  expect(await chartRows(page, 'The inputs that move the total most')).toEqual([
    ['Worth of Ill under special care', '36', 'Yes', '54', 'Yes'],
    ['Chance of staying in Ill under special care', '42', 'Yes', '48', 'No'],
    ['Chance of Ill → Gone under special care', '48', 'No', '42', 'Yes'],
  ]);
});

test('fresh scenarios overrun as often as the noise implies, and follow an edit', async ({
  page,
}) => {
  const recipe = { kind: 'noise', nominal: staying(0.5), count: 1, seed: 1, noise: 0.5 };
  await openScreen(page, 'uncertainty', oneGroupModel({ recipe, capacity: [12, 6] }));
  // Over six stay when one factor is above 1.5 times the other: a triangle of 3/16 of the square.
  const fresh = question(page, 'Does the plan hold up?');
  const [chance, count] = numbersIn(await answerOf(fresh));
  expect(Math.abs(chance - 300 / 16)).toBeLessThan(3);
  expect(count).toBe(2000);
  expect(Math.abs((await statOf(fresh, 'Earns in those scenarios')) - 45)).toBeLessThan(1);
  await enter(page, 'Capacity value', 15);
  await expect(fresh.getByTestId('answer')).toContainText('stays within capacity in all 2,000');
});
