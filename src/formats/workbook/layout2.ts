// Saved workbooks of version 2 depend on every name in this file.
import { COLUMNS, destinationColumn, setting, SETTINGS, SHEETS, type Setting } from './layout.ts';
import type { Template } from './paths.ts';

export const SHEETS_2 = {
  model: SHEETS.model,
  states: SHEETS.states,
  cares: 'Cares',
  resources: 'Resources',
  use: 'Resource use',
  capacity: SHEETS.capacity,
  parameters: 'Parameters',
  tables: 'Tables',
  transitions: SHEETS.transitions,
  earnings: 'Rewards and costs',
  moves: 'Move rewards and costs',
  ends: 'Arrivals and final rewards',
  scenarios: SHEETS.scenarios,
  sampleSizes: 'Sample sizes',
  rules: SHEETS.rules,
  expertRules: SHEETS.expertRules,
} as const;

/** Holds, as JSON, the fields of a setting, resource or parameter that have no cell of their own. */
export const OTHER_FIELDS = 'Other fields';

const ADDED_AFTER: Record<string, Setting[]> = {
  periods: [
    setting('Plan kind', 'planKind', 'word', 'groups or list'),
    setting('Review every', 'reviewEvery', 'number', 'Periods from one change of plan to the next'),
  ],
  discountRate: [
    setting('Cost discount rate', 'costDiscountRate', 'number', 'Per period'),
    setting('Willingness to pay', 'willingnessToPay', 'number', 'Empty: costs are only reported'),
  ],
  'recipe.noise': [
    setting('Paired', 'recipe.paired', 'yes-no', 'yes: all cares share each cell’s draw'),
  ],
};

export const SETTINGS_2: Setting[] = [
  ...SETTINGS.filter(({ path }) => path !== 'capacity' && path !== 'costs.discountRate').flatMap(
    (kept) => [kept, ...(ADDED_AFTER[kept.path] ?? [])],
  ),
  setting(OTHER_FIELDS, '', 'json', 'Leave as it is'),
];

/** The columns of a sheet with one row for each of these things, after its name. */
export const RESOURCE_FIELDS: Setting[] = [
  setting('Capacity', 'capacity', 'number'),
  setting('Unit', 'unit', 'text'),
  setting('Budget from costs', 'fromCosts', 'yes-no'),
  setting(OTHER_FIELDS, '', 'json'),
];

export const PARAMETER_FIELDS: Setting[] = [
  setting('Value', 'value', 'value'),
  setting('Distribution', 'distribution', 'word'),
  setting('SD', 'sd', 'number'),
  setting('Low', 'low', 'number'),
  setting('High', 'high', 'number'),
  setting('Label', 'label', 'text'),
  setting('Source', 'source', 'text'),
  setting('Slider from', 'slider.min', 'number'),
  setting('Slider to', 'slider.max', 'number'),
  setting(OTHER_FIELDS, '', 'json'),
];

const labels = (fields: Setting[]): string[] => fields.map(({ label }) => label);

export const COLUMNS_2 = {
  model: COLUMNS.model,
  states: ['State', 'Initial mix', 'Priority'],
  cares: ['Order', 'Care'],
  resources: ['Resource', ...labels(RESOURCE_FIELDS)],
  /** An empty State means every state. */
  use: ['Resource', 'Care', 'State', 'Use per person'],
  capacity: ['Resource', ...COLUMNS.capacity],
  /** An empty Scenario, here and on the sheets of estimates, means the model's own. */
  parameters: ['Scenario', 'Parameter', ...labels(PARAMETER_FIELDS)],
  tables: ['Table', 'Key', 'Value'],
  scenarios: COLUMNS.scenarios,
  sampleSizes: ['Care', 'State', 'Sample size'],
  expertRules: COLUMNS.expertRules,
};

export function allowsColumn(care: string): string {
  return `Allows ${care}`;
}

export function ruleColumns(cares: string[]): string[] {
  return ['State', ...cares.map(allowsColumn), 'From period', 'To period'];
}

/** A sheet of estimates. An empty cell is inherited, as one that a file omits is. */
export interface EstimateSheet {
  sheet: 'transitions' | 'earnings' | 'moves' | 'ends';
  /** The columns after Scenario that say which row this is, with what each may hold. */
  keys: [heading: string, names: string[]][];
  values: [heading: string, place: Template][];
}

export function estimateSheets(
  cares: string[],
  states: string[],
  absorbing: string,
): EstimateSheet[] {
  const destinations = [...states, absorbing];
  const ofCare = (field: string, ...more: Template): Template => ['cares', 0, field, 1, ...more];
  return [
    {
      sheet: 'transitions',
      keys: [
        ['Care', cares],
        ['From', states],
      ],
      values: destinations.map((to) => [destinationColumn(to), ofCare('transitions', to)]),
    },
    {
      sheet: 'earnings',
      keys: [
        ['Care', cares],
        ['State', states],
      ],
      values: [
        ['Reward', ofCare('rewards')],
        ['Cost', ofCare('costs')],
      ],
    },
    {
      sheet: 'moves',
      keys: [
        ['Care', cares],
        ['From', states],
        ['To', destinations],
      ],
      values: [
        ['Reward', ofCare('moveRewards', 2)],
        ['Cost', ofCare('moveCosts', 2)],
      ],
    },
    {
      sheet: 'ends',
      keys: [['State', states]],
      values: [
        ['Arrivals', ['arrivals', 0]],
        ['Final reward', ['finalRewards', 0]],
      ],
    },
  ];
}

export function estimateColumns({ keys, values }: EstimateSheet): string[] {
  return ['Scenario', ...[...keys, ...values].map(([heading]) => heading)];
}
