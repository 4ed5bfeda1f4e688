import { parseModel } from '../parseModel.ts';
import type { Model } from '../types.ts';

// The mean of uniform draws under the expert rules of Demiray, Güneş and Örmeci.
const TRANSITIONS = {
  regular: [
    [0.347, 0.459, 0, 0.094, 0, 0, 0.1],
    [0, 0.121, 0.648, 0, 0.094, 0, 0.137],
    [0, 0, 0.732, 0, 0, 0.094, 0.174],
    [0.338, 0, 0, 0.388, 0.214, 0, 0.06],
    [0, 0.338, 0, 0, 0.167, 0.395, 0.1],
    [0, 0, 0.338, 0, 0, 0.525, 0.137],
  ],
  special: [
    [0.434, 0.221, 0, 0.298, 0, 0, 0.047],
    [0, 0.202, 0.42, 0, 0.298, 0, 0.08],
    [0, 0, 0.575, 0, 0, 0.298, 0.127],
    [0.169, 0, 0, 0.742, 0.069, 0, 0.02],
    [0, 0.169, 0, 0, 0.578, 0.206, 0.047],
    [0, 0, 0.169, 0, 0, 0.751, 0.08],
  ],
};

const REWARD_LEVELS = {
  regular: [199, 335, 500, 700],
  special: [401, 599, 764, 900],
};

/** Each state's rank by its chance of dying, from 0 for the lowest. */
const SICKNESS = [1, 2, 3, 0, 1, 2];

const STORY =
  'A programme for people with several chronic conditions has 400 places for 1,000 patients. ' +
  'Each group is named by its engagement (low or high) and its health (simple, moderate or ' +
  'complex). Special care slows decline, raises engagement and lowers the chance of dying.';

function chronicCare(title: string, levels: number[], difference: string): Model {
  const [regular, special] = (['regular', 'special'] as const).map((care) => ({
    transitions: TRANSITIONS[care],
    rewards: levels.map((level) => REWARD_LEVELS[care][level]),
  }));
  const finalRewards = regular.rewards.map((reward, at) => (reward + special.rewards[at]) / 2);
  return parseModel({
    format: 'headroom-model',
    version: 1,
    title,
    states: ['Low', 'High'].flatMap((engagement) =>
      ['Simple', 'Moderate', 'Complex'].map((health) => `${engagement}-${health}`),
    ),
    absorbingState: 'Death',
    population: 1000,
    initialMix: [1, 1, 1, 1, 1, 1],
    periods: 13,
    capacity: 400,
    recipe: {
      kind: 'noise',
      nominal: { regular, special, finalRewards },
      count: 100,
      seed: 1,
      noise: 0.25,
      finalRewards: 'mean',
    },
    units: { reward: 'points', people: 'patients', capacity: 'places' },
    priority: [
      'Low-Complex',
      'High-Complex',
      'Low-Moderate',
      'High-Moderate',
      'Low-Simple',
      'High-Simple',
    ],
    notes: `${STORY} ${difference}`,
    source:
      'Demiray, Güneş and Örmeci, arXiv:2011.04357. The numbers are illustrative: they follow ' +
      'the expert rules in that paper and come from no patient data.',
    question: 'Would 50 more places change who is enrolled first?',
  });
}

export const CHRONIC_CARE: Model = chronicCare(
  'Chronic care',
  SICKNESS.map((rank) => 3 - rank),
  'A period in a healthier group is worth more. The paper has the four reward levels in the ' +
    'opposite order: see "Chronic care, as published".',
);

export const CHRONIC_CARE_AS_PUBLISHED: Model = chronicCare(
  'Chronic care, as published',
  SICKNESS,
  'As in the paper, a period in a sicker group is worth more, so Low-Complex earns most. ' +
    '"Chronic care" reverses the four reward levels and is otherwise the same.',
);
