import { REST, type Value } from '../../../model/types.ts';
import { range, sum } from '../../../model/vectors.ts';
import { OptionError } from '../options.ts';
import type { MoveTable } from '../propose/reading.ts';
import { durationText } from '../units.ts';
import type { Job } from './job.ts';

type Square = number[][];

const MOST_TERMS = 400;

function times(a: Square, b: Square): Square {
  return a.map((row) => {
    const product = row.map(() => 0);
    row.forEach(
      (factor, at) => factor !== 0 && b[at].forEach((value, to) => (product[to] += factor * value)),
    );
    return product;
  });
}

function identity(size: number): Square {
  return range(size).map((from) => range(size).map((to) => Number(from === to)));
}

/** I + Σ cₙ·Aⁿ, where `ratio` gives cₙ / cₙ₋₁. Undefined if the terms do not die away. */
function series(a: Square, ratio: (n: number) => number): Square | undefined {
  const total = identity(a.length);
  let term = identity(a.length);
  for (let n = 1; n <= MOST_TERMS; n++) {
    term = times(term, a).map((row) => row.map((value) => value * ratio(n)));
    term.forEach((row, from) => row.forEach((value, to) => (total[from][to] += value)));
    if (term.every((row) => row.every((value) => Math.abs(value) < 1e-16))) return total;
  }
  return undefined;
}

function withAbsorbing(rows: Square, staying: number): Square {
  return [...rows, rows[0].map((_, to) => (to === rows.length ? staying : 0))];
}

function tidied(square: Square): Square {
  return square
    .slice(0, -1)
    .map((row) => row.map((value) => Math.max(0, Number(value.toFixed(14)))));
}

/** e^(Q·steps), by scaling and squaring. Each row's own cell is not read. */
function chancesOfRates(rates: Square, steps: number): Square {
  const exits = rates.map((row, from) => sum(row) - row[from]);
  const squarings = Math.max(0, Math.ceil(Math.log2(2 * steps * Math.max(...exits))));
  const generator = rates.map((row, from) =>
    row.map((rate, to) => ((to === from ? -exits[from] : rate) * steps) / 2 ** squarings),
  );
  let chances = series(withAbsorbing(generator, 0), (n) => 1 / n) ?? [];
  for (let done = 0; done < squarings; done++) chances = times(chances, chances);
  return tidied(chances);
}

/** P^steps, unless it has negative cells, as a root may. */
function power(rows: Square, steps: number): Square | undefined {
  const matrix = withAbsorbing(rows, 1);
  const whole = Math.floor(steps + 1e-9);
  const change = matrix.map((row, from) => row.map((value, to) => value - Number(from === to)));
  let result = series(change, (n) => (Math.max(0, steps - whole) - n + 1) / n);
  for (let done = 0; done < whole && result; done++) result = times(result, matrix);
  return result?.every((row) => row.every((value) => value > -1e-12)) ? tidied(result) : undefined;
}

/** Rescales the chance of leaving, and shares it out as before. It misses two moves in one period. */
function byRow(row: Value[], from: number, steps: number, areRates: boolean): Value[] {
  const exits = row.filter((value, to) => to !== from && value !== 0);
  if (exits.every((value) => typeof value === 'number')) {
    const total = sum(exits);
    const leaving = areRates ? 1 - Math.exp(-total * steps) : 1 - Math.max(0, 1 - total) ** steps;
    return row.map((value, to) =>
      to === from ? 1 - leaving : total && (Number(value) / total) * leaving,
    );
  }
  const bracketed = (value: Value): string =>
    /^[\w.]+$/.test(`${value}`) ? `${value}` : `(${value})`;
  const others = row.filter((value) => value !== REST && value !== 0).map(bracketed);
  const termOf = (value: Value): string =>
    value === REST ? `(1 - ${others.join(' - ')})` : bracketed(value);
  const total = exits.map(termOf).join(' + ');
  const leaving = areRates ? `CHANCE((${total}) * ${steps})` : `RESCALE(${total}, ${steps})`;
  return row.map((value, to) => {
    if (to === from || value === 0) return to === from ? REST : 0;
    return exits.length === 1 ? leaving : `${termOf(value)} / (${total}) * ${leaving}`;
  });
}

/** How many of the table's units of time make a period. Asks where that is open and matters. */
function stepsOf(
  { said, moves, layout }: MoveTable,
  areRates: boolean,
  place: string,
  { options, ownPeriod }: Job,
): number {
  if (options.per === 'period') return 1;
  const [unit, period] = [options.per ?? said.years, options.periodLength ?? ownPeriod];
  const details = { place: moves[0] };
  if (unit === undefined && areRates) {
    const asked = period === undefined ? (['per', 'periodLength'] as const) : (['per'] as const);
    throw new OptionError(
      `${place} holds rates. What time are they per${period === undefined ? ', and how long is a period' : ''}?`,
      [...asked],
      details,
    );
  }
  if (unit === undefined) return 1;
  if (period === undefined) {
    if (!areRates && options.per === undefined) return 1;
    throw new OptionError(
      `${place} holds ${areRates ? 'rates' : 'chances'} per ${durationText(unit).replace(/^1 /, '')}. How long is a period?`,
      ['periodLength'],
      details,
    );
  }
  const steps = Number((period / unit).toPrecision(12));
  if (!areRates && Math.abs(steps - 1) < 0.02) return 1;
  if (areRates || options.per !== undefined || options.periodLength !== undefined) return steps;
  const claim =
    layout === 'records'
      ? `has visits ${durationText(unit)} apart`
      : `seems to be for ${durationText(unit)}`;
  throw new OptionError(
    `${place} ${claim}, but a period of the model is ${durationText(period)}. What time are its numbers for?`,
    ['per'],
    details,
  );
}

/** The chances for one period, from rates or from the chances for another length of time. */
export function forOnePeriod(
  rows: Value[][],
  table: MoveTable,
  areRates: boolean,
  place: string,
  job: Job,
): Value[][] {
  const steps = stepsOf(table, areRates, place, job);
  if (steps === 1 && !areRates) return rows;
  const period = job.options.periodLength ?? job.ownPeriod;
  job.notes.add(
    `The ${areRates ? 'rates' : 'chances'} were converted to chances for ${period ? `a period of ${durationText(period)}` : 'one period'}.`,
  );
  const isPlain = rows.every((row) => row.every((value) => typeof value === 'number'));
  const exact = isPlain ? (areRates ? chancesOfRates : power)(rows as Square, steps) : undefined;
  if (exact) return exact;
  job.notes.add(
    'The conversion is approximate: it keeps the chance of leaving each state, but not that of two moves in a row.',
  );
  return rows.map((row, from) => byRow(row, from, steps, areRates));
}

/** Chances for a year and chances for a month cannot stand side by side as they are. */
export function checkSameTime(tables: MoveTable[], { options }: Job): void {
  const [first, ...others] = tables.flatMap(({ said }) => said.years ?? []);
  const other = others.find((years) => Math.abs(years / first - 1) > 0.1);
  if (other === undefined || options.periodLength !== undefined || options.per !== undefined)
    return;
  throw new OptionError(
    `One table is for ${durationText(first)} and another for ${durationText(other)}. How long is a period?`,
    ['periodLength'],
  );
}
