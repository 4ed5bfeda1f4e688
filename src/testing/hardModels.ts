import { CHRONIC_CARE } from '../model/examples/chronicCare.ts';
import { emptyEstimates } from '../model/inheritance.ts';
import { parseModel } from '../model/parseModel.ts';
import { scenariosOf } from '../model/numbers.ts';
import { withScenarios } from '../model/scenarios.ts';
import type { CareEstimates, Model } from '../model/types.ts';
import { filled, range, sum } from '../model/vectors.ts';

/** Chronic care stretched to `levels` levels of health, each at low and at high engagement. */
export function ladderModel(levels: number): Model {
  const stateCount = 2 * levels;
  const effects = (care: 'regular' | 'special'): object => {
    const relief = care === 'special' ? 0.55 : 1;
    const transitions = range(stateCount).map((state) => {
      const isEngaged = state >= levels;
      const sickness = (state % levels) / (levels - 1);
      const row = filled(stateCount + 1, 0);
      if (sickness < 1) row[state + 1] = relief * (isEngaged ? 0.12 : 0.17) * (1 + sickness);
      row[(state + levels) % stateCount] = isEngaged ? 0.24 * relief : 0.08 / relief ** 2;
      row[stateCount] = relief * (isEngaged ? 0.8 : 1) * (0.02 + 0.13 * sickness);
      row[state] = 1 - sum(row);
      return row;
    });
    const rewards = range(stateCount).map(
      (state) => 800 - (450 * (state % levels)) / levels + (care === 'special' ? 60 : 0),
    );
    return { transitions, rewards };
  };
  return parseModel({
    format: 'headroom-model',
    version: 1,
    states: range(stateCount).map((at) => `${at < levels ? 'Low' : 'High'}-${(at % levels) + 1}`),
    population: 1000,
    initialMix: filled(stateCount, 1),
    periods: 20,
    capacity: 300,
    recipe: {
      kind: 'noise',
      nominal: { regular: effects('regular'), special: effects('special') },
      count: 100,
      seed: 1,
      noise: 0.25,
      finalRewards: 'mean',
    },
  });
}

const TWENTY_PERIODS: Model = { ...CHRONIC_CARE, periods: 20 };

/** So many people join each state in each period. */
export function withArrivals(model: Model, people: number): Model {
  return {
    ...model,
    estimates: { ...model.estimates, arrivals: filled(model.states.length, people) },
  };
}

/** Arrivals keep the cohort full, so the capacity binds to the end. */
export function arrivalsModel(): Model {
  return withArrivals(TWENTY_PERIODS, 15);
}

/** The model with its scenarios listed, and each care of each changed. */
export function withEachCare(
  model: Model,
  change: (given: CareEstimates, care: number) => Partial<CareEstimates>,
): Model {
  const scenarios = scenariosOf(model).map(({ estimates, ...scenario }) => {
    const cares = estimates.cares.map((given, care) => ({ ...given, ...change(given, care) }));
    return { ...scenario, estimates: { ...estimates, cares } };
  });
  const estimates = { ...emptyEstimates(model.cares.length), arrivals: model.estimates.arrivals };
  return withScenarios({ ...model, estimates }, scenarios);
}

/** A tenth of the deaths and half the capacity, which again binds to the end. */
export function lowMortalityModel(): Model {
  const spared = withEachCare(TWENTY_PERIODS, ({ transitions }) => ({
    transitions: (transitions as number[][]).map((row, state) =>
      row.map((p, to) => (to === 6 ? 0.1 * p : p + (to === state ? 0.9 * row[6] : 0))),
    ),
  }));
  return { ...spared, resources: [{ ...spared.resources[0], capacity: 200 }] };
}

/** Special care costs so much that it pays in only some scenarios. */
export function disagreementModel(): Model {
  const cost = 500;
  return withEachCare(TWENTY_PERIODS, ({ rewards }, care) => ({
    rewards: rewards.map((reward) => Number(reward) - care * cost),
  }));
}

/** Each chance of death rises by 1% a period, and the other moves shrink in proportion. */
export function withRisingDeaths(model: Model): Model {
  const death = model.states.length;
  return withEachCare(model, ({ transitions }) => ({
    transitions: (transitions as number[][]).map((row, state) => {
      const rising = `${row[death]} * 1.01 ^ (period - 1)`;
      return row.map((chance, to) => {
        if (to === death) return rising;
        return to === state ? 'rest' : chance && `${chance / (1 - row[death])} * (1 - ${rising})`;
      });
    }),
  }));
}
