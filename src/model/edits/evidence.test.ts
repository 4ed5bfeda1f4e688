import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { evaluateBaseline } from '../../evaluate/evaluate.ts';
import { fixtureModel } from '../../testing/fixtures.ts';
import { randomModel2 } from '../../testing/randomModel2.ts';
import { checkModel } from '../checkModel.ts';
import { BLANK } from '../examples/blank.ts';
import { DIABETES_SERVICE } from '../examples/diabetesService.ts';
import { HIV_THERAPY } from '../examples/hivTherapy.ts';
import { PUMP_MAINTENANCE } from '../examples/pumpMaintenance.ts';
import { centralNumbers, scenarioNumbers } from '../numbers.ts';
import { compileProblem } from '../problem.ts';
import { resourceUse } from '../resources.ts';
import { range } from '../vectors.ts';
import { lifeTableOf, removeLifeTable, risingMoves, setLifeTable, setRise } from './ageing.ts';
import { limitSpending } from './costs.ts';
import { effectsOf, moveKind, setEffects } from './effects.ts';
import { enterCells } from './enter.ts';
import { remainingWorth, setEnding, withLaterYearsKept } from './laterYears.ts';
import { renameParameter, usualDistribution, usualSlider } from './parameters.ts';
import { convertPeriod, largestDrift } from './periodLength.ts';
import { chanceAt } from './places.ts';
import { setUnit } from './settings.ts';
import { removeState } from './states.ts';
import { setUncertaintyKind } from './uncertainty.ts';
import { setByState, setTransitions } from './values.ts';
import { setParameterValue, setPeriods } from './whatIf.ts';

const [SICKEN, DIE] = [
  { state: 0, to: 1 },
  { state: 0, to: 2 },
];
const valid = (model) => (checkModel(model), model);
const type = (model, move, typed, care = 0) =>
  valid(enterCells(model, [{ place: chanceAt(care, move), typed }]));
const chance = (model, care, { state, to }, period = 0) =>
  centralNumbers(valid(model)).at(period).cares[care].transitions[state][to];
const effect = (measure, evidence, moves = [SICKEN]) => ({
  measure,
  evidence,
  moves,
  subject: 'it',
});
const near = (numbers, digits = 10) => numbers.map((number) => expect.closeTo(number, digits));
const QUARTERLY = type(
  type(setUnit(BLANK, 'period', 'quarter'), SICKEN, { value: 0.2, years: 1 }),
  DIE,
  { value: 0.05, years: 1 },
);
const RATIO = { value: 0.7, low: 0.55, high: 0.9 };

describe('typed evidence', () => {
  it('writes a chance for a year as an ordinary formula', () => {
    expect(QUARTERLY.estimates.cares[0].transitions[0][1]).toBe('RESCALE(0.2, 1 / 4)');
    expect(() => type(BLANK, SICKEN, { value: 0.2, years: 1 })).toThrow(/how long one period is/);
  });

  it('keeps an interval in one parameter, which goes with it unless it has a name', () => {
    const once = type(QUARTERLY, SICKEN, { value: 0.2, low: 0.15, high: 0.25, years: 1 });
    const twice = type(once, SICKEN, { value: 0.3, low: 0.2, high: 0.4, years: 1 });
    expect(twice.parameters).toMatchObject([{ value: 0.3, distribution: 'beta', low: 0.2 }]);
    expect(type(twice, SICKEN, { value: 0.1 }).parameters).toEqual([]);
    const named = type(QUARTERLY, SICKEN, { name: 'lapse', value: 0.2 });
    expect(type(named, SICKEN, { value: 0.1 }).parameters).toEqual([{ name: 'lapse', value: 0.1 }]);
    expect(() => type(named, DIE, { name: 'LAPSE', value: 0.1 })).toThrow(/already taken/);
  });

  it('changes a parameter that a file’s cares share, so that none goes stale', () => {
    const { scenarios: _listed, ...file } = fixtureModel('reference-2/services/diabetes');
    expect(chance(type(file, SICKEN, { value: 0.3, years: 1 }), 2, SICKEN)).toBeCloseTo(
      1 - 0.7 ** (0.6 / 4),
      12,
    );
    expect(() => type(file, SICKEN, { value: 0.05 })).toThrow(/same length of time/);
  });

  it('lets no care go stale that builds on a parameter which other cells or scenarios use too', () => {
    const listed = fixtureModel('reference-2/services/diabetes');
    expect(() => type(listed, SICKEN, { value: 0.3, years: 1 })).toThrow(
      /"lapse" here, and would not follow/,
    );
    const named = type(type(QUARTERLY, SICKEN, { name: 'p', value: 0.1 }), DIE, { value: 'p' });
    const changed = type(type(named, SICKEN, { value: 'p / 2' }, 1), SICKEN, { value: 0.3 });
    expect([chance(changed, 1, SICKEN), chance(changed, 1, DIE)]).toEqual([0.15, 0.1]);
  });

  it('starts drawing when an interval reaches a model with one scenario', () => {
    expect(type(HIV_THERAPY, SICKEN, { value: 0.2, low: 0.15, high: 0.25 }).recipe).toMatchObject({
      noise: 0,
      paired: true,
    });
  });

  it('suggests the usual distribution', () => {
    const suggested = [
      RATIO,
      { value: 0.2, low: 0.15, high: 0.25 },
      { value: 200, sd: 20 },
      { value: 0.1, low: -0.1, high: 0.3 },
    ];
    expect(suggested.map((evidence) => usualDistribution(evidence))).toEqual([
      'lognormal',
      'beta',
      'gamma',
      'normal',
    ]);
  });

  it('keeps every parameter of the example valid along its slider', () => {
    const drawn = DIABETES_SERVICE.parameters.filter(({ distribution }) => distribution);
    expect(drawn).toHaveLength(5);
    for (const parameter of [...drawn, { ...drawn[2], value: 0.95, low: 0.9, high: 0.99 }]) {
      const model = {
        ...DIABETES_SERVICE,
        parameters: DIABETES_SERVICE.parameters.map((old) =>
          old.name === parameter.name ? parameter : old,
        ),
      };
      for (const end of Object.values(usualSlider(parameter))) {
        const moved = valid(setParameterValue(model, parameter.name, end)).parameters.find(
          ({ name }) => name === parameter.name,
        );
        expect(moved.high).toBeGreaterThan(moved.low);
      }
    }
  });

  it('renames a parameter or a table in every formula', () => {
    const renamed = valid(
      renameParameter(renameParameter(DIABETES_SERVICE, 'visits', 'seen'), 'deathRate', 'life'),
    );
    expect(JSON.stringify(renamed.estimates)).not.toMatch(/visits|deathRate/);
    expect(centralNumbers(renamed).at(19)).toEqual(centralNumbers(DIABETES_SERVICE).at(19));
  });

  it('keeps a budget linked to the prices', () => {
    const model = setByState(
      limitSpending(setByState(BLANK, 'costs', 1, [30, 30])),
      'costs',
      0,
      [10, 50],
    );
    expect(resourceUse(valid(model))[1][1]).toEqual([20, 0]);
  });
});

describe('effects', () => {
  it.each([
    ['relative risk', (p) => 0.7 * p],
    ['hazard ratio', (p) => 1 - Math.exp(0.7 * Math.log(1 - p))],
    ['odds ratio', (p) => 1 / (1 + (1 - p) / p / 0.7)],
  ])('keeps a %s linked to the first care', (measure, apply) => {
    const linked = setEffects(QUARTERLY, 1, [effect(measure, RATIO)]);
    expect(effectsOf(linked, 1)).toEqual([
      { measure, ratio: 'specialCareEffect', moves: [SICKEN] },
    ]);
    const changed = type(type(linked, SICKEN, { value: 0.3, low: 0.2, high: 0.4 }), DIE, {
      value: 0.1,
    });
    expect([chance(changed, 1, SICKEN), chance(changed, 1, DIE)]).toEqual(near([apply(0.3), 0.1]));
  });

  it('leaves nothing behind when it goes, or its group does', () => {
    const linked = setEffects(QUARTERLY, 1, [effect('hazard ratio', RATIO)]);
    const cleared = setEffects(linked, 1, []);
    expect([cleared.parameters, cleared.estimates.cares[0]]).toEqual([
      [],
      QUARTERLY.estimates.cares[0],
    ]);
    expect(valid(removeState(linked, 1)).parameters).toEqual([]);
  });

  it('gives heemod’s combination therapy from a relative risk of 0.509', () => {
    const moves = range(3).flatMap((state) =>
      range(4)
        .slice(state + 1)
        .map((to) => ({ state, to })),
    );
    const rows = (model) => centralNumbers(valid(model)).at(0).cares[1].transitions.flat();
    expect(
      rows(setEffects(HIV_THERAPY, 1, [effect('relative risk', { value: 0.509 }, moves)])),
    ).toEqual(near(rows(HIV_THERAPY)));
    expect(() =>
      rows(setEffects(HIV_THERAPY, 1, [effect('relative risk', { value: 2.42 }, moves)])),
    ).toThrow(/"Advanced HIV".*more than 1/);
  });

  it('builds on each listed scenario’s own chance, and follows an edit of their mean', () => {
    const linked = setEffects(PUMP_MAINTENANCE, 1, [effect('relative risk', { value: 0.5 })], true);
    const edited = type(linked, SICKEN, { value: 0.2 });
    const pairs = range(3).map((at) =>
      scenarioNumbers(edited, at)
        .at(0)
        .cares.map(({ transitions }) => transitions[0][1]),
    );
    expect(pairs.map(([first, later]) => later / first)).toEqual(near([0.5, 0.5, 0.5]));
    expect(pairs[0][0]).toBeLessThan(pairs[2][0]);
    expect([chance(edited, 0, SICKEN), chance(edited, 1, { state: 1, to: 0 })]).toEqual(
      near([0.2, 0.3]),
    );
  });

  it('names scenarios that differ in the ratio alone', () => {
    const { scenarios } = valid(
      setUncertaintyKind(setEffects(QUARTERLY, 1, [effect('hazard ratio', RATIO)]), 'listed'),
    );
    expect(scenarios.map(({ parameters }) => parameters[0]?.value)).toEqual([0.9, undefined, 0.55]);
    expect(JSON.stringify(scenarios.map(({ estimates }) => estimates))).not.toMatch(/\d/);
  });

  it('calls a move worse if it leads to less worth, or further down among equals', () => {
    expect([1, 2, 3, 4].map((to) => moveKind([5, 3, 7, 5], { state: 0, to }))).toEqual([
      'worse',
      'better',
      'worse',
      'absorbed',
    ]);
  });
});

describe('age', () => {
  const TABLE = {
    rows: [
      [60, 0.01],
      [61, 0.02],
      [62, 0.04],
    ],
    startAge: 60.5,
    excess: [{ value: 1 }, { value: 3 }],
  };

  it('raises a yearly chance by a share of itself, under every care, and keeps that when it is typed over', () => {
    const own = type(QUARTERLY, DIE, { value: 0.04, years: 1 }, 1);
    const aged = type(setRise(own, [DIE], { value: 0.03 }), DIE, { value: 0.09, years: 1 });
    expect([0, 1].map((care) => chance(aged, care, DIE, 8))).toEqual(
      near([0.09, 0.04].map((p) => 1 - (1 - p * 1.03 ** 2) ** 0.25)),
    );
    expect(risingMoves(aged)).toEqual({ rate: 'yearlyRise', moves: [DIE] });
    const undone = setRise(setRise(own, [DIE], { value: 0.03 }), [], { value: 0 });
    expect([undone.estimates, undone.parameters]).toEqual([own.estimates, []]);
  });

  it('raises a chance with an effect on it only once', () => {
    const aged = setRise(setEffects(QUARTERLY, 1, [effect('relative risk', RATIO, [DIE])]), [DIE], {
      value: 0.5,
    });
    expect(chance(aged, 1, DIE, 8) / chance(aged, 0, DIE, 8)).toBeCloseTo(0.7, 12);
  });

  it.each([
    ['rates', 1 - Math.exp((-3 * 0.02) / 4)],
    ['chances', 1 - 0.98 ** (3 / 4)],
  ])('reads %s from a life table, and reads the controls back', (holds, expected) => {
    const aged = setLifeTable(QUARTERLY, { ...TABLE, holds });
    expect(chance(aged, 1, { state: 1, to: 2 }, 2)).toBeCloseTo(expected, 12);
    expect(lifeTableOf(aged)).toEqual({ ...TABLE, holds });
    expect(lifeTableOf(convertPeriod(aged, 'week')).excess.map(({ value }) => value)).toEqual(
      near([1, 3]),
    );
    expect(valid(removeLifeTable(aged))).toMatchObject({ parameters: [], tables: [] });
  });

  it('keeps the hazard ratio that a later care’s own chance implied', () => {
    const halved = type(QUARTERLY, DIE, { value: 1 - 0.95 ** 0.125 }, 1);
    const aged = setLifeTable(halved, { ...TABLE, holds: 'rates' });
    expect(chance(aged, 1, DIE, 9)).toBeCloseTo(1 - Math.exp(-0.04 / 8), 10);
  });
});

describe('the length of a period', () => {
  it('gives a yearly chance back, and says how far several moves drift', () => {
    const yearly = valid(convertPeriod(QUARTERLY, 'year'));
    expect([
      yearly.periods,
      chance(yearly, 0, SICKEN),
      centralNumbers(yearly).at(0).cares[0].rewards[0],
    ]).toEqual([4, 0.2, 4]);
    const [before, after] = [QUARTERLY, yearly].map(
      (model) => centralNumbers(model).at(0).cares[0].transitions,
    );
    const [sick, dead] = [1 - 0.8 ** 0.25, 1 - 0.95 ** 0.25];
    const inAYear = (dead * (1 - (1 - sick - dead) ** 4)) / (sick + dead);
    expect(largestDrift(before, after, 4)).toEqual({
      ...DIE,
      before: expect.closeTo(inAYear, 12),
      after: 0.05,
    });
  });

  it('keeps the example’s total within 1%, and what fits', () => {
    const monthly = valid(convertPeriod(DIABETES_SERVICE, 'month'));
    const [before, after] = [DIABETES_SERVICE, monthly].map(
      (model) => evaluateBaseline(compileProblem(model)).value,
    );
    expect(Math.abs(after / before - 1)).toBeLessThan(0.01);
    expect(monthly.resources.map(({ capacity }) => capacity)).toEqual([300, 16000]);
    expect(resourceUse(monthly).map((use) => use[2][0])).toEqual(near([4 / 3, 200 / 3]));
    expect(monthly.parameters.find(({ name }) => name === 'age').value).toBe(
      '64 + (period - 1) / 12',
    );
  });

  it('gives each move its old chance over the old period, under every care and in every period', () => {
    fc.assert(
      fc.property(fc.nat(1e6), (seed) => {
        const { scenarios, ...model } = setUnit(randomModel2(seed), 'period', 'quarter');
        const monthly = convertPeriod({ ...model, scenarios }, 'month');
        const [before, after] = [{ ...model, scenarios }, monthly].map((one) =>
          scenarios ? scenarioNumbers(one, 0) : centralNumbers(one),
        );
        const leaving = (numbers, power) =>
          numbers.cares.flatMap(({ transitions }) =>
            transitions.flatMap((row, state) =>
              row.toSpliced(state, 1).map((p) => 1 - (1 - p) ** power),
            ),
          );
        for (const period of range(model.periods - 1)) {
          expect(leaving(after.at(3 * period), 3)).toEqual(near(leaving(before.at(period), 1), 8));
        }
      }),
      { seed: 8, numRuns: 100 },
    );
  });
});

describe('the end of the plan', () => {
  const mortal = {
    ...setTransitions(setUnit(BLANK, 'period', 'year'), 0, [
      [0.5, 0.3, 0.2],
      [0, 0.5, 0.5],
    ]),
    discountRate: 0.25,
  };

  it('is the discounted time that is left', () => {
    const sick = 1 / (1 - 0.8 * 0.5);
    expect(remainingWorth(mortal)).toEqual(near([(1 + 0.8 * 0.3 * sick) / (1 - 0.8 * 0.5), sick]));
  });

  it.each(['start', 'end', 'half-cycle'])(
    'makes the baseline the same for any horizon, with ageing, counted at %s',
    (counting) => {
      const { recipe: _recipe, ...aged } = setRise({ ...mortal, counting }, [DIE], { value: 0.01 });
      const valued = setEnding(aged, 'later years');
      const totals = [2, 6, 40].map(
        (periods) =>
          evaluateBaseline(compileProblem(withLaterYearsKept(valued, setPeriods(valued, periods))))
            .value,
      );
      expect(totals).toEqual(
        near(
          totals.map(() => totals[2]),
          2,
        ),
      );
      expect(setEnding(valued, 'nothing').parameters).toEqual(aged.parameters);
    },
  );
});
