import { parseModel } from '../parseModel.ts';
import type { Model } from '../types.ts';

const FIRST_AGE = 25;
/** Yearly death rates from that age on: the US life table for 2015, as the tutorial uses it. */
const DEATH_RATES = [
  0.001014, 0.000999, 0.00107, 0.001087, 0.001162, 0.001167, 0.001213, 0.001289, 0.001331, 0.001375,
  0.00142, 0.00149, 0.00155, 0.001616, 0.001657, 0.001747, 0.001902, 0.002052, 0.002173, 0.002395,
  0.002559, 0.002807, 0.003023, 0.003349, 0.003712, 0.004085, 0.00449, 0.004905, 0.005364, 0.005806,
  0.006253, 0.006775, 0.007395, 0.007895, 0.008418, 0.008974, 0.009666, 0.010456, 0.011384,
  0.011838, 0.012667, 0.013593, 0.0147, 0.015732, 0.01734, 0.018758, 0.020967, 0.022917, 0.024913,
  0.026767, 0.029707, 0.032412, 0.035982, 0.039238, 0.043595, 0.048727, 0.053735, 0.059911,
  0.066618, 0.074051, 0.08219, 0.090754, 0.103968, 0.115093, 0.124341, 0.137872, 0.154177, 0.172393,
  0.1941, 0.212654, 0.243752, 0.259087, 0.287781, 0.316429, 0.339149,
];

const treated = (price: string): object => ({
  Sick: `weight * (4000 + ${price})`,
  Sicker: `weight * (15000 + ${price})`,
});
const dying = (ratio: number): string => `CHANCE(${ratio} * deathRate)`;
const WITH_A = { rewards: { Sick: 'weight * utilityOnA' } };
const WITH_B = {
  transitions: { Sick: { Sicker: `(1 - ${dying(3)}) * CHANCE(0.105 * effectOfB)` } },
};

export const SICK_SICKER: Model = parseModel({
  format: 'headroom-model',
  version: 2,
  title: 'Sick-Sicker, by age',
  states: ['Healthy', 'Sick', 'Sicker'],
  cares: ['Standard care', 'Treatment A', 'Treatment B', 'A and B'],
  population: 1000,
  initialMix: [1, 0, 0],
  periods: 77,
  discountRate: 0.03,
  costDiscountRate: 0.03,
  resources: [
    {
      name: 'Courses',
      unit: 'courses',
      capacity: 200,
      use: { 'Treatment A': 1, 'Treatment B': 1, 'A and B': 2 },
    },
  ],
  tables: { lifeTable: DEATH_RATES.map((rate, year) => [FIRST_AGE + year, rate]) },
  parameters: {
    utilityOnA: { value: 0.95, label: 'Treatment A: utility while sick' },
    effectOfB: {
      value: 0.6,
      label: 'Treatment B: hazard ratio of getting sicker',
      slider: { min: 0.3, max: 1 },
    },
    priceOfA: { value: 12000, label: 'Treatment A: price a year' },
    priceOfB: { value: 13000, label: 'Treatment B: price a year' },
    age: { value: `${FIRST_AGE} + (period - 1)`, label: 'Age as the plan goes on' },
    deathRate: { value: 'LOOKUP(age, lifeTable)', label: 'Death rate of the healthy' },
    weight: {
      value: 'IF(OR(period = 1, period = 76), 1, IF(MOD(period, 2) = 0, 2, 4)) / 3',
      label: 'Simpson’s rule, as the tutorial applies it',
    },
    nextWeight: {
      value: 'IF(period >= 76, 0, IF(period = 75, 1, IF(MOD(period, 2) = 1, 2, 4))) / 3',
      label: 'Simpson’s rule, for one-off amounts',
    },
  },
  estimates: {
    cares: {
      'Standard care': {
        transitions: {
          Healthy: { Sick: `(1 - CHANCE(deathRate)) * CHANCE(0.15)`, Death: 'CHANCE(deathRate)' },
          Sick: {
            Healthy: `(1 - ${dying(3)}) * CHANCE(0.5)`,
            Sicker: `(1 - ${dying(3)}) * CHANCE(0.105)`,
            Death: dying(3),
          },
          Sicker: { Death: dying(10) },
        },
        rewards: { Healthy: 'weight', Sick: 'weight * 0.75', Sicker: 'weight * 0.5' },
        costs: { Healthy: 'weight * 2000', Sick: 'weight * 4000', Sicker: 'weight * 15000' },
        moveRewards: { Healthy: { Sick: '-0.01 * nextWeight' } },
        moveCosts: {
          Healthy: { Sick: 'nextWeight * 1000', Death: 'nextWeight * 2000' },
          Sick: { Death: 'nextWeight * 2000' },
          Sicker: { Death: 'nextWeight * 2000' },
        },
      },
      'Treatment A': { ...WITH_A, costs: treated('priceOfA') },
      'Treatment B': { ...WITH_B, costs: treated('priceOfB') },
      'A and B': { ...WITH_A, ...WITH_B, costs: treated('priceOfA + priceOfB') },
    },
  },
  // The tutorial's weights alternate by year, and so would a plan that could change as often.
  reviewEvery: 2,
  planKind: 'list',
  units: { reward: 'QALYs', period: 'year', people: 'people', cost: '$' },
  priority: ['Sicker', 'Sick', 'Healthy'],
  notes:
    'A teaching model follows 1,000 people from age 25 to 100, with deaths that rise with age. ' +
    'Treatment A makes life with the disease better, and B slows its progress. Neither helps the ' +
    'Sicker. There are 200 courses a year, and giving both takes two. As in the ' +
    'tutorial, Simpson’s rule weights each year’s worths and costs, the first year’s by a third.',
  source:
    'Alarid-Escudero and others, “A tutorial on time-dependent cohort state-transition models in ' +
    'R” (the DARTH workgroup), with the US life table for 2015. The 200 courses are illustrative.',
  question: 'With a willingness to pay of $50,000 a QALY, is giving both still worth it?',
});
