import { LIMITS } from '../../model/limits.ts';
import { checkCount } from '../sizeLimits.ts';
import { bareKey, isTotal, labelKey } from './labels.ts';
import { isValue, textOf, type Sheet, type SheetCell } from './sheet.ts';

/** Where a table has its origins, its scenarios (−1 without any) and some of its numbers. */
interface KeyColumns {
  from: number;
  scenario: number;
  values: number[];
}

/**
 * Refuses too many states or scenarios from the labels alone, since reading the numbers of such a
 * table takes seconds. It looks only at the first unbroken run of numbers from row `first` on.
 */
export function checkLimitsEarly(sheet: Sheet, first: number, columns: KeyColumns): void {
  const [origins, scenarios] = [new Set<SheetCell>(), new Set<SheetCell>()];
  for (let row = first; row < sheet.rows.length; row++) {
    const cells = sheet.rows[row];
    if (columns.values.some((column) => isValue(cells[column]))) {
      origins.add(cells[columns.from]);
      scenarios.add(cells[columns.scenario]);
    } else if (origins.size > 0) break;
  }
  const check = (
    cells: Set<SheetCell>,
    keyOf: typeof labelKey,
    most: number,
    things: string,
    spare = 0,
  ): void => {
    const keys = new Set<string>();
    for (const cell of cells) {
      const label = textOf(cell);
      if (label && !isTotal(label)) keys.add(keyOf(label));
      checkCount(sheet.source, keys.size - spare, most, things);
    }
  };
  // The absorbing state may have a row too.
  check(origins, bareKey, LIMITS.states, 'states', 1);
  check(scenarios, labelKey, LIMITS.scenarios, 'scenarios');
}
