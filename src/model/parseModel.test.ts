import { describe, expect, it } from 'vitest';
import { readFixture } from '../testing/fixtures.ts';
import { InputError } from './inputError.ts';
import { centralNumbers } from './numbers.ts';
import { parseModel } from './parseModel.ts';
import { resourceUse } from './resources.ts';

const everything = () => JSON.parse(readFixture('cases/everything.json'));

describe('parseModel', () => {
  it('fills in defaults', () => {
    const model = parseModel(JSON.parse(readFixture('published/heemod-hiv-cost.json')));
    expect(model).toMatchObject({ rules: [], reviewEvery: 1, planKind: 'groups' });
    expect(resourceUse(model)).toEqual([
      [
        [0, 0, 0],
        [1, 1, 1],
      ],
    ]);
    expect(centralNumbers(model).at(0)).toMatchObject({
      arrivals: [0, 0, 0],
      finalRewards: [0, 0, 0],
    });
  });

  it('takes a probability that misses 0 or 1 by floating-point error as 0 or 1', () => {
    const file = everything();
    const { transitions } = file.scenarios[0].regular;
    transitions[0] = [0.9, 0.1, 0, 0, 1 - 0.9 - 0.1];
    transitions[1] = [0, 1 + Number.EPSILON, 0, 0, 0];
    expect(transitions[0][4]).toBeLessThan(0);
    expect(parseModel(file).scenarios![0].estimates.cares[0].transitions.slice(0, 2)).toEqual([
      [0.9, 0.1, 0, 0, 0],
      [0, 1, 0, 0, 0],
    ]);
  });

  it.each<[string, (file: ReturnType<typeof everything>) => unknown]>([
    [
      'In scenario 2, special care, transitions, from state "S3": the probabilities sum to 0.9, not 1.',
      (f) => (f.scenarios[1].special.transitions[2] = [0.9, 0, 0, 0, 0]),
    ],
    [
      'In scenario 1, regular care, transitions, from state "S1", to state "Exit": cannot be negative (found -0.1).',
      (f) => (f.scenarios[0].regular.transitions[0][4] = -0.1),
    ],
    [
      'In scenario 1, regular care, rewards, state "S2": must be a number (found "6,5").',
      (f) => (f.scenarios[0].regular.rewards[1] = '6,5'),
    ],
    [
      'needs 5 probabilities, with "Exit" last, not 4',
      (f) => f.scenarios[0].regular.transitions[0].pop(),
    ],
    ['In scenario 4: lacks the field "special".', (f) => delete f.scenarios[3].special],
    ['The model lacks the field "periods".', (f) => delete f.periods],
    [
      'must be at most 1 (found 1.000001)',
      (f) => (f.scenarios[0].regular.transitions[0] = [1.000001, 0, 0, 0, 0]),
    ],
    ['In capacity, period 2: cannot be negative (found -1).', (f) => (f.capacity[1] = -1)],
    [
      'In capacity: needs one number, or 4, one per decision period, not 3.',
      (f) => f.capacity.pop(),
    ],
    ['In periods: must be at least 2 (found 1).', (f) => (f.periods = 1)],
    ['In periods: must be at most 1,200', (f) => (f.periods = 1e9)],
    ['In states, entry 2: "S1" is used twice.', (f) => (f.states[1] = 'S1')],
    ['In rule 1, state: "S9" is not one of the states.', (f) => (f.rules[0].state = 'S9')],
    [
      'In rule 2: contradicts rule 1 for "S2" in period 2.',
      (f) => f.rules.push({ state: 'S2', action: 'regular', from: 2 }),
    ],
    ['In initialMix: at least one share must be above 0.', (f) => f.initialMix.fill(0)],
    ['unknown field "discount_rate" (is "discountRate" meant?)', (f) => (f.discount_rate = 0.1)],
    ['In counting: must be "start" or "end" or "half-cycle"', (f) => (f.counting = 'half')],
    ['from a newer Headroom', (f) => (f.version = 3)],
    ['needs either "scenarios" or a "recipe"', (f) => delete f.scenarios],
  ])('says: %s', (message, spoil) => {
    const file = everything();
    spoil(file);
    expect(() => parseModel(file)).toThrow(InputError);
    expect(() => parseModel(file)).toThrow(message);
  });
});
