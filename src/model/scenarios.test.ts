import { describe, expect, it } from 'vitest';
import { relativeError } from '../testing/fixtures.ts';
import { randomModel2 } from '../testing/randomModel2.ts';
import { CHRONIC_CARE } from './examples/chronicCare.ts';
import { chancesAt, earningsAt, createCells } from './flow.ts';
import { centralNumbers, scenarioNumbers, scenariosOf } from './numbers.ts';
import { parseModel } from './parseModel.ts';
import { compileDraws, compileProblem, scenarioBlock } from './problem.ts';
import { withParameterFixed, withRecipe, withScenarios } from './scenarios.ts';
import { filled, range, sum } from './vectors.ts';

const mean = (values) => sum(values) / values.length;
const variance = (values) => mean(values.map((x) => x * x)) - mean(values) ** 2;
const chronicCare = (change) => withRecipe(CHRONIC_CARE, { ...CHRONIC_CARE.recipe, ...change });
const drawn = (model) => scenariosOf(model).map(({ estimates }) => estimates);

function clinic({ parameters, recipe, worsening = 0.2, treated = {} }) {
  const usual = {
    transitions: { Well: { Ill: worsening, Death: 0.1 }, Ill: { Death: 0.3 } },
    rewards: { Well: 1, Ill: 0.5 },
  };
  return parseModel({
    format: 'headroom-model',
    version: 2,
    states: ['Well', 'Ill'],
    cares: ['Usual', 'Phone', 'Visits'],
    population: 100,
    initialMix: [1, 1],
    periods: 5,
    parameters,
    estimates: { cares: { Usual: usual, Visits: treated } },
    recipe: { kind: 'noise', count: 20, seed: 1, ...recipe },
  });
}

describe('noise', () => {
  it('keeps the earlier scenarios when the count rises, and fresh ones follow on', () => {
    expect(scenariosOf(chronicCare({ count: 150 })).slice(0, 100)).toEqual(
      scenariosOf(CHRONIC_CARE),
    );
    const later = scenarioBlock(compileProblem(chronicCare({ count: 150 })), 100, 150);
    expect(compileDraws(CHRONIC_CARE, 100, 50).chain).toEqual(later.chain);
  });

  it('spreads rewards uniformly within ±ε, keeps zeros and scales rows to 1', () => {
    const layers = drawn(chronicCare({ count: 4000 }));
    const factors = layers.map(
      ({ cares }) => cares[1].rewards[2] / CHRONIC_CARE.estimates.cares[1].rewards[2],
    );
    expect(Math.max(...factors.map((factor) => Math.abs(factor - 1)))).toBeLessThan(0.25);
    expect(mean(factors)).toBeCloseTo(1, 2);
    expect(variance(factors) / (0.25 ** 2 / 3)).toBeCloseTo(1, 1);
    for (const {
      cares: [regular, special],
      finalRewards,
    } of layers.slice(0, 50)) {
      expect(sum(regular.transitions[0])).toBeCloseTo(1, 12);
      expect(regular.transitions[0][2]).toBe(0);
      expect(finalRewards[1]).toBe((regular.rewards[1] + special.rewards[1]) / 2);
    }
  });

  it.each([1.5, 200])('gives a Dirichlet row of %s people its mean and variance', (size) => {
    const model = chronicCare({
      kind: 'dirichlet',
      count: 4000,
      sampleSizes: [filled(6, size), filled(6, 0)],
    });
    const chances = drawn(model).map(({ cares }) => cares[0].transitions[0][1]);
    expect(mean(chances)).toBeCloseTo(0.459, 1);
    expect(variance(chances) / ((0.459 * 0.541) / (size + 1))).toBeCloseTo(1, 1);
  });

  describe.each(['noise', 'dirichlet'])('of the kind %s', (kind) => {
    const recipe = { kind, noise: 0.3, sampleSizes: { Usual: [40, 40] } };

    it('invents no effect when paired, and does when not', () => {
      const treated = { transitions: { Ill: { Death: 0.2 } } };
      const [paired, apart] = [true, false].map(
        (paired) =>
          scenarioNumbers(clinic({ recipe: { ...recipe, paired }, treated }), 3).at(0).cares,
      );
      expect(paired[0].transitions[0]).not.toEqual([0.7, 0.2, 0.1]);
      expect(paired[1]).toEqual(paired[0]);
      expect(paired[2].transitions[0]).toEqual(paired[0].transitions[0]);
      expect(paired[2].transitions[1]).not.toEqual(paired[0].transitions[1]);
      expect(apart[0]).toEqual(paired[0]);
      expect(apart[1].transitions[0]).not.toEqual(apart[0].transitions[0]);
    });

    it('gives a cell one factor for all periods', () => {
      const numbers = scenarioNumbers(clinic({ recipe, worsening: '0.1 * period' }), 0);
      const factors = range(4).map((period) => {
        const [, ill, dead] = numbers.at(period).cares[0].transitions[0];
        return ill / dead / (period + 1);
      });
      expect(factors[0]).not.toBeCloseTo(1, 3);
      expect(factors).toEqual(filled(4, expect.closeTo(factors[0], 12)));
    });
  });
});

describe('parameters', () => {
  const draws = (parameters, name, count = 5000) =>
    scenariosOf(clinic({ parameters, recipe: { count } })).map(
      (scenario) => scenario.parameters.find((each) => each.name === name).value,
    );

  it.each([
    [{ distribution: 'beta', value: 0.2, sd: 0.1 }, 0.2, 0.1],
    [{ distribution: 'beta', value: 0.02, low: 0.001, high: 0.197 }, 0.02, 0.05],
    [{ distribution: 'gamma', value: 300, sd: 200 }, 300, 200],
    [{ distribution: 'gamma', value: 10, low: 6.08, high: 13.92 }, 10, 2],
    [{ distribution: 'normal', value: -5, low: -8.92, high: -1.08 }, -5, 2],
    [{ distribution: 'uniform', value: 2, low: 1, high: 7 }, 4, Math.sqrt(3)],
    [
      { distribution: 'lognormal', value: 0.7, low: 0.55, high: 0.9 },
      Math.log(0.7),
      Math.log(0.9 / 0.55) / 3.92,
    ],
  ])('%j has its stated moments', (x, expectedMean, sd) => {
    const values = draws({ x }, 'x').map((value) =>
      x.distribution === 'lognormal' ? Math.log(value) : value,
    );
    expect(Math.abs(mean(values) - expectedMean)).toBeLessThan((4 * sd) / Math.sqrt(5000));
    expect(Math.sqrt(variance(values)) / sd).toBeCloseTo(1, 1);
  });

  it('keep their draws when another is edited, renamed, removed or fixed', () => {
    const x = { distribution: 'normal', value: 0, sd: 1 };
    const before = draws({ x, y: x }, 'y', 20);
    expect(before).not.toEqual(draws({ x, y: x }, 'x', 20));
    expect(draws({ z: { ...x, sd: 2 }, y: x }, 'y', 20)).toEqual(before);
    expect(draws({ y: x }, 'y', 20)).toEqual(before);
    const fixed = withParameterFixed(clinic({ parameters: { x, y: x } }), 'X', 3);
    expect(scenariosOf(fixed).map(({ parameters }) => parameters)).toEqual(
      before.map((value) => [{ name: 'y', value }]),
    );
  });

  it('are drawn again when a row is impossible, but not more than one time in twenty', () => {
    const risky = (sd) =>
      clinic({
        parameters: { risk: { distribution: 'normal', value: 0.2, sd } },
        worsening: 'risk',
        recipe: { count: 1000 },
      });
    const problem = compileProblem(risky(0.1));
    // 2.3% of a normal distribution lies two standard deviations below its mean.
    expect(problem.replacedDraws).toBeGreaterThan(10);
    expect(problem.replacedDraws).toBeLessThan(40);
    expect(
      Math.min(...range(1000).flatMap((scenario) => [...chancesAt(problem, scenario, 0)])),
    ).toBeGreaterThanOrEqual(0);
    expect(() => compileProblem(risky(0.15))).toThrow(
      /^In scenario \d+, care "Usual", transitions, from state "Well", to state "Ill", period 1: .* More than 5%/,
    );
  });

  it('stand at their values in the central numbers', () => {
    const model = clinic({
      parameters: { risk: { distribution: 'uniform', value: 0.2, low: 0.1, high: 0.6 } },
      worsening: 'risk',
    });
    expect(centralNumbers(model).at(0).cares[2].transitions[0]).toEqual([0.7, 0.2, 0.1]);
  });
});

it("a recipe's scenarios, listed, give the same numbers", () => {
  const models = range(300)
    .map((seed) => randomModel2(seed))
    .filter((model) => model.recipe && !centralNumbers(model).variesByPeriod);
  expect(models.length).toBeGreaterThan(20);
  for (const model of models) {
    const [before, after] = [model, withScenarios(model, scenariosOf(model))].map((each) => {
      const problem = compileProblem(each);
      return [
        ...earningsAt(problem, problem.scenarioCount - 1, 0, createCells(problem)),
        ...chancesAt(problem, 0, 0),
      ];
    });
    expect(Math.max(...after.map((value, at) => relativeError(value, before[at])))).toBeLessThan(
      1e-12,
    );
  }
});

it('periods with the same numbers share a stage, in every scenario', () => {
  const parameters = { risk: { distribution: 'beta', value: 0.2, sd: 0.05 } };
  const stages = (worsening) => [...compileProblem(clinic({ parameters, worsening })).stageOf];
  expect(stages('risk')).toEqual([0, 0, 0, 0]);
  expect(stages('risk * MOD(period, 2)')).toEqual([0, 1, 0, 1]);
  expect(stages('risk / period')).toEqual([0, 1, 2, 3]);
});
