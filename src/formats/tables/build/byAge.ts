import { InputError } from '../../../model/inputError.ts';
import { REST, type Value } from '../../../model/types.ts';
import { OptionError, type OptionName } from '../options.ts';
import type { MoveTable } from '../propose/reading.ts';
import type { Job } from './job.ts';
import { readMatrix, type Matrix } from './readMatrix.ts';
import type { StateSpace } from './states.ts';

/** One care's moves in one scenario: a matrix, or one for each age. */
export interface Moves {
  matrices: Matrix[];
  transitions: Value[][];
}

const clocks = new WeakMap<Job, string>();

/** What is open before moves by age can be read. */
export function ageQuestions(
  tables: MoveTable[],
  { options, ownPeriod }: Job,
): [OptionName, string][] {
  if (!tables.some(({ from }) => from?.unit === 'age')) return [];
  const questions: [OptionName, string][] = [];
  if (options.startAge === undefined)
    questions.push(['startAge', 'The moves vary with age. How old are people in period 1?']);
  if ((options.periodLength ?? ownPeriod) === undefined)
    questions.push(['periodLength', 'How long is a period?']);
  return questions;
}

/** The name of the parameter that gives the age in each period. */
function ageParameter(youngest: number, place: string, job: Job): string {
  const { startAge = youngest, periodLength = job.ownPeriod ?? 1 } = job.options;
  if (startAge < youngest)
    throw new OptionError(
      `${place} starts at age ${youngest}, and has no moves for age ${startAge}.`,
      ['startAge'],
      { kind: 'fault' },
    );
  const perYear = 1 / periodLength;
  const pace =
    periodLength === 1
      ? ''
      : Math.abs(perYear - Math.round(perYear)) < 1e-9
        ? ` / ${Math.round(perYear)}`
        : ` * ${periodLength}`;
  const name =
    clocks.get(job) ?? job.formulas.add('age', { value: `${startAge} + (period - 1)${pace}` });
  clocks.set(job, name);
  return name;
}

function fromOf({ from }: MoveTable): number {
  return from?.value ?? 0;
}

/** Reads one care's tables. Chances that differ by age or period become lookups. */
export function readMoves(
  tables: MoveTable[],
  space: StateSpace,
  place: string,
  job: Job,
  first?: Moves,
): Moves {
  const sorted = [...tables].sort((a, b) => fromOf(a) - fromOf(b));
  const matrices = sorted.map((table) => {
    const base = first?.matrices.findLast((matrix) => fromOf(matrix.table) <= fromOf(table));
    const isBaseSteady = first?.matrices.length === 1 || sorted.length === first?.matrices.length;
    const within = table.from ? `${place}, ${table.from.unit} ${table.from.value}` : place;
    return readMatrix(table, space, within, job, isBaseSteady ? base : undefined);
  });
  const unit = sorted[0].from?.unit;
  if (!unit || matrices.length === 1) return { matrices, transitions: matrices[0].transitions };

  const start = fromOf(sorted[0]);
  if (unit === 'period' && start > 1)
    throw new InputError(`${place} starts at period ${start}, and has no moves for period 1.`);
  if (unit === 'period' && start === 0) job.notes.add(`${place} counts from 0, which is period 1.`);
  const clock =
    unit === 'age' ? ageParameter(start, place, job) : start === 0 ? 'period - 1' : 'period';
  const transitions = matrices[0].transitions.map((firstRow, from) => {
    const series = firstRow.map((_, to) => matrices.map((matrix) => matrix.transitions[from][to]));
    if (series.every((values) => new Set(values).size === 1)) return firstRow;
    const marked = series.findIndex((values) => values.includes(REST));
    const rest =
      marked >= 0
        ? marked
        : series[from].some(Boolean)
          ? from
          : series.findLastIndex((values) => values.some(Boolean));
    return series.map((values, to): Value => {
      if (to === rest || new Set(values).size === 1) return to === rest ? REST : values[0];
      if (values.some((value) => typeof value === 'string')) {
        return values.reduceRight(
          (later, value, at) => `IF(${clock} < ${fromOf(sorted[at + 1])}, ${value}, ${later})`,
        );
      }
      const rows = values.map((value, at): [number, number] => [fromOf(sorted[at]), Number(value)]);
      return `LOOKUP(${clock}, ${job.formulas.add(`${space.names[from]} to ${space.names[to]}`, { rows })})`;
    });
  });
  return { matrices, transitions };
}
