import { evaluate, evaluateBaseline } from '../src/evaluate/evaluate.ts';
import { scenariosOf } from '../src/model/numbers.ts';
import { parseModel } from '../src/model/parseModel.ts';
import { compileProblem, singleScenario } from '../src/model/problem.ts';
import { range, sum } from '../src/model/vectors.ts';
import { enumerateOptimum } from '../src/testing/enumerate.ts';
import { enumerateFigures } from '../src/testing/enumerateFigures.ts';
import { fixtureModel } from '../src/testing/fixtures.ts';
import { oneGroupModel, staying } from '../src/testing/oneGroup.ts';
import { twoGroupFile } from '../src/testing/twoGroups.ts';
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
  unfold,
} from './support/analyses.ts';
import {
  enter,
  expect,
  expectAccessible,
  expectFitsPhone,
  numberIn,
  test,
} from './support/page.ts';

test('the gains, the limiting scenarios, EVPI and EVSS equal enumeration', async ({ page }) => {
  const model = fixtureModel('cases/unequal-weights');
  const problem = compileProblem(model);
  const best = enumerateOptimum(problem);
  const gain = best.value - evaluateBaseline(problem).value;
  const { evpi, evssLow, evssHigh } = enumerateFigures(problem);
  await openScreen(page, 'uncertainty', model);

  const information = await answerOf(question(page, 'What is knowing the true scenario worth?'));
  expect(numbersIn(information)).toEqual([rounded(evpi.absolute), percent(evpi.absolute / gain)]);
  const oneScenario = question(page, 'What does planning for one scenario cost?');
  const [least, most] = numbersIn(await answerOf(oneScenario));
  expect(least / evssLow.absolute).toBeCloseTo(0.995, 2);
  expect(most / evssHigh.absolute).toBeCloseTo(1.005, 2);
  expect(numbersIn(await oneScenario.getByText('The paper’s').textContent())).toEqual([
    percent(evssLow.percent / 100),
    percent(evssHigh.percent / 100),
  ]);

  const alone = range(problem.scenarioCount).map((at) => singleScenario(problem, at));
  const gains = alone.map(
    (one) => evaluate(one, best.strategy).value - evaluateBaseline(one).value,
  );
  const sure = question(page, 'How sure is the gain?');
  expect(numbersIn(await answerOf(sure)).slice(0, 3)).toEqual(
    [gain, Math.min(...gains), Math.max(...gains)].map(rounded),
  );
  expect(
    (await chartRows(page, 'The gain in each scenario')).map((row) => numberIn(row[2])),
  ).toEqual(gains.toSorted((a, b) => a - b).map(rounded));
  await unfold(sure, 'The scenario that limits capacity');
  const [, ...later] = await rowsOf(sure.getByRole('table'));
  expect(later.map((row) => row.slice(0, 3).map(numberIn))).toEqual(
    [1, 2, 3].map((period) => {
      const uses = alone.map((one) => evaluate(one, best.strategy).use[0][period].most);
      return [period + 1, uses.indexOf(Math.max(...uses)) + 1, rounded(Math.max(...uses))];
    }),
  );

  await expect(page.getByRole('progressbar')).toHaveCount(0, { timeout: 60_000 });
  await expectAccessible(page);
  await expectFitsPhone(page);
});

test('a list with intervals and costs matches a model worked out by hand', async ({ page }) => {
  // The list visits A, and sickest first visits B. Either costs £1,000.
  const model = parseModel(
    twoGroupFile({ planKind: 'list', priority: ['B', 'A'], willingnessToPay: 200 }),
  );
  const draws = scenariosOf(model).map(({ parameters }) =>
    parameters.map(({ value }) => 10 * value),
  );
  const [meanA, meanB] = [0, 1].map((group) => sum(draws.map((draw) => draw[group])) / 200);
  const share = (test) => draws.filter(test).length / 2;
  await openScreen(page, 'uncertainty', model);

  const sure = await answerOf(question(page, 'How sure is the gain?'));
  expect(sure).toMatch(/beats usual care in every scenario, and the runner-up/);
  expect(numbersIn(sure)[0]).toEqual(rounded(meanA - 5));
  expect(Math.abs(numbersIn(sure)[3] - share(([a, b]) => a > b))).toBeLessThanOrEqual(0.5);

  expect(await answerOf(question(page, 'Which estimates matter most?'))).toMatch(
    /most on “gainA”.* from 20 to 35 net QALYs\. Another plan would be better with .*“gainB” at 3\.5/,
  );
  expect(
    (await chartRows(page, 'The inputs that move the gain most'))[1].filter(
      (_, at) => at % 3 === 0,
    ),
  ).toEqual(['gainB', 'Stands', 'Another is better']);

  const worth = question(page, 'Is it worth the cost?');
  expect(numbersIn(await answerOf(worth)).slice(0, 4)).toEqual(
    [meanA, 1000, 1000 / meanA, 200].map(rounded),
  );
  const options = await rowsOf(worth.getByRole('table'));
  const row = (name) => options.find(([label]) => label.includes(name)).slice(1);
  expect(row('Usual care')).toEqual(['£0', '0', 'Cheapest']);
  expect(row('Priority list').map(numberIn)).toEqual([1000, meanA, 1000 / meanA].map(rounded));
  expect([numberIn(row('first')[1]), row('first')[2]]).toEqual([
    rounded(meanB),
    expect.stringMatching(/^Dominated by/),
  ]);
  const plane = await chartRows(page, 'Cost-effectiveness plane');
  expect(plane.map(([, ...point]) => point.map(numberIn))).toEqual(
    draws.map(([a]) => [rounded(a), 1000]),
  );
  const curve = (await chartRows(page, 'Acceptability curve')).map((cells) => cells.map(numberIn));
  expect(curve.length).toBeGreaterThan(50);
  for (const [price, chance] of curve)
    expect(chance).toEqual(rounded(share(([a, b]) => a > b && a * price > 1000)));

  expect(await answerOf(question(page, 'Does the plan hold up?'))).toContain(
    'stays within capacity in all',
  );
  expect(await answerOf(question(page, 'What happens with real people?'))).toContain(
    'never overruns',
  );
  await expectAccessible(page);
  await expectFitsPhone(page);
});

test('care that only noise favours is named, and paired noise ends it', async ({ page }) => {
  const modelWith = (seed) =>
    parseModel(
      twoGroupFile({
        resources: [],
        parameters: { gainA: 3, gainB: 0 },
        recipe: { kind: 'noise', noise: 0.3, count: 5, seed },
      }),
    );
  const misled = range(20)
    .map(modelWith)
    .find((model) => enumerateOptimum(compileProblem(model)).strategy[0][1] === 1);
  await openScreen(page, 'uncertainty', misled);
  const sure = question(page, 'How sure is the gain?');
  await expect(sure).toContainText('gives visits to B only because of noise');
  await sure.getByRole('button', { name: 'Use paired noise' }).click();
  await expect(sure).not.toContainText('because of noise');
  const paired = compileProblem({ ...misled, recipe: { ...misled.recipe, paired: true } });
  expect(numbersIn(await answerOf(sure))[0]).toEqual(
    rounded(evaluate(paired, [[1, 0]]).value - evaluateBaseline(paired).value),
  );
});

test('real patients and the tornado match a model worked out by hand', async ({ page }) => {
  await openScreen(page, 'uncertainty', oneGroupModel({ scenarios: [staying(0.5)] }));
  expect(await answerOf(question(page, 'How sure is the gain?'))).toContain(
    '30 points in its only scenario',
  );

  // More than five of ten stay in 386 of 1,024 cases, 2,560 in all; each then earns 1 in place of 3.
  const simulation = question(page, 'What happens with real people?');
  await expect(simulation).toContainText('Planning again');
  const answer = await answerOf(simulation);
  expect(Math.abs(numbersIn(answer)[0] - 38600 / 1024)).toBeLessThan(4);
  expect(answer).toMatch(/never overruns and gains .*less/);
  await unfold(simulation, 'The runs');
  const kept = () => statOf(simulation, 'Gain with the plan kept');
  const mean = await kept();
  expect(mean).toBeCloseTo(30, 0);
  expect(Math.abs((await statOf(simulation, 'Planning again')) + 5)).toBeLessThan(2.5);
  await enter(page, 'Simulation seed', 2);
  await expect.poll(kept).not.toBe(mean);
  await enter(page, 'Simulation seed', 1);
  await expect.poll(kept).toBe(mean);

  const tornado = question(page, 'Which estimates matter most?');
  await tornado.getByRole('radio', { name: '±20%' }).check();
  await expect(tornado.getByTestId('answer')).toContainText(
    'if it is 20% off either way, it runs from 21 to 39 points',
  );
  await answerOf(tornado);
  const rows = await chartRows(page, 'The inputs that move the gain most');
  expect(rows).toContainEqual([
    'Chance of Ill → Gone under special care',
    '−20%',
    '33',
    'Overruns',
    '+20%',
    '27',
    'Stands',
  ]);
  expect(rows).toContainEqual([
    'Worth of Ill under regular care',
    '−20%',
    '33',
    'Stands',
    '+20%',
    '27',
    'Stands',
  ]);
});

test('fresh scenarios overrun as often as the noise implies, and follow an edit', async ({
  page,
}) => {
  const recipe = { kind: 'noise', nominal: staying(0.5), count: 1, seed: 1, noise: 0.5 };
  await openScreen(page, 'uncertainty', oneGroupModel({ recipe, capacity: [12, 6] }));
  // Over six stay when one factor is above 1.5 times the other: a triangle of 3/16 of the square.
  const fresh = question(page, 'Does the plan hold up?');
  const [count, gain, , chance] = numbersIn(await answerOf(fresh));
  expect(count).toBe(2000);
  expect(Math.abs(gain - 30)).toBeLessThan(1.5);
  expect(Math.abs(chance - 300 / 16)).toBeLessThan(3);
  await enter(page, 'Capacity value', 15);
  await expect(fresh.getByTestId('answer')).toContainText('stays within capacity in all');
});
