/** Saved workbooks depend on every name in this file. */
export const SHEETS = {
  model: 'Model',
  states: 'States',
  transitions: 'Transitions',
  rewards: 'Rewards',
  scenarios: 'Scenarios',
  capacity: 'Capacity by period',
  rules: 'Rules',
  expertRules: 'Expert rules',
} as const;

export const COLUMNS = {
  model: ['Setting', 'Value', 'Meaning'],
  transitions: ['Scenario', 'Care', 'From'],
  rewards: ['Scenario', 'State', 'Regular care', 'Special care', 'Final'],
  scenarios: ['Scenario', 'Name', 'Weight'],
  capacity: ['Period', 'Capacity'],
  rules: ['State', 'Care', 'From period', 'To period'],
  expertRules: [
    'Care',
    'State',
    'To',
    'Relation',
    'Number',
    'Other care',
    'Other state',
    'Other to',
    'Label',
  ],
};

/** In the Scenario column, for the estimates that a recipe draws from. */
export const NOMINAL = 'Nominal';
/** As the value of Capacity, when its own sheet gives it. */
export const BY_PERIOD = 'by period';

export interface Field {
  label: string;
  /** Where it is in the model file, such as "recipe.seed". */
  path: string;
}

export interface Setting extends Field {
  /** A `word` is one of a fixed few, in any case. A `value` is a number or a formula. */
  type: 'text' | 'word' | 'number' | 'value' | 'yes-no' | 'json';
  meaning: string;
}

export function setting(label: string, path: string, type: Setting['type'], meaning = ''): Setting {
  return { label, path, type, meaning };
}

export const SETTINGS: Setting[] = [
  setting('Title', 'title', 'text'),
  setting('Absorbing state', 'absorbingState', 'text', 'The state that nobody leaves'),
  setting('Population', 'population', 'number'),
  setting('Periods', 'periods', 'number', 'Care is decided in all but the last'),
  setting('Capacity', 'capacity', 'number', `A number, or "${BY_PERIOD}" to use that sheet`),
  setting('Absorbing reward', 'absorbingReward', 'number', 'Per absorbed person and period'),
  setting('Discount rate', 'discountRate', 'number', 'Per period: 0.03 is 3%'),
  setting(
    'Cost discount rate',
    'costs.discountRate',
    'number',
    'For the costs on the States sheet',
  ),
  setting('Counting', 'counting', 'word', 'start, end or half-cycle'),
  setting(
    'Never withdraw',
    'neverWithdraw',
    'yes-no',
    'yes: a state keeps special care once it has it',
  ),
  setting(
    'Uncertainty',
    'recipe.kind',
    'word',
    'noise or dirichlet; empty when scenarios are listed',
  ),
  setting('Scenario count', 'recipe.count', 'number', 'How many scenarios are drawn'),
  setting('Seed', 'recipe.seed', 'number', 'The same seed draws the same scenarios'),
  setting('Noise', 'recipe.noise', 'number', '0.25 is ±25%'),
  setting(
    'Final rewards',
    'recipe.finalRewards',
    'word',
    'nominal, or the mean of the drawn rewards',
  ),
  setting('Reward unit', 'units.reward', 'text'),
  setting('Period unit', 'units.period', 'text'),
  setting('People unit', 'units.people', 'text'),
  setting('Capacity unit', 'units.capacity', 'text'),
  setting('Cost unit', 'units.cost', 'text'),
  setting('Notes', 'notes', 'text'),
  setting('Source', 'source', 'text'),
  setting('Question', 'question', 'text'),
  setting('Format', 'format', 'word', 'Leave as it is'),
  setting('Version', 'version', 'number', 'Leave as it is'),
];

/** The columns of the States sheet between State and Priority: one number per state. */
export const STATE_FIELDS: Field[] = [
  { label: 'Initial mix', path: 'initialMix' },
  { label: 'Arrivals', path: 'arrivals' },
  { label: 'Resource use', path: 'resourceUse' },
  { label: 'Regular cost', path: 'costs.regular' },
  { label: 'Special cost', path: 'costs.special' },
  { label: 'Regular sample size', path: 'recipe.sampleSizes.regular' },
  { label: 'Special sample size', path: 'recipe.sampleSizes.special' },
];

export const STATE_COLUMNS: string[] = [
  'State',
  ...STATE_FIELDS.map(({ label }) => label),
  'Priority',
];

export function destinationColumn(state: string): string {
  return `To ${state}`;
}
