import { quoted } from '../../../model/place.ts';
import { labelReader, type Block } from '../find/block.ts';
import { stateColumnOf } from '../find/lists.ts';
import { headingsIn, type Heading } from '../headings.ts';
import { isTotal, remembered } from '../labels.ts';
import { OptionError, type ImportOptions } from '../options.ts';
import { cellError, textOf } from '../sheet.ts';
import { timeUnitIn } from '../units.ts';
import type { Ends } from './ends.ts';
import { type Reading } from './reading.ts';
import { Tally, careColumnOf } from './tally.ts';
import { visitTimes } from './visitTimes.ts';

const SAMPLE_ROWS = 500;

/** Counts a list in which each row is one person's move. */
export function countPairs(block: Block, ends: Ends): Reading {
  const tally = new Tally(block);
  const [read, readCare] = [ends.reader(), labelReader(careColumnOf(block, ends.columns))];
  const namesTotal = remembered(isTotal);
  for (const row of block.rows) {
    const [cells, [from = '', to = ''] = []] = [block.sheet.rows[row], read(row)];
    // Among records an empty cell is a state that is not known, and no merged one.
    const origin = textOf(cells[ends.columns[0]]) && from;
    if (!namesTotal(from)) tally.add(readCare(cells), origin, to, row, ends.columns[0]);
  }
  return tally.reading();
}

/** The column that best says when each visit was: a date, else a length of time, else a number. */
function clockOf(
  { sheet, rows, labels, columns, shape }: Block,
  headings: (Heading | undefined)[],
  person: number,
  state: number,
): number {
  const isClock = (at: number): boolean =>
    (headings[at] === 'time' || /date|visit|time|month|week|\bday|year/i.test(labels[at])) &&
    !/birth|dob|death|diagnos/i.test(labels[at]);
  const clocks = columns.filter((at) => at !== state && at !== person && isClock(at));
  const sample = rows.slice(0, SAMPLE_ROWS).map((row) => sheet.rows[row]);
  const returns = sample.flatMap((cells, at) =>
    cells[person] === sample[at - 1]?.[person] ? [[sample[at - 1], cells]] : [],
  );
  // A date of enrolment is the same at every visit.
  const varying = clocks.filter(
    (at) => returns.length === 0 || returns.some(([before, after]) => before[at] !== after[at]),
  );
  const lengths = varying.filter((at) => timeUnitIn(labels[at]));
  const date = varying.find((at) => /date/i.test(labels[at]));
  const ordinal = varying.find((at) => !lengths.includes(at));
  if (date === undefined && ordinal === undefined && lengths.length > 1) {
    const question = `${sheet.source} gives the time of a visit in several columns. Join them into one date, or leave all but one out.`;
    throw new OptionError(question, ['range'], {
      kind: 'fault',
      place: { sheet, row: rows[0], column: lengths[0] },
    });
  }
  const middle = shape !== 'visits' && columns.length === 3 ? columns[1] : undefined;
  return date ?? (lengths.length === 1 ? lengths[0] : ordinal) ?? middle ?? headings.indexOf('age');
}

/** Counts a block with one row per visit. Each move belongs to the care at its first visit. */
export function countVisits(block: Block, options: ImportOptions): Reading {
  const { sheet, rows, labels, columns } = block;
  const headings = headingsIn(labels);
  // In a range that the user chose, the columns may be just the person, the time and the state.
  const [person, state] =
    block.shape === 'visits'
      ? [headings.indexOf('person'), stateColumnOf(labels, headings)]
      : [columns[0], columns[columns.length - 1]];
  const clock = clockOf(block, headings, person, state);
  const unit = headings[clock] === 'age' ? 'years' : labels[clock];
  const when = clock < 0 ? undefined : visitTimes(sheet, rows, clock, unit, options);
  const careColumn = careColumnOf(block, [person, state, clock]);

  const people = new Map<string, number>();
  const readPerson = labelReader(person);
  const owners = new Int32Array(rows.length).map((_, at) => {
    const id = readPerson(sheet.rows[rows[at]]).toLowerCase();
    if (!people.has(id)) people.set(id, people.size);
    return people.get(id) ?? 0;
  });
  const times = when?.times;
  const order = new Int32Array(rows.length)
    .map((_, at) => at)
    .sort((a, b) => owners[a] - owners[b] || (times ? times[a] - times[b] : 0) || a - b);
  const tally = new Tally(block);
  let care = '';
  order.forEach((later, step) => {
    const earlier = order[step - 1];
    const isSamePerson = step > 0 && owners[earlier] === owners[later];
    const [row, careBefore] = [rows[later], care];
    care = careColumn < 0 ? '' : textOf(sheet.rows[row][careColumn]) || (isSamePerson ? care : '');
    if (!isSamePerson) return;
    const from = textOf(sheet.rows[rows[earlier]][state]);
    const to = textOf(sheet.rows[row][state]);
    const gap = times && times[later] - times[earlier];
    if (careColumn >= 0 && !careBefore)
      throw cellError(
        { sheet, row: rows[earlier], column: careColumn },
        'the kind of care is needed.',
      );
    if (gap !== 0) return tally.add(careBefore, from, to, row, state, gap);
    if (tally.isSame(from, to)) return;
    const reason = `this person is both ${quoted(from)}, in row ${rows[earlier] + 1}, and ${quoted(to)} at the same time.`;
    throw cellError({ sheet, row, column: state }, reason);
  });
  const remarks = when
    ? []
    : [
        `${sheet.source} has no column of times, so each person's visits were read from the top down.`,
      ];
  return tally.reading(when?.unit, when?.areDates, remarks);
}
