import { tidy } from '../../../model/edits/lists.ts';
import { InputError } from '../../../model/inputError.ts';
import { quoted } from '../../../model/place.ts';
import type { Value, ValueMatrix } from '../../../model/types.ts';
import { sum } from '../../../model/vectors.ts';
import { entryAt } from '../chanceRow.ts';
import { labelKey } from '../labels.ts';
import { OptionError } from '../options.ts';
import type { Figure, Move } from '../propose/reading.ts';
import { cellAt, cellError, isDash, numberAt, textOf, type CellPlace } from '../sheet.ts';
import { durationText } from '../units.ts';
import type { Job } from './job.ts';
import type { StateSpace } from './states.ts';

/** In place of a care's index, for a figure of every care. */
export const EVERY_CARE = -1;

/** Undefined where no table gives the figure. A weight belongs to no state. */
export type FigureLookup = (
  kind: Figure['kind'],
  state: number,
  care: number,
  scenario: string,
  to?: number,
) => Value | undefined;

function valueAt(place: CellPlace, { formulas }: Job): Value {
  const entry = entryAt(place, { isFormula: formulas.isFormula });
  if (entry.form === 'formula') return formulas.adopt(entry.text, place);
  return entry.form === 'number' || isDash(entry.text) ? entry.value : numberAt(place);
}

/** A reward or cost for one period, where its heading gives it in thousands or for another time. */
function valueOf(figure: Figure, job: Job): Value {
  const value = valueAt(figure, job);
  const { kind, said: { years, isInThousands } = {}, to } = figure;
  if ((kind !== 'reward' && kind !== 'cost') || to !== undefined) return value;
  const period = job.options.periodLength ?? job.ownPeriod;
  const share = years && period ? tidy(period / years) : 1;
  if (years && period && share !== 1)
    job.notes.add(
      `The ${kind}s for ${durationText(years)} were scaled to a period of ${durationText(period)}.`,
    );
  const unit = kind === 'cost' && isInThousands ? 1000 : 1;
  if (unit > 1) job.notes.add('The costs were read as thousands.');
  const factor = share * unit;
  if (factor === 1) return value;
  return typeof value === 'number' ? tidy(value * factor) : `(${value}) * ${factor}`;
}

/** `careFor` gives a care's index, EVERY_CARE, or undefined for an action that is not used. */
export function indexFigures(
  figures: Figure[],
  space: StateSpace,
  careFor: (figure: Figure) => number | undefined,
  job: Job,
): FigureLookup {
  const values = new Map<string, Value>();
  for (const figure of figures) {
    const care = figure.care ? careFor(figure) : EVERY_CARE;
    if (care === undefined) continue;
    const [state, to] = [figure.state, figure.to].map((label) => {
      const index =
        figure.kind === 'weight' || label === undefined ? undefined : space.indexOf(label);
      if (index === -1) throw cellError(figure, `${quoted(label ?? '')} is not one of the states.`);
      return index;
    });
    const key = [figure.kind, state ?? -1, care, labelKey(figure.scenario), to].join();
    const value = valueOf(figure, job);
    if ((values.get(key) ?? value) !== value) {
      const { message } = cellError(
        figure,
        `this differs from the ${values.get(key)} given earlier. Leave one out, or say which care each is for.`,
      );
      throw new OptionError(message, ['range'], { kind: 'fault', place: figure });
    }
    values.set(key, value);
  }
  return (kind, state, care, scenario, to) => {
    if (values.size === 0) return undefined;
    const keys = [labelKey(scenario), ''].flatMap((within) =>
      [care, EVERY_CARE].map((under) => [kind, state, under, within, to].join()),
    );
    return keys.map((key) => values.get(key)).find((value) => value !== undefined);
  };
}

/** What is earned or spent on each move, or nothing where no table says. */
export function figuresByMove(
  figure: FigureLookup,
  kind: 'reward' | 'cost',
  care: number,
  scenario: string,
  { names }: StateSpace,
): ValueMatrix {
  const rows = names
    .slice(0, -1)
    .map((_, from) => names.map((_, to) => figure(kind, from, care, scenario, to)));
  return rows.some((row) => row.some((value) => value !== undefined))
    ? rows.map((row) => row.map((value) => value ?? 0))
    : [];
}

/** A state's reward or cost from those of its moves: their common value, or else their expectation. */
export function figureOfMoves(
  kind: 'reward' | 'cost',
  moves: (Move | undefined)[],
  chances: Value[],
  job: Job,
): Value | undefined {
  const places = moves.map((move) => {
    const column = kind === 'reward' ? move?.rewardColumn : move?.costColumn;
    return move && column !== undefined ? { ...move, column } : undefined;
  });
  const values = places.map((place) =>
    place && textOf(cellAt(place)) ? valueAt(place, job) : undefined,
  );
  const given = values.filter((value) => value !== undefined);
  const lacking = places.find(
    (place, to) => place && values[to] === undefined && chances[to] !== 0,
  );
  if (lacking && kind === 'reward') throw cellError(lacking, 'a reward is needed.');
  if (!lacking && new Set(given).size <= 1) return given[0];
  const place = places.find(Boolean);
  if (place && [...given, ...chances].some((value) => typeof value === 'string'))
    throw cellError(
      place,
      `beside formulas, every move from a state needs the same ${kind}. Give them in a table by state.`,
    );
  return sum(values.map((value, to) => Number(value ?? 0) * Number(chances[to])));
}

/** All of the values, or undefined when none is given. Some but not all is a fault. */
export function allOrNone(
  values: (Value | undefined)[],
  lack: (index: number) => string,
): Value[] | undefined {
  if (values.every((value) => value !== undefined)) return values;
  if (values.every((value) => value === undefined)) return undefined;
  throw new InputError(`The tables give no ${lack(values.indexOf(undefined))}.`);
}

export function asNumber(value: Value, what: string): number {
  if (typeof value === 'number') return value;
  throw new InputError(`${what} must be a number, not ${quoted(value)}.`);
}

export function initialMixOf(
  figure: FigureLookup,
  { names }: StateSpace,
  { notes }: Job,
): number[] | undefined {
  const shares = names.map((_, state) => figure('initial', state, EVERY_CARE, ''));
  if (shares.every((share) => share === undefined)) return undefined;
  if (shares.pop()) notes.add(`The initial share of ${quoted(names[shares.length])} was left out.`);
  if (shares.includes(undefined)) notes.add('States that the initial mix leaves out start empty.');
  return shares.map((share) => asNumber(share ?? 0, 'A head count'));
}
