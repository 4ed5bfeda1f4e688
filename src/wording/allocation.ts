import type { Share } from '../analyze/plan/allocation.ts';
import type { Table } from '../formats/plain/csv.ts';
import { capitalized, unitsOf } from '../formats/numbers/display.ts';
import type { Model } from '../model/types.ts';
import { resourceName } from './units.ts';

/** People, use and spend by group and care. */
export function allocationTable(model: Model, shares: readonly Share[]): Table {
  const hasSpend = shares.some(({ spend }) => spend !== null);
  return {
    columns: [
      'Group',
      'Care',
      capitalized(unitsOf(model).people),
      ...model.resources.map((_, resource) => resourceName(model, resource)),
      ...(hasSpend ? ['Spend'] : []),
    ],
    rows: shares.map(({ state, care, people, use, spend }) => [
      model.states[state],
      model.cares[care],
      people,
      ...use,
      ...(hasSpend ? [spend] : []),
    ]),
  };
}
