import { LIMITS } from '../../../model/limits.ts';
import { quoted } from '../../../model/place.ts';
import { checkCount } from '../../sizeLimits.ts';
import { careOf } from '../careWords.ts';
import { labelReader, type Block } from '../find/block.ts';
import { stateColumnOf } from '../find/lists.ts';
import { headingsIn } from '../headings.ts';
import { bareKey, isDeath, isTotal, labelKey, remembered } from '../labels.ts';
import { OptionError, type ImportOptions } from '../options.ts';
import { cellError, isDash, isMissing, isNumeric, textOf } from '../sheet.ts';
import { durationText, timeUnitIn } from '../units.ts';
import type { Ends } from './listMoves.ts';
import { TableCollector, type Move, type Reading } from './reading.ts';
import { stepOf, usualGap, visitTimes } from './visitTimes.ts';

const SAMPLE_ROWS = 500;

function plural(count: number, thing: string): string {
  return `${count.toLocaleString('en-US')} ${thing}${count === 1 ? '' : 's'}`;
}

/** Counts moves by care. Nothing about a person is kept. */
class Tally {
  readonly #block: Block;
  readonly #moves = new Map<string, Move & { care: string; count: number }>();
  readonly #states = new Set<string>();
  readonly #keyOf = remembered((label) => {
    if (!label || isMissing(label) || isDash(label) || /^(missing|unknown|\?)$/i.test(label))
      return '';
    checkCount(
      this.#block.sheet.source,
      this.#states.add(bareKey(label)).size - 1,
      LIMITS.states,
      'states',
    );
    return bareKey(label);
  });
  readonly #gaps: number[] = [];
  #unknown = 0;

  constructor(block: Block) {
    this.#block = block;
  }

  isSame(a: string, b: string): boolean {
    return this.#keyOf(a) === this.#keyOf(b);
  }

  add(care: string, from: string, to: string, row: number, column: number, gap?: number): void {
    const [origin, destination] = [this.#keyOf(from), this.#keyOf(to)];
    if (!origin || !destination) return void this.#unknown++;
    const key = `${care}\0${origin}\0${destination}`;
    const move = this.#moves.get(key);
    if (move) move.count++;
    else this.#moves.set(key, { sheet: this.#block.sheet, row, column, from, to, care, count: 1 });
    if (gap !== undefined) this.#gaps.push(gap);
  }

  reading(unit?: number, areDates = false, remarks: string[] = []): Reading {
    const block = this.#block;
    const { source } = block.sheet;
    const usual = this.#gaps.length > 0 ? usualGap(this.#gaps, areDates) : undefined;
    const years = usual && unit && usual.gap * unit;
    const collector = new TableCollector(block, 'records');
    let total = 0;
    for (const { care, ...move } of this.#moves.values()) {
      collector.add({ care, scenario: '' }, { kind: 'counts', years }, move);
      total += move.count;
    }
    if (total === 0) return { block };
    const apart = years ? `, usually ${durationText(years)} apart` : '';
    const notes = [
      `${source}: ${plural(total, 'move')} between visits ${total === 1 ? 'was' : 'were'} counted${apart}. Only the counts enter the model.`,
    ];
    if (usual?.uneven) {
      notes.push(
        `${source}: the gaps between visits are uneven. ${plural(usual.uneven, 'gap')} far from the usual one counted as one step all the same.`,
      );
    }
    if (this.#unknown > 0)
      notes.push(
        `${source}: ${plural(this.#unknown, 'pair')} of visits lacked a state, and did not count.`,
      );
    return { block, role: 'visits', tables: collector.tables(), notes: [...notes, ...remarks] };
  }
}

/** The column that names each record's care: by its heading, or else by what it holds. */
function careColumnOf({ sheet, rows, columns, labels }: Block, taken: number[]): number {
  const headed = headingsIn(labels).findIndex(
    (heading, at) => heading === 'action' && columns.includes(at),
  );
  if (headed >= 0) return headed;
  const step = Math.ceil(rows.length / SAMPLE_ROWS);
  const sample = rows.filter((_, at) => at % step === 0);
  const namesCares = (column: number): boolean => {
    const values = [...new Set(sample.map((row) => textOf(sheet.rows[row][column])))];
    return (
      values.length > 1 &&
      values.length <= 8 &&
      (/^(group|programme|program|intervention|cohort)$/i.test(labels[column]) ||
        values.some(
          (value) => /^(usual|standard|control|intervention)/i.test(value) && careOf(value),
        ))
    );
  };
  return columns.find((column) => !taken.includes(column) && namesCares(column)) ?? -1;
}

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

/** Counts a block with one row per visit. Each move belongs to the care at its first visit. */
export function countVisits(block: Block, options: ImportOptions): Reading {
  const { sheet, rows, labels, columns } = block;
  const headings = headingsIn(labels);
  // In a range that the user chose, the columns may be just the person, the time and the state.
  const [person, state] =
    block.shape === 'visits'
      ? [headings.indexOf('person'), stateColumnOf(labels, headings)]
      : [columns[0], columns[columns.length - 1]];
  const clocks = columns.filter(
    (at) =>
      at !== state &&
      at !== person &&
      (headings[at] === 'time' || /date|visit|time|month|week|\bday|year/i.test(labels[at])) &&
      !/birth|dob|death|diagnos/i.test(labels[at]),
  );
  const varies = (at: number): boolean =>
    rows
      .slice(0, SAMPLE_ROWS)
      .some(
        (row, index) =>
          index > 0 &&
          sheet.rows[row][person] === sheet.rows[rows[index - 1]][person] &&
          sheet.rows[row][at] !== sheet.rows[rows[index - 1]][at],
      );
  const ranked = [
    ...clocks.filter((at) => /date/i.test(labels[at]) && varies(at)),
    ...clocks.filter(
      (at) =>
        timeUnitIn(labels[at]) &&
        varies(at) &&
        clocks.filter((other) => timeUnitIn(labels[other])).length === 1,
    ),
    ...clocks.filter((at) => headings[at] === 'time'),
    ...clocks,
  ];
  const clock =
    ranked[0] ??
    (headings.includes('age')
      ? headings.indexOf('age')
      : block.shape !== 'visits' && columns.length === 3
        ? columns[1]
        : -1);
  const when =
    clock < 0
      ? undefined
      : visitTimes(
          sheet,
          rows,
          clock,
          headings[clock] === 'age' ? 'years' : labels[clock],
          options,
        );
  const careColumn = careColumnOf(block, [person, state, clock]);

  const people = new Map<string, number>();
  const readPerson = labelReader(person);
  const owners = Int32Array.from(rows, (row) => {
    const id = readPerson(sheet.rows[row]).toLowerCase();
    if (!people.has(id)) people.set(id, people.size);
    return people.get(id) ?? 0;
  });
  const times = when?.times;
  const order = Int32Array.from(rows.keys()).sort(
    (a, b) => owners[a] - owners[b] || (times ? times[a] - times[b] : 0) || a - b,
  );
  const tally = new Tally(block);
  let care = '';
  order.forEach((later, step) => {
    const earlier = order[step - 1];
    const isSamePerson = step > 0 && owners[earlier] === owners[later];
    const [row, careBefore] = [rows[later], care];
    care = textOf(sheet.rows[row][careColumn]) || (isSamePerson ? care : '');
    if (!isSamePerson) return;
    const [from, to] = [rows[earlier], row].map((at) => textOf(sheet.rows[at][state]));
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

/** Counts a block with one row per person and one column per visit, if it is one. */
export function countVisitColumns(
  block: Block,
  isKnown: (label: string) => boolean,
): Reading | undefined {
  const { sheet, rows, labels } = block;
  const headings = headingsIn(labels);
  const sample = rows.slice(0, SAMPLE_ROWS).map((row) => sheet.rows[row]);
  const wordsIn = (column: number): string[] =>
    [...new Set(sample.map((cells) => textOf(cells[column])))].filter(
      (text) => text && !isMissing(text) && !isDash(text),
    );
  const isMarked = block.mark?.role === 'visits';
  const isTimed = (column: number): boolean =>
    !Number.isNaN(stepOf(labels[column])) ||
    /follow|after|final|\bend\b|post/i.test(labels[column]);
  const candidates = block.columns.filter((column) => {
    const words = wordsIn(column);
    const areCodes =
      words.every((word) => /^\d{1,2}$/.test(word)) &&
      isTimed(column) &&
      (headings.includes('person') || isMarked);
    return (
      headings[column] !== 'person' &&
      words.length > 0 &&
      (areCodes || !words.some((word) => isNumeric(word) || /^\d+[-/.]\d/.test(word)))
    );
  });
  const vocabulary = new Map(
    candidates.map((column) => [column, new Set(wordsIn(column).map(labelKey))]),
  );
  const shares = (a: number, b: number): boolean =>
    [...(vocabulary.get(a) ?? [])].some((word) => vocabulary.get(b)?.has(word));
  const timed = candidates.filter(isTimed);
  const worded = timed.filter(
    (column) => /state|status|stage/i.test(labels[column]) || wordsIn(column).some(isKnown),
  );
  const seed =
    worded[0] ??
    timed[0] ??
    candidates.find(
      (column) =>
        (isMarked || wordsIn(column).some((word) => isKnown(word) || isDeath(word))) &&
        candidates.some((other) => other !== column && shares(column, other)),
    );
  const stem = (column: number): string => labels[column].replace(/[\d\W_]+/g, '').toLowerCase();
  const isCoded = seed !== undefined && wordsIn(seed).every(isNumeric);
  const visits = candidates.filter((column) => {
    if (seed === undefined || !(isTimed(column) || timed.length === 0)) return false;
    return stem(column) === stem(seed) && timed.length > 0
      ? true
      : shares(column, seed) &&
          (!isCoded || stepOf(labels[column]) === 0 || stepOf(labels[seed]) === 0);
  });
  if (
    visits.length < 2 ||
    (!visits.some((column) => column !== seed && shares(column, seed ?? 0)) &&
      !isMarked &&
      !headings.includes('person'))
  )
    return undefined;
  const measures = new Set(timed.filter((column) => stepOf(labels[column]) > 0).map(stem));
  if (isCoded && measures.size > 1 && worded.length === 0 && !isMarked) {
    const question = `${sheet.source} has several numbers for each visit. Which columns hold the states?`;
    throw new OptionError(question, ['range'], {
      place: { sheet, row: block.header, column: visits[0] },
    });
  }

  const steps = visits.map((column) => stepOf(labels[column]));
  const isOrdered = new Set(steps).size === steps.length && !steps.some(Number.isNaN);
  const ordered = [...visits.keys()].sort((a, b) => (isOrdered ? steps[a] - steps[b] : a - b));
  const tally = new Tally(block);
  const readCare = labelReader(careColumnOf(block, visits));
  for (const row of rows) {
    const [cells, care] = [sheet.rows[row], readCare(sheet.rows[row])];
    const states = ordered.map((at) => textOf(cells[visits[at]]));
    // Empty cells at the end are visits that have not happened.
    for (let at = 1; at <= states.findLastIndex((state) => state && !isMissing(state)); at++) {
      const gap = isOrdered ? steps[ordered[at]] - steps[ordered[at - 1]] : undefined;
      tally.add(care, states[at - 1], states[at], row, visits[ordered[at]], gap);
    }
  }
  return tally.reading(visits.some((column) => timeUnitIn(labels[column])) ? 1 : undefined);
}
