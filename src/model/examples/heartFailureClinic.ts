import { parseModel } from '../parseModel.ts';
import type { Model } from '../types.ts';
import { normalized, sum } from '../vectors.ts';

/** Invented: where each group's patients were a quarter later, with deaths last. */
const COUNTS = {
  regular: [
    [680, 80, 8, 20, 12],
    [60, 352, 35, 35, 18],
    [0, 20, 130, 30, 20],
    [24, 72, 48, 60, 36],
  ],
  special: [
    [364, 24, 2, 6, 4],
    [72, 198, 11, 12, 7],
    [0, 22, 103, 14, 11],
    [48, 80, 28, 26, 18],
  ],
};

const QALYS = [0.2, 0.17, 0.11, 0.12];

const MODEL = parseModel({
  format: 'headroom-model',
  version: 1,
  title: 'Heart failure clinic',
  states: ['Stable', 'Symptomatic', 'Advanced', 'Just discharged'],
  absorbingState: 'Death',
  population: 600,
  initialMix: [280, 180, 80, 60],
  periods: 13,
  capacity: 1500,
  arrivals: [15, 10, 0, 20],
  resourceUse: [1.5, 4, 9, 7],
  recipe: {
    kind: 'dirichlet',
    nominal: {
      regular: { transitions: COUNTS.regular.map(normalized), rewards: QALYS },
      special: { transitions: COUNTS.special.map(normalized), rewards: QALYS },
    },
    sampleSizes: { regular: COUNTS.regular.map(sum), special: COUNTS.special.map(sum) },
    count: 50,
    seed: 1,
    finalRewards: 'mean',
  },
  costs: { regular: [150, 400, 1100, 3200], special: [240, 640, 1640, 3620] },
  units: {
    reward: 'QALYs',
    period: 'quarter',
    people: 'patients',
    capacity: 'nurse hours',
    cost: '£',
  },
  priority: ['Just discharged', 'Advanced', 'Symptomatic', 'Stable'],
  notes:
    'A clinic follows 600 patients with heart failure, and 45 more are referred each quarter. Its ' +
    'specialist nurses have 1,500 hours a quarter. Following a stable patient takes 1.5 hours and ' +
    'an advanced one 9, so the group that gains most per patient may not gain most per hour.',
  source: 'All numbers are invented and illustrative, including the counts behind the chances.',
  question: 'One more nurse adds about 400 hours a quarter. Which group would get them?',
});

export const HEART_FAILURE_CLINIC: Model = {
  ...MODEL,
  cares: ['Usual care', 'Nurse follow-up'],
  planKind: 'list',
};
