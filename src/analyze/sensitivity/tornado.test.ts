import { expect, test } from 'vitest';
import { evaluate } from '../../evaluate/evaluate.ts';
import { updateRecipe } from '../../model/edits/whatIf.ts';
import { CHRONIC_CARE } from '../../model/examples/chronicCare.ts';
import { compileProblem } from '../../model/problem.ts';
import { range } from '../../model/vectors.ts';
import { runTask, UNHURRIED } from '../../testing/analyses.ts';
import { oneGroupModel, staying } from '../../testing/oneGroup.ts';
import { inputsOf } from './inputs.ts';
import { tornado, tornadoBars } from './tornado.ts';

test('every bar equals the total worked out by hand', async () => {
  const model = oneGroupModel({
    scenarios: [{ ...staying(0.4), finalRewards: [2] }],
    arrivals: [1],
    absorbingReward: -1,
    discountRate: 0.25,
  });
  const total = ({ stay = 0.4, reward = 3, final = 2, arrive = 1, gone = -1, rate = 0.25 }) => {
    const second = 10 * stay + arrive;
    const last = (second * stay + arrive) * final + (10 + second) * (1 - stay) * gone;
    return (
      10 * reward + (second * reward + 10 * (1 - stay) * gone + last / (1 + rate)) / (1 + rate)
    );
  };
  const bar = (input, lowered, raised, fits = [true, true]) => ({
    input,
    lowered: { value: expect.closeTo(total(lowered), 9), fits: fits[0] },
    raised: { value: expect.closeTo(total(raised), 9), fits: fits[1] },
  });
  const special = { care: 'special', state: 0 };
  const { bars, complete } = await tornado(
    runTask,
    { model, strategy: [[1], [1]], change: 0.1 },
    UNHURRIED,
  );
  expect(complete).toBe(true);
  expect(bars).toEqual([
    bar({ kind: 'reward', ...special }, { reward: 2.7 }, { reward: 3.3 }),
    bar({ kind: 'transition', ...special, to: 1 }, { stay: 0.46 }, { stay: 0.34 }, [false, true]),
    bar({ kind: 'transition', ...special, to: 0 }, { stay: 0.36 }, { stay: 0.44 }, [true, false]),
    bar({ kind: 'absorbingReward' }, { gone: -0.9 }, { gone: -1.1 }),
    bar({ kind: 'finalReward', state: 0 }, { final: 1.8 }, { final: 2.2 }),
    bar({ kind: 'arrivals', state: 0 }, { arrive: 0.9 }, { arrive: 1.1 }, [true, false]),
    bar({ kind: 'discountRate' }, { rate: 0.225 }, { rate: 0.275 }),
  ]);
});

const strategy = range(12).map(() => [1, 0, 0, 1, 0, 0]);

test("a reward's bar equals editing that reward in the recipe", () => {
  const inputs = [{ kind: 'reward', care: 'special', state: 3 }];
  const [bar] = tornadoBars({
    model: CHRONIC_CARE,
    strategy,
    change: 0.2,
    inputs,
    nominalOnly: false,
  });
  const nominal = structuredClone(CHRONIC_CARE.recipe.nominal);
  nominal.special.rewards[3] *= 1.2;
  const edited = compileProblem(updateRecipe(CHRONIC_CARE, { nominal }));
  expect(bar.raised.value).toBeCloseTo(evaluate(edited, strategy).value, 4);
});

test("a large model's short list has the same ten widest bars", async () => {
  const sensitivity = { model: updateRecipe(CHRONIC_CARE, { count: 1100 }), strategy, change: 0.2 };
  const { bars, complete } = await tornado(runTask, sensitivity, UNHURRIED);
  const width = (bar) => Math.abs(bar.raised.value - bar.lowered.value);
  const all = tornadoBars({ ...sensitivity, inputs: inputsOf(CHRONIC_CARE), nominalOnly: false });
  expect(complete).toBe(false);
  expect(bars.slice(0, 10)).toEqual(all.sort((a, b) => width(b) - width(a)).slice(0, 10));
});
