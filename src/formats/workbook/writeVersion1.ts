import { CARE_KEYS, type Dynamics1, type ModelFile1 } from '../../model/file/schema1.ts';
import { filled } from '../../model/vectors.ts';
import type { TableCell } from '../plain/csv.ts';
import { capacityRows, expertRuleRows, fieldCell, rankOf, scenarioRows } from './commonRows.ts';
import { settingRows, type NamedTable } from './commonRows.ts';
import { COLUMNS, destinationColumn, NOMINAL, SETTINGS, SHEETS } from './layout.ts';
import { STATE_COLUMNS, STATE_FIELDS } from './layout.ts';

export function version1Tables(file: ModelFile1, absorbing: string): NamedTable[] {
  const { states, recipe, scenarios = [], rules = [] } = file;
  const { arrivals = filled(states.length, 0), resourceUse = filled(states.length, 1) } = file;
  const whole = { ...file, arrivals, resourceUse };
  const estimates: [TableCell, Dynamics1][] = recipe
    ? [[NOMINAL, recipe.nominal]]
    : scenarios.map((scenario, index) => [index + 1, scenario]);
  const rows: Record<keyof typeof SHEETS, TableCell[][]> = {
    model: settingRows(file, SETTINGS),
    states: states.map((name, state) => [
      name,
      ...STATE_FIELDS.map((field) =>
        fieldCell(whole, { ...field, path: `${field.path}.${state}` }),
      ),
      rankOf(file, name),
    ]),
    transitions: estimates.flatMap(([scenario, dynamics]) =>
      CARE_KEYS.flatMap((care) =>
        dynamics[care].transitions.map((row, from) => [scenario, care, states[from], ...row]),
      ),
    ),
    rewards: estimates.flatMap(([scenario, { regular, special, finalRewards }]) =>
      states.map((name, at) => [
        scenario,
        name,
        regular.rewards[at],
        special.rewards[at],
        finalRewards?.[at] ?? 0,
      ]),
    ),
    scenarios: scenarioRows(file),
    capacity: capacityRows(file),
    rules: rules.map(({ state, action, from, to }) => [state, action, from ?? null, to ?? null]),
    expertRules: expertRuleRows(file),
  };
  const columns = {
    ...COLUMNS,
    states: STATE_COLUMNS,
    transitions: [...COLUMNS.transitions, ...[...states, absorbing].map(destinationColumn)],
  };
  return (Object.keys(SHEETS) as (keyof typeof SHEETS)[])
    .filter((key) => rows[key].length > 0 || key === 'rules' || key === 'capacity')
    .map((key) => ({ name: SHEETS[key], columns: columns[key], rows: rows[key] }));
}
