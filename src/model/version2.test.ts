import { expect, it } from 'vitest';
import { readFixture } from '../testing/fixtures.ts';
import { checkModel } from './checkModel.ts';
import { layRow } from './inheritance.ts';
import { InputError } from './inputError.ts';
import { parseModel } from './parseModel.ts';
import { parseList } from './priorityList.ts';
import { compileProblem } from './problem.ts';
import { resourceUse } from './resources.ts';
import { range } from './vectors.ts';

const everything = () => JSON.parse(readFixture('reference-2/cases/everything.json'));
const usual = (file) => file.estimates.cares.Usual;
const _ = undefined;

it.each([
  [
    'In scenario 2, care "Usual", transitions, from state "Mild", period 4: the probabilities sum to 1.0189, which is more than 1.',
    (f) => (usual(f).transitions.Mild.Exit = '0.605 * risk * (period = 4)'),
  ],
  [
    'In scenario 1, care "Usual", rewards, state "Mild", period 3: the formula "1 / (period - 3)" divides by zero.',
    (f) => (usual(f).rewards.Mild = '1 / (period - 3)'),
  ],
  [
    'In care "Usual", costs, state "Mild": the formula "prise" has an unknown name "prise".',
    (f) => (usual(f).costs.Mild = 'prise'),
  ],
  [
    'In parameter "age": the formula "age + 1" uses "age", whose formula goes round in a circle',
    (f) => (f.parameters.age = 'age + 1'),
  ],
  [
    'arrivals, state "Mild", period 5: cannot be negative (found -1)',
    (f) => (f.estimates.arrivals.Mild = '4 - period'),
  ],
  [
    'to state "Severe", period 1: a chance must lie between 0 and 1 (found 20)',
    (f) => (usual(f).transitions.Mild.Severe = 20),
  ],
  [
    'from state "Mild": the probabilities sum to 0.6, not 1',
    (f) => (usual(f).transitions.Mild = { Mild: 0.5, Exit: 0.1 }),
  ],
  [
    'only one cell of a row can be "rest"',
    (f) => (usual(f).transitions.Mild = { Mild: 'rest', Exit: 'Rest' }),
  ],
  ['rewards, state "Mild": only a chance can be "rest"', (f) => (usual(f).rewards.Mild = 'rest')],
  [
    'In care "Usual", transitions, from state "Mild": "Dead" is not one of the states.',
    (f) => (usual(f).transitions.Mild.Dead = 0),
  ],
  ['"Exit" is the absorbing state', (f) => (usual(f).rewards.Exit = 0)],
  ['In estimates, cares: "Video" is not one of the cares.', (f) => (f.estimates.cares.Video = {})],
  ['In care "Usual": has an unknown field "reward"', (f) => (usual(f).reward = {})],
  [
    'In care "Usual", rewards: must be an object with named fields',
    (f) => (usual(f).rewards = [1, 2]),
  ],
  [
    'In care "Usual", rewards, state "Mild": must be a number or a formula (found null)',
    (f) => (usual(f).rewards.Mild = null),
  ],
  [
    'In resource "Hours", use, care "Phone": may not depend on the period.',
    (f) => (f.resources[0].use.Phone = 'age'),
  ],
  [
    'may not depend on a parameter that differs between scenarios',
    (f) => (f.resources[0].use.Phone = 'risk'),
  ],
  ['the first care takes no resource', (f) => (f.resources[0].use.Usual = 1)],
  [
    'use, care "Phone", state "Mild": cannot be negative',
    (f) => (f.resources[0].use.Phone.Mild = -1),
  ],
  ['In resource "Hours", capacity: needs one number, or 4', (f) => f.resources[0].capacity.pop()],
  ['"Hours" is used twice', (f) => (f.resources[1].name = 'Hours')],
  ['In cares: may have at most 8 entries', (f) => f.cares.push(...'abcdef'.split(''))],
  [
    'In rule 2: contradicts rule 1 for "Severe" in period 2.',
    (f) => f.rules.push({ state: 'Severe', cares: ['Visit'] }),
  ],
  [
    'In parameter "RISK": "RISK" is used twice, and names ignore case.',
    (f) => (f.parameters.RISK = 1),
  ],
  ['In parameter "Period": the name "period" is built in.', (f) => (f.parameters.Period = 1)],
  [
    'In parameter "two words": a name must start with a letter',
    (f) => (f.parameters['two words'] = 1),
  ],
  [
    'In scenario 1, parameter "riks": is not one of the model',
    (f) => (f.scenarios[0].parameters = { riks: 2 }),
  ],
  [
    'In parameter "x": has an unknown field "mean"',
    (f) => (f.parameters.x = { value: 1, mean: 1 }),
  ],
  [
    'In parameter "x": needs a "distribution"',
    (f) => (f.parameters.x = { value: 1, low: 0, high: 2 }),
  ],
  [
    'lies outside its interval',
    (f) => (f.parameters.x = { value: 7, distribution: 'lognormal', low: 0.5, high: 0.9 }),
  ],
  [
    'needs an sd below 0.3',
    (f) => (f.parameters.x = { value: 0.1, distribution: 'beta', sd: 0.4 }),
  ],
  [
    'In table "ageing", row 3: keys must rise, but 65 follows 65.',
    (f) => (f.tables.ageing[2][0] = 65),
  ],
  ['In willingnessToPay: must be above 0', (f) => (f.willingnessToPay = 0)],
  ['but not both', (f) => (f.recipe = { kind: 'noise', count: 1, seed: 1 })],
])('says: %s', (message, spoil) => {
  const file = everything();
  spoil(file);
  expect(() => parseModel(file)).toThrow(InputError);
  expect(() => parseModel(file)).toThrow(message);
});

it('counts distinct periods and possible moves in the limit on scenarios', () => {
  const states = range(200).map((state) => `S${state}`);
  const file = (death) => ({
    format: 'headroom-model',
    version: 2,
    states,
    cares: range(8).map(String),
    population: 1,
    initialMix: states.map(() => 1),
    periods: 21,
    estimates: {
      cares: {
        0: { transitions: Object.fromEntries(states.map((state) => [state, { Death: death }])) },
      },
    },
    recipe: { kind: 'noise', count: 1000, seed: 1 },
  });
  expect(parseModel(file(0.01)).states).toHaveLength(200);
  expect(() => parseModel(file('0.01 * period'))).toThrow(
    'with 400 possible moves, 8 kinds of care and 20 distinct periods the limit is 250 scenarios, not 1000',
  );
});

it.each([
  ['staying becomes the rest', [0.7, 0.2, 0.1], [_, 0.1], ['rest', 0.1, 0.1]],
  ['a given staying is kept', [0.7, 0.2, 0.1], [0.8, 0.1], [0.8, 0.1, 0.1]],
  ["the other's rest is kept", [0.7, 0.2, 'rest'], [_, 0.1], [0.7, 0.1, 'rest']],
  ["its own rest replaces the other's", [0.7, 0.2, 'rest'], [_, 'rest'], [0.7, 'rest', _]],
  ['nothing changes nothing', [0.7, 0.2, 0.1], [], [0.7, 0.2, 0.1]],
])('when a row is laid over another, %s', (_name, under, over, laid) => {
  expect(layRow(under, over, 0)).toEqual(laid);
});

it('a budget takes the extra cost in period 1, never below 0, and follows the prices', () => {
  const file = everything();
  file.resources[1].fromCosts = true;
  file.estimates.cares.Phone.costs = { Mild: '200 * risk * period', Severe: 0 };
  usual(file).costs = { Mild: 150, Severe: 10 };
  expect(resourceUse(parseModel(file))[1].slice(0, 2)).toEqual([
    [0, 0],
    [50, 0],
  ]);
});

it('an edit shares the chain unless it reaches the numbers, and is checked like a file', () => {
  const model = parseModel(everything());
  const earlier = { model, problem: compileProblem(model) };
  const [larger, later] = [
    { ...model, population: 9, willingnessToPay: 5 },
    { ...model, discountRate: 0.5 },
  ];
  expect(compileProblem(larger, earlier).chain).toBe(earlier.problem.chain);
  for (const edited of [larger, later])
    expect(compileProblem(edited, earlier)).toEqual(compileProblem(edited));
  expect(() => checkModel({ ...model, population: -1 }, model)).toThrow(
    'In population: cannot be negative',
  );
  expect(() => checkModel({ ...model, tables: [] }, model)).toThrow('unknown table "ageing"');
});

it.each([
  [[[]], 'needs 4 arrays of lines'],
  [[[], [{ state: 2, care: 1 }], [], []], 'period 2, line 1: "state" must be 0 or 1'],
  [[[{ state: 0, care: 3 }], [], [], []], '"care" must be a whole number from 0 to 2'],
  [[[{ state: 0, care: 1, most: -1 }], [], [], []], '"most" must be a number of people'],
  [[[{ state: 0, care: 1, max: 1 }], [], [], []], 'unknown field "max"'],
])('a faulty list is refused: %#', (list, message) => {
  expect(() => parseList(list, parseModel(everything()))).toThrow(message);
});
