import { expect, test } from 'vitest';
import { evaluate, evaluateBaseline } from '../../evaluate/evaluate.ts';
import { updateRecipe } from '../../model/edits/whatIf.ts';
import { CHRONIC_CARE } from '../../model/examples/chronicCare.ts';
import { parseModel } from '../../model/parseModel.ts';
import { compileProblem } from '../../model/problem.ts';
import { range } from '../../model/vectors.ts';
import { runTask, UNHURRIED } from '../../testing/analyses.ts';
import { oneGroupModel, staying } from '../../testing/oneGroup.ts';
import { randomModel2 } from '../../testing/randomModel2.ts';
import { twoGroupFile } from '../../testing/twoGroups.ts';
import { inputsOf } from './inputs.ts';
import { parameterIntervals } from './intervals.ts';
import { swingsOf } from './swings.ts';
import { changesPlan, tornado } from './tornado.ts';

const groups = (strategy) => ({ kind: 'groups', strategy });

function tornadoOf(model, plan, gain, change, run = runTask) {
  return tornado(run, { model, problem: compileProblem(model), plan, gain, change }, UNHURRIED);
}

test('every bar equals the gain worked out by hand', async () => {
  const model = oneGroupModel({
    scenarios: [{ ...staying(0.4), finalRewards: [2] }],
    arrivals: [1],
    absorbingReward: -1,
    discountRate: 0.25,
  });
  const total = (reward, stay, arrive, rate) => {
    const second = 10 * stay + arrive;
    const last = (second * stay + arrive) * 2 - (10 + second) * (1 - stay);
    return 10 * reward + (second * reward - 10 * (1 - stay) + last / (1 + rate)) / (1 + rate);
  };
  const gain = ({ stay = 0.4, usualStay = 0.4, reward = 3, usual = 1, arrive = 1, rate = 0.25 }) =>
    total(reward, stay, arrive, rate) - total(usual, usualStay, arrive, rate);
  const bar = (input, lowered, raised, fits = [true, true]) => ({
    input,
    ends: [lowered, raised].map((end, at) => ({
      gain: expect.closeTo(gain(end), 9),
      fits: fits[at],
    })),
  });
  const [regular, special] = [0, 1].map((care) => ({ care, state: 0 }));
  const { bars, complete } = await tornadoOf(model, groups([[1], [1]]), gain({}), 0.1);
  expect(complete).toBe(true);
  expect(bars).toMatchObject([
    bar({ kind: 'rewards', ...special }, { reward: 2.7 }, { reward: 3.3 }),
    bar({ kind: 'transitions', ...special, to: 1 }, { stay: 0.46 }, { stay: 0.34 }, [false, true]),
    bar({ kind: 'transitions', ...regular, to: 1 }, { usualStay: 0.46 }, { usualStay: 0.34 }),
    bar({ kind: 'rewards', ...regular }, { usual: 0.9 }, { usual: 1.1 }),
    bar({ kind: 'discountRate' }, { rate: 0.225 }, { rate: 0.275 }),
    bar({ kind: 'arrivals', state: 0 }, { arrive: 0.9 }, { arrive: 1.1 }, [true, false]),
  ]);
});

test.each([
  groups([[1, 0]]),
  {
    kind: 'list',
    list: [
      [
        { state: 0, care: 1 },
        { state: 1, care: 1 },
      ],
    ],
  },
])(
  'parameters are ranked by their intervals, and marked if they change a $kind plan',
  async (plan) => {
    // There is room for one group of ten. A gains 3 (2.5 to 4) each and B gains 2 (1 to 3.5).
    const model = parseModel(twoGroupFile());
    const { bars, isReplanned } = await tornadoOf(
      { ...model, recipe: undefined },
      plan,
      30,
      'intervals',
    );
    expect(isReplanned).toBe(true);
    expect(
      bars.map(({ input, ends }) => [
        input.name,
        ...ends.flatMap((end) => [end.gain, changesPlan(end)]),
      ]),
    ).toEqual([
      ['gainA', 25, false, 40, false],
      ['gainB', 30, false, 30, true],
    ]);
  },
);

test('an interval is the stated one, the middle 95%, or the range of the listed scenarios', () => {
  const parameters = [
    { name: 'normal', value: 10, distribution: 'normal', sd: 1 },
    { name: 'exponential', value: 1, distribution: 'gamma', sd: 1 },
    { name: 'fixed', value: 1 },
    { name: 'listed', value: 1 },
  ];
  const scenarios = [{ parameters: [] }, { parameters: [{ name: 'LISTED', value: 4 }] }];
  expect(parameterIntervals({ parameters, scenarios })).toEqual([
    { name: 'normal', low: 8.04, high: 11.96 },
    { name: 'exponential', low: expect.closeTo(0.0253, 2), high: expect.closeTo(3.69, 0) },
    { name: 'listed', low: 1, high: 4 },
  ]);
});

test('on models with every field, each input can be scaled, and a factor of 1 changes nothing', () => {
  const seen = new Set();
  let [tried, impossible] = [0, 0];
  for (const seed of range(24)) {
    const model = randomModel2(seed);
    const problem = compileProblem(model);
    const plan = groups(range(model.periods - 1).map(() => model.states.map(() => 1)));
    const gain = evaluate(problem, plan.strategy).value - evaluateBaseline(problem).value;
    for (const input of inputsOf(model).filter(({ kind }) => kind !== 'parameter')) {
      const settings = [1, 0.99].map((factor) => ({ input, factor }));
      const [same, lower] = swingsOf({ model, plan, settings });
      expect(same.gain, `seed ${seed} ${JSON.stringify(input)}`).toBeCloseTo(gain, 6);
      tried++;
      if (!lower) impossible++;
      else if (Math.abs(lower.gain - gain) > 1e-9) seen.add(input.kind);
    }
  }
  expect(seen.size).toBe(10);
  expect(impossible / tried).toBeLessThan(0.05);
});

test("a large model's short list has the same ten widest bars", async () => {
  const model = updateRecipe(CHRONIC_CARE, { count: 2500 });
  const plan = groups(range(12).map(() => [1, 0, 0, 1, 0, 0]));
  const unsolved = (name, input) => (name === 'regretOf' ? null : runTask(name, input));
  const { bars, complete } = await tornadoOf(model, plan, 0, 0.2, unsolved);
  const widths = inputsOf(model).map((input) => {
    const settings = [0.8, 1.2].map((factor) => ({ input, factor }));
    const [low, high] = swingsOf({ model: updateRecipe(model, { count: 100 }), plan, settings });
    return { input, width: Math.abs(high.gain - low.gain) };
  });
  const widest = widths.sort((a, b) => b.width - a.width).slice(0, 10);
  expect(complete).toBe(false);
  expect(bars.map(({ input }) => input)).toEqual(
    expect.arrayContaining(widest.map(({ input }) => input)),
  );
});
