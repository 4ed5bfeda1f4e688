import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { evaluate } from '../../evaluate/evaluate.ts';
import { toModelFile } from '../../formats/modelFile.ts';
import { randomEdit } from '../../testing/randomEdit.ts';
import { randomModel } from '../../testing/randomModel.ts';
import { randomModel2 } from '../../testing/randomModel2.ts';
import { BLANK } from '../examples/blank.ts';
import { CHRONIC_CARE } from '../examples/chronicCare.ts';
import { checkModel } from '../checkModel.ts';
import { InputError } from '../inputError.ts';
import { centralNumbers, scenarioNumbers } from '../numbers.ts';
import { parseModel } from '../parseModel.ts';
import { allowedCells, compileProblem } from '../problem.ts';
import { createRandom } from '../random.ts';
import { capacityProfile } from '../resources.ts';
import { normalized, range } from '../vectors.ts';
import * as cares from './cares.ts';
import { moved } from './lists.ts';
import { setCapacities } from './resources.ts';
import { shiftRows, withRemainder } from './rows.ts';
import * as rules from './rules.ts';
import { setUnit } from './settings.ts';
import * as states from './states.ts';
import * as uncertainty from './uncertainty.ts';
import * as values from './values.ts';
import * as whatIf from './whatIf.ts';

const SEEDED = { seed: 5, numRuns: 150 };
const seeds = fc.nat(1e6);

const central = (model) => centralNumbers(model).at(0);
const eitherVersion = (seed) => (seed % 2 ? randomModel2(seed) : randomModel(seed));

function withExtras(model) {
  const [first, last] = [model.states[0], model.states.at(-1)];
  const left = { care: 0, state: first, to: model.absorbingState };
  const right = { care: 1, state: last, to: first };
  return { ...model, priority: [last], expertRules: [{ left, relation: '<=', right }] };
}

function randomStrategy(model, seed) {
  const random = createRandom(seed);
  return range(model.periods - 1).map(() => model.states.map(() => Math.round(random())));
}

const score = (model, strategy) => evaluate(compileProblem(model), strategy);

it('keeps a model valid, savable and the original untouched, through any run of edits', () => {
  const [made, refused] = [new Map(), new Map()];
  const count = (tally, name) => tally.set(name, (tally.get(name) ?? 0) + 1);
  fc.assert(
    fc.property(seeds, (seed) => {
      const random = createRandom(seed, 1);
      let model = setUnit(withExtras(eitherVersion(seed)), 'period', 'quarter');
      for (let step = 0; step < 12; step++) {
        const [before, saved] = [model, JSON.stringify(model)];
        const [name, change] = randomEdit(model, random);
        try {
          const after = change();
          checkModel(after);
          model = after;
          count(made, name);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          count(refused, name);
        }
        expect(JSON.stringify(before)).toBe(saved);
      }
      const reopened = parseModel(JSON.parse(JSON.stringify(toModelFile(model))));
      const strategy = randomStrategy(model, seed);
      expect(score(reopened, strategy).value).toBeCloseTo(score(model, strategy).value, 6);
    }),
    SEEDED,
  );
  expect(made.size).toBeGreaterThan(30);
  // Only these can ask for what cannot be, such as a row above 1 or the last group's removal.
  const mayFail =
    /^(remove|type|effects|rise|convert|life table|headcounts|list|transitions|counts)/;
  expect([...refused.keys()].filter((name) => !mayFail.test(name))).toEqual([]);
  for (const [name, times] of refused) expect(times, name).toBeLessThan(2 * made.get(name));
});

describe('cares', () => {
  it('changes no result by adding, reordering and renaming them', () => {
    fc.assert(
      fc.property(seeds, (seed) => {
        // Unpaired noise goes by a care's position.
        const model = whatIf.updateRecipe(eitherVersion(seed), {
          kind: 'noise',
          paired: true,
          finalRewards: 'nominal',
        });
        const strategy = randomStrategy(model, seed);
        const edited = cares.renameCares(
          cares.moveCare(cares.addCare(model), model.cares.length, 1),
          ['Renamed'],
        );
        const shifted = strategy.map((policy) => policy.map((care) => care && care + 1));
        const [before, after] = [score(model, strategy), score(edited, shifted)];
        expect(after.value).toBeCloseTo(before.value, 8);
        expect(after.use).toEqual(before.use);
        expect(score(cares.removeCare(edited, 1), strategy).value).toBeCloseTo(before.value, 8);
      }),
      SEEDED,
    );
  });

  it('keeps the first care first', () => {
    expect(() => cares.moveCare(BLANK, 1, 0)).toThrow(/stays first/);
  });
});

describe('states', () => {
  it('changes no result by reordering, renaming or adding an empty state', () => {
    fc.assert(
      fc.property(seeds, (seed) => {
        const model = whatIf.updateRecipe(eitherVersion(seed), { kind: 'noise', noise: 0 });
        const strategy = randomStrategy(model, seed);
        const last = model.states.length - 1;
        const reordered = states.moveState(model, 0, last);
        const edited = states.addState(states.renameStates(reordered, ['Renamed']));
        const policies = strategy.map((policy) => [...moved(policy, 0, last), 0]);
        const [before, after] = [score(model, strategy), score(edited, policies)];
        expect(after.value).toBeCloseTo(before.value, 8);
        expect(after.breaches.length).toBe(before.breaches.length);
        before.use.forEach(([first], at) =>
          expect(after.use[at][0].most).toBeCloseTo(first.most, 8),
        );
      }),
      SEEDED,
    );
  });

  it('leaves people who would have entered a removed state where they are', () => {
    const model = states.removeState(CHRONIC_CARE, 1);
    expect(central(model).cares[0].transitions[0]).toEqual([0.806, 0, 0.094, 0, 0, 0.1]);
    expect(states.headcounts(model)[0]).toBeCloseTo(1000 / 6, 6);
    expect(model.priority).not.toContain('Low-Moderate');
  });

  it('adds headcounts up to the population', () => {
    const model = states.setHeadcounts(BLANK, [undefined, 50]);
    expect([model.population, states.headcounts(model)]).toEqual([150, [100, 50]]);
  });
});

describe('capacity', () => {
  const profiled = setCapacities(whatIf.setPeriods(BLANK, 5), 0, [10, 20, 40, 30]);

  it('scales a whole profile, even from zeros', () => {
    expect(whatIf.setCapacity(profiled, 20).resources[0].capacity).toEqual([5, 10, 20, 15]);
    expect(whatIf.setCapacity(whatIf.setCapacity(profiled, 0), 3).resources[0].capacity).toEqual([
      3, 3, 3, 3,
    ]);
  });

  it('hides later capacities, scales them, and repeats the last', () => {
    const short = whatIf.setPeriods(profiled, 3);
    expect([short.resources[0].capacity, short.resources[0].laterCapacity]).toEqual([
      [10, 20],
      [40, 30],
    ]);
    const long = whatIf.setPeriods(whatIf.setCapacity(short, 40), 7);
    expect(capacityProfile(long, 0)).toEqual([20, 40, 80, 60, 60, 60]);
    expect(whatIf.setPeriods(whatIf.setPeriods(profiled, 9), 5)).toEqual(profiled);
  });
});

describe('rules', () => {
  it('forces the chosen cells and no others', () => {
    fc.assert(
      fc.property(seeds, (seed) => {
        const model = eitherVersion(seed);
        const random = createRandom(seed, 2);
        const expected = allowedCells(model);
        const size = model.states.length;
        const cells = range(expected.length)
          .filter(() => random() < 0.4)
          .map((at) => {
            const care = Math.floor(random() * model.cares.length);
            expected[at] = 1 << care;
            return { period: Math.floor(at / size), state: at % size, care };
          });
        expect(allowedCells(rules.forceCells(model, cells))).toEqual(expected);
      }),
      SEEDED,
    );
  });

  it('merges runs and splits the rules that they overlap', () => {
    const model = rules.addRule(BLANK, { state: 'Group 1', cares: [0] });
    const cells = [2, 3].map((period) => ({ period, state: 0, care: 1 }));
    expect(rules.forceCells(model, cells).rules).toEqual([
      { state: 'Group 1', cares: [0], from: 1, to: 2 },
      { state: 'Group 1', cares: [1], from: 3, to: 4 },
      { state: 'Group 1', cares: [0], from: 5 },
    ]);
  });
});

describe('estimates', () => {
  it('takes the remainder without rounding noise', () => {
    expect(withRemainder([9, 0.7, 0.1], 0)).toEqual([0.2, 0.7, 0.1]);
    expect(withRemainder([9, 0.7, 0.5], 0)[0]).toBe(-0.2);
  });

  it('moves the mean of listed scenarios to the typed values', () => {
    fc.assert(
      fc.property(seeds, (seed) => {
        const model = randomModel(seed);
        const random = createRandom(seed, 3);
        const row = normalized([1, ...model.states.map(() => Math.floor(3 * random()))]);
        const edited = values.setTransitions(model, 1, [row]);
        const special = central(values.setByState(edited, 'rewards', 1, [7])).cares[1];
        special.transitions[0].forEach((p, to) => expect(p).toBeCloseTo(row[to], 11));
        expect(special.rewards[0]).toBeCloseTo(7, 9);
      }),
      SEEDED,
    );
  });

  it('keeps the odds between scenarios when their mean moves', () => {
    const rows = [
      [0.8, 0.2],
      [0.5, 0.5],
    ];
    const [first, second] = shiftRows(rows, [0.5, 0.5], [0.4, 0.6]);
    expect(first[0] / first[1] / (second[0] / second[1])).toBeCloseTo(4, 9);
  });

  it('edits one listed scenario alone', () => {
    const listed = uncertainty.setUncertaintyKind(BLANK, 'listed');
    const edited = values.setByState(listed, 'rewards', 0, [5], 2);
    expect(range(3).map((at) => scenarioNumbers(edited, at).at(0).cares[0].rewards[0])).toEqual([
      1, 1, 5,
    ]);
  });

  it('stores counts as a row and a sample size', () => {
    const dirichlet = uncertainty.setUncertaintyKind(BLANK, 'dirichlet');
    const model = values.setCounts(dirichlet, 0, [
      [30, 8, 2],
      [0, 0, 0],
    ]);
    expect(model.recipe.sampleSizes[0]).toEqual([40, 0]);
    expect(central(model).cares[0].transitions).toEqual([
      [0.75, 0.2, 0.05],
      [0, 1, 0],
    ]);
  });

  it('lists exactly the scenarios that a recipe draws', () => {
    const strategy = randomStrategy(CHRONIC_CARE, 1);
    expect(score(uncertainty.listScenarios(CHRONIC_CARE), strategy).totals).toEqual(
      score(CHRONIC_CARE, strategy).totals,
    );
  });

  it('draws around the mean of the scenarios that it replaces', () => {
    fc.assert(
      fc.property(seeds, (seed) => {
        const model = randomModel(seed);
        const flat = (one) =>
          central(one).cares.flatMap((care) => [...care.transitions.flat(), ...care.rewards]);
        expect(flat(uncertainty.setUncertaintyKind(model, 'noise'))).toEqual(
          flat(model).map((value) => expect.closeTo(value, 8)),
        );
      }),
      SEEDED,
    );
  });
});
