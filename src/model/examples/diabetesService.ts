import { parseModel } from '../parseModel.ts';
import { compounded } from '../time.ts';
import type { Model } from '../types.ts';

const DISCOUNT_RATE = compounded(0.035, 1 / 4);

const slowedBy = (ratio: string): object => ({
  Controlled: { Uncontrolled: `RESCALE(losing, ${ratio})` },
  Uncontrolled: { Complications: `RESCALE(worsening, ${ratio})` },
});
const dying = (excess: number): string => `CHANCE(${excess} * LOOKUP(age, deathRate) / 4)`;

export const DIABETES_SERVICE: Model = parseModel({
  format: 'headroom-model',
  version: 2,
  title: 'Diabetes service',
  states: ['Controlled', 'Uncontrolled', 'Complications'],
  cares: ['Usual care', 'Phone coaching', 'Nurse visits'],
  population: 1200,
  initialMix: [700, 350, 150],
  periods: 21,
  discountRate: DISCOUNT_RATE,
  costDiscountRate: DISCOUNT_RATE,
  resources: [
    {
      name: 'Nurse hours',
      unit: 'nurse hours',
      capacity: 900,
      use: { 'Phone coaching': 1, 'Nurse visits': 4 },
    },
    { name: 'Budget', capacity: 48000, fromCosts: true },
  ],
  parameters: {
    phone: {
      value: 0.85,
      distribution: 'lognormal',
      low: 0.76,
      high: 0.95,
      label: 'Phone coaching: hazard ratio',
      slider: { min: 0.6, max: 1.1 },
    },
    visits: {
      value: 0.6,
      distribution: 'lognormal',
      low: 0.49,
      high: 0.73,
      label: 'Nurse visits: hazard ratio',
      slider: { min: 0.3, max: 1 },
    },
    lapse: {
      value: 0.2,
      distribution: 'beta',
      low: 0.16,
      high: 0.24,
      label: 'Losing control, a year',
    },
    complicate: {
      value: 0.08,
      distribution: 'beta',
      low: 0.06,
      high: 0.1,
      label: 'Complications, a year',
    },
    referrals: {
      value: 40,
      distribution: 'gamma',
      low: 25,
      high: 60,
      label: 'Referrals, a quarter',
    },
    age: { value: '64 + (period - 1) / 4', label: 'Age as the plan goes on' },
    losing: 'RESCALE(lapse, 1 / 4)',
    worsening: 'RESCALE(complicate, 1 / 4)',
    dying: dying(6),
  },
  tables: {
    deathRate: [
      [60, 0.012],
      [65, 0.016],
      [70, 0.025],
      [75, 0.04],
      [80, 0.07],
    ],
  },
  estimates: {
    arrivals: { Controlled: '0.2 * referrals', Uncontrolled: '0.8 * referrals' },
    finalRewards: { Controlled: 6, Uncontrolled: 5, Complications: 3 },
    cares: {
      'Usual care': {
        transitions: {
          Controlled: { Uncontrolled: 'losing', Death: dying(1) },
          Uncontrolled: {
            Controlled: 'RESCALE(0.25, 1 / 4)',
            Complications: 'worsening',
            Death: dying(1.7),
          },
          Complications: { Death: 'dying' },
        },
        rewards: { Controlled: '0.85 / 4', Uncontrolled: '0.78 / 4', Complications: '0.6 / 4' },
      },
      'Phone coaching': {
        transitions: slowedBy('phone'),
        costs: { Controlled: 30, Uncontrolled: 90, Complications: 90 },
      },
      'Nurse visits': {
        transitions: {
          ...slowedBy('visits'),
          Complications: { Death: 'RESCALE(dying, SQRT(visits))' },
        },
        costs: { Controlled: 200, Uncontrolled: 200, Complications: 200 },
      },
    },
  },
  recipe: { kind: 'noise', noise: 0, count: 100, seed: 1, paired: true },
  planKind: 'list',
  units: { reward: 'QALYs', period: 'quarter', people: 'patients', cost: '£' },
  priority: ['Complications', 'Uncontrolled', 'Controlled'],
  notes:
    'A service has 1,200 patients and 40 referrals a quarter. Phone coaching and nurse visits both ' +
    'keep diabetes under control, and visits also cut deaths from complications. Hours and money are short.',
  source: 'All numbers are invented and illustrative.',
  question: 'Which would buy more: 100 more nurse hours, or £5,000 more?',
});
