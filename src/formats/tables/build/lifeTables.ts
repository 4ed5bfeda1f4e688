import { quoted } from '../../../model/place.ts';
import { labelMatcher, quotedList } from '../labels.ts';
import { OptionError } from '../options.ts';
import type { Reading } from '../propose/reading.ts';
import type { Job } from './job.ts';

/** Adds the chosen column of a life table for LOOKUP. Beside moves it is optional, unless chosen. */
export function adoptLifeTable(readings: Reading[], job: Job, isRequired: boolean): void {
  const { options, notes, formulas } = job;
  const columns = readings.flatMap(({ life = [] }) => life);
  const holder = readings.find(({ life }) => life);
  if (!holder) return;
  const { source } = holder.block.sheet;
  const names = columns.map(({ name }) => name);
  if (options.column === undefined && !isRequired && !holder.block.mark) {
    return void notes.add(
      `${source} has a life table, which was left out. Choose one of its columns to add it.`,
    );
  }
  const holding = names.filter((name) =>
    name
      .toLowerCase()
      .split(' ')
      .includes(options.column?.toLowerCase() ?? ''),
  );
  const chosen =
    options.column === undefined
      ? names.length === 1
        ? 0
        : -1
      : labelMatcher(names)(
          holding.length === 1 && labelMatcher(names)(options.column) < 0
            ? holding[0]
            : options.column,
        );
  if (chosen < 0)
    throw new OptionError(
      `${source} is a life table. Which of ${quotedList(names)} is the column to use?`,
      ['column'],
    );
  const { name, rows, holds } = columns[chosen];
  const table = formulas.add(holds === 'rates' ? 'deathRate' : 'deathRisk', { rows });
  notes.add(
    `${quoted(name)}, for ages ${rows[0][0]} to ${rows[rows.length - 1][0]}, is now the table ${table}. ` +
      `No move uses it until a formula has LOOKUP(age, ${table}).`,
  );
}
