import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { evaluate } from '../../evaluate/evaluate.ts';
import { randomModel } from '../../testing/randomModel.ts';
import { fixtureModel } from '../../testing/fixtures.ts';
import { BLANK } from '../examples/blank.ts';
import { CHRONIC_CARE } from '../examples/chronicCare.ts';
import { InputError } from '../inputError.ts';
import { parseModel } from '../parseModel.ts';
import { capacityProfile, compileProblem, forcedCells } from '../problem.ts';
import { createRandom } from '../random.ts';
import { nominalOf, scenarioCount, scenariosOf } from '../scenarios.ts';
import { CARES } from '../types.ts';
import { normalized, range } from '../vectors.ts';
import * as dynamics from './dynamics.ts';
import { applyRelativeRisks, moveKindsBy } from './relativeRisks.ts';
import { moved } from './lists.ts';
import { shiftRows, withRemainder } from './rows.ts';
import * as rules from './rules.ts';
import * as settings from './settings.ts';
import * as states from './states.ts';
import * as uncertainty from './uncertainty.ts';
import * as whatIf from './whatIf.ts';

const SEEDED = { seed: 5, numRuns: 150 };
const seeds = fc.nat(1e6);

function randomEdit(model, random) {
  const below = (count) => Math.floor(random() * count);
  const oneOf = (list) => list[below(list.length)];
  const size = model.states.length;
  const [state, care, scenario] = [below(size), oneOf(CARES), below(scenarioCount(model))];
  const scope = oneOf([undefined, scenario]);
  const some = (draw) => model.states.map(() => (random() < 0.5 ? draw() : undefined));
  const counts = () => range(size + 1).map((to) => (to === state ? 1 : below(3)));
  const cell = () => ({ period: below(model.periods - 1), state: below(size), care });
  const kind = oneOf(['noise', 'dirichlet', 'listed']);
  return oneOf([
    () => whatIf.setCapacity(model, oneOf([0, 35])),
    () => whatIf.setPeriods(model, 2 + below(8)),
    () => whatIf.setPopulation(model, below(500)),
    () => whatIf.updateRecipe(model, { count: 1 + below(4), noise: random() }),
    () => rules.forceCells(model, range(4).map(cell)),
    () => rules.freeCells(model, range(4).map(cell)),
    () => rules.addRule(model, { state: model.states[state], action: care, from: 1 + below(9) }),
    () => states.addState(model),
    () => states.removeState(model, state),
    () => states.moveState(model, state, below(size)),
    () => states.renameStates(model, [...model.states, model.absorbingState].reverse()),
    () => states.setHeadcounts(model, some(below.bind(null, 2))),
    () =>
      dynamics.setTransitions(
        model,
        care,
        some(() => normalized(counts())),
        scope,
      ),
    () => dynamics.setCounts(model, care, some(counts)),
    () => dynamics.setRewards(model, oneOf([care, 'final']), some(random), scope),
    () =>
      applyRelativeRisks(
        model,
        { worse: 0.5, better: 1.2, absorbed: 0 },
        moveKindsBy(model.initialMix),
        scope,
      ),
    () => uncertainty.setUncertaintyKind(whatIf.updateRecipe(model, { count: 3 }), kind),
    () => uncertainty.listScenarios(model),
    () => uncertainty.copyScenario(model, scenario),
    () => uncertainty.removeScenario(model, scenario),
    () => settings.setCapacities(model, [undefined, 7]),
    () => settings.flattenCapacity(model),
    () => settings.setPerState(model, oneOf(['arrivals', 'resourceUse']), some(random)),
    () => settings.setCosts(model, care, some(random)),
    () => settings.removeCosts(model),
    () => settings.setUnit(settings.setText(model, 'notes', oneOf(['', 'x'])), 'cost', ''),
  ]);
}

function withExtras(model) {
  const [first, last] = [model.states[0], model.states.at(-1)];
  const left = { care: 'regular', state: first, to: model.absorbingState };
  const right = { care: 'special', state: last, to: first };
  return { ...model, priority: [last], expertRules: [{ left, relation: '<=', right }] };
}

function randomStrategy(model, seed) {
  const random = createRandom(seed);
  return range(model.periods - 1).map(() => model.states.map(() => Math.round(random())));
}

const score = (model, strategy) => evaluate(compileProblem(model), strategy);

it('keeps a model valid, and the original untouched, through any run of edits', () => {
  let refused = 0;
  fc.assert(
    fc.property(seeds, (seed) => {
      const random = createRandom(seed, 1);
      let model = withExtras(randomModel(seed));
      for (let step = 0; step < 12; step++) {
        const [before, saved] = [model, JSON.stringify(model)];
        try {
          model = randomEdit(model, random)();
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          refused++;
        }
        expect(JSON.stringify(before)).toBe(saved);
        expect(parseModel(JSON.parse(JSON.stringify(model)))).toEqual(model);
      }
    }),
    SEEDED,
  );
  expect(refused).toBeLessThan(100);
});

describe('states', () => {
  it('changes no result by reordering, renaming or adding an empty state', () => {
    fc.assert(
      fc.property(seeds, (seed) => {
        const model = randomModel(seed);
        const strategy = randomStrategy(model, seed);
        const last = model.states.length - 1;
        const reordered = states.moveState(model, 0, last);
        const edited = states.addState(states.renameStates(reordered, ['Renamed']));
        const policies = strategy.map((policy) => [...moved(policy, 0, last), 0]);
        const [before, after] = [score(model, strategy), score(edited, policies)];
        expect(after.value).toBeCloseTo(before.value, 8);
        expect(after.breaches.length).toBe(before.breaches.length);
        expect(after.capacityUse[0].most).toBeCloseTo(before.capacityUse[0].most, 8);
      }),
      SEEDED,
    );
  });

  it('leaves people who would have entered a removed state where they are', () => {
    const model = states.removeState(CHRONIC_CARE, 1);
    expect(model.recipe.nominal.regular.transitions[0]).toEqual([0.806, 0, 0.094, 0, 0, 0.1]);
    expect(states.headcounts(model)[0]).toBeCloseTo(1000 / 6, 6);
    expect(model.priority).not.toContain('Low-Moderate');
  });

  it('adds headcounts up to the population', () => {
    const model = states.setHeadcounts(BLANK, [undefined, 50]);
    expect([model.population, states.headcounts(model)]).toEqual([150, [100, 50]]);
  });
});

describe('capacity', () => {
  const profiled = { ...whatIf.setPeriods(BLANK, 5), capacity: [10, 20, 40, 30] };

  it('scales a whole profile, even from zeros', () => {
    expect(whatIf.setCapacity(profiled, 20).capacity).toEqual([5, 10, 20, 15]);
    expect(whatIf.setCapacity(whatIf.setCapacity(profiled, 0), 3).capacity).toEqual([3, 3, 3, 3]);
  });

  it('hides later capacities, scales them, and repeats the last', () => {
    const short = whatIf.setPeriods(profiled, 3);
    expect([short.capacity, short.laterCapacity]).toEqual([
      [10, 20],
      [40, 30],
    ]);
    const long = whatIf.setPeriods(whatIf.setCapacity(short, 40), 7);
    expect(capacityProfile(long)).toEqual([20, 40, 80, 60, 60, 60]);
    expect(whatIf.setPeriods(whatIf.setPeriods(profiled, 9), 5)).toEqual(profiled);
  });
});

describe('rules', () => {
  it('forces the chosen cells and no others', () => {
    fc.assert(
      fc.property(seeds, (seed) => {
        const model = randomModel(seed);
        const random = createRandom(seed, 2);
        const expected = forcedCells(model);
        const size = model.states.length;
        const cells = range(expected.length)
          .filter(() => random() < 0.4)
          .map((at) => {
            expected[at] = Math.round(random());
            return { period: Math.floor(at / size), state: at % size, care: CARES[expected[at]] };
          });
        expect(forcedCells(rules.forceCells(model, cells))).toEqual(expected);
      }),
      SEEDED,
    );
  });

  it('merges runs and splits the rules that they overlap', () => {
    const model = rules.addRule(BLANK, { state: 'Group 1', action: 'regular' });
    const cells = [2, 3].map((period) => ({ period, state: 0, care: 'special' }));
    expect(rules.forceCells(model, cells).rules).toEqual([
      { state: 'Group 1', action: 'regular', from: 1, to: 2 },
      { state: 'Group 1', action: 'special', from: 3, to: 4 },
      { state: 'Group 1', action: 'regular', from: 5 },
    ]);
  });
});

describe('estimates', () => {
  it('takes the remainder without rounding noise', () => {
    expect(withRemainder([9, 0.7, 0.1], 0)).toEqual([0.2, 0.7, 0.1]);
    expect(withRemainder([9, 0.7, 0.5], 0)[0]).toBe(-0.2);
  });

  it('gives heemod’s combination therapy from a relative risk of 0.509', () => {
    const published = fixtureModel('published/heemod-hiv-life-years');
    const kinds = moveKindsBy([1, 1, 1]);
    const erased = applyRelativeRisks(published, { worse: 1, better: 1, absorbed: 1 }, kinds);
    expect(erased.scenarios[0].special).toEqual(published.scenarios[0].regular);
    const risks = { worse: 0.509, better: 1, absorbed: 0.509 };
    expect(applyRelativeRisks(erased, risks, kinds)).toEqual(published);
    expect(() => applyRelativeRisks(erased, { ...risks, worse: 3 }, kinds)).toThrow(
      /leaving "B" would add up to 1.22711/,
    );
  });

  it('calls a move worse if it leads to less worth, or further down among equals', () => {
    expect(moveKindsBy([5, 3, 7, 5])[0]).toEqual([
      'unchanged',
      'worse',
      'better',
      'worse',
      'absorbed',
    ]);
  });

  it('moves the mean of listed scenarios to the typed values', () => {
    fc.assert(
      fc.property(seeds, (seed) => {
        const model = randomModel(seed);
        const random = createRandom(seed, 3);
        const row = normalized([1, ...model.states.map(() => Math.floor(3 * random()))]);
        const edited = dynamics.setTransitions(model, 'special', [row]);
        const { special } = nominalOf(dynamics.setRewards(edited, 'special', [7]));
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
    const { scenarios } = dynamics.setRewards(listed, 'regular', [5], 2);
    expect(scenarios.map((scenario) => scenario.regular.rewards[0])).toEqual([1, 1, 5]);
  });

  it('stores counts as a row and a sample size', () => {
    const dirichlet = uncertainty.setUncertaintyKind(BLANK, 'dirichlet');
    const { recipe } = dynamics.setCounts(dirichlet, 'regular', [
      [30, 8, 2],
      [0, 0, 0],
    ]);
    expect(recipe.sampleSizes.regular).toEqual([40, 0]);
    expect(recipe.nominal.regular.transitions).toEqual([
      [0.75, 0.2, 0.05],
      [0, 1, 0],
    ]);
  });

  it('lists exactly the scenarios that a recipe draws', () => {
    expect(uncertainty.listScenarios(CHRONIC_CARE).scenarios).toEqual(scenariosOf(CHRONIC_CARE));
  });
});
