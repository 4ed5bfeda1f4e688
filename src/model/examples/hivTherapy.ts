import { parseModel } from '../parseModel.ts';
import type { Model } from '../types.ts';

const LIFE_YEARS = [1, 1, 1];

const MODEL = parseModel({
  format: 'headroom-model',
  version: 1,
  title: 'HIV therapy',
  states: ['Early HIV', 'Advanced HIV', 'AIDS'],
  absorbingState: 'Death',
  population: 1000,
  initialMix: [1, 0, 0],
  periods: 51,
  capacity: 400,
  counting: 'half-cycle',
  scenarios: [
    {
      name: 'Published estimates',
      regular: {
        transitions: [
          [0.721, 0.202, 0.067, 0.01],
          [0, 0.581, 0.407, 0.012],
          [0, 0, 0.75, 0.25],
        ],
        rewards: LIFE_YEARS,
      },
      special: {
        transitions: [
          [0.857989, 0.102818, 0.034103, 0.00509],
          [0, 0.786729, 0.207163, 0.006108],
          [0, 0, 0.87275, 0.12725],
        ],
        rewards: LIFE_YEARS,
      },
    },
  ],
  costs: { regular: [5034, 5330, 11285], special: [7120, 7416, 13371], discountRate: 0.06 },
  units: {
    reward: 'life-years',
    period: 'year',
    people: 'patients',
    capacity: 'courses',
    cost: '£',
  },
  priority: ['AIDS', 'Advanced HIV', 'Early HIV'],
  notes:
    'A textbook model of HIV in the 1990s follows 1,000 patients for 50 years. Everyone has ' +
    'one drug. A second multiplies every risk of getting worse by 0.509. ' +
    'There are only 400 courses of the second drug a year. The model counts life-years alone, and a course ' +
    'buys most of them early in the disease.',
  source:
    'The chances and costs are those of the HIV example in the R package heemod (aphp/heemod), ' +
    'where the groups are A, B and C. The supply of 400 courses is illustrative, and the model ' +
    'does not describe present-day treatment.',
  question:
    'Raise the capacity to 1,000, so that everyone is treated. Is the extra cost per life-year ' +
    'the £5,100 that heemod reports?',
});

export const HIV_THERAPY: Model = { ...MODEL, cares: ['One drug', 'Two drugs'], planKind: 'list' };
