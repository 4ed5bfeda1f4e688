import { InputError } from '../../model/inputError.ts';
import { quoted } from '../../model/place.ts';
import { sum } from '../../model/vectors.ts';
import { labelKey } from './labels.ts';
import type { Figure, Move } from './moves.ts';
import type { StateSpace } from './readMatrix.ts';
import { cellAt, cellError, numberAt, textOf } from './sheet.ts';

/** Undefined where no table gives the figure. A weight belongs to no state. */
export type FigureLookup = (
  kind: Figure['kind'],
  state: number,
  care: string,
  scenario: string,
) => number | undefined;

/** `careFor` gives '' for a figure of every kind of care, and undefined for an unused action. */
export function indexFigures(
  figures: Figure[],
  space: StateSpace,
  careFor: (action: string) => string | undefined,
): FigureLookup {
  const values = new Map<string, number>();
  for (const figure of figures) {
    const care = careFor(figure.action);
    if (care === undefined) continue;
    const state = figure.kind === 'weight' ? -1 : space.indexOf(figure.state);
    if (state < 0 && figure.kind !== 'weight') {
      throw cellError(figure, `${quoted(figure.state)} is not one of the states.`);
    }
    const key = [figure.kind, state, care, labelKey(figure.scenario)].join();
    const value = numberAt(figure);
    if ((values.get(key) ?? value) !== value) {
      throw cellError(figure, `this differs from the ${values.get(key)} given earlier.`);
    }
    values.set(key, value);
  }
  return (kind, state, care, scenario) =>
    [scenario, '']
      .flatMap((within) =>
        [care, ''].map((under) => values.get([kind, state, under, within].join())),
      )
      .find((value) => value !== undefined);
}

/** The state's reward from rewards by move: their common value, or else their expectation. */
export function rewardOfMoves(moves: (Move | undefined)[], chances: number[]): number | undefined {
  const places = moves.map((move) =>
    move?.rewardColumn === undefined ? undefined : { ...move, column: move.rewardColumn },
  );
  const rewards = places.map((place) =>
    place && textOf(cellAt(place)) ? numberAt(place) : undefined,
  );
  const given = rewards.filter((reward) => reward !== undefined);
  const lacking = places.find((place, to) => place && rewards[to] === undefined && chances[to] > 0);
  if (lacking) throw cellError(lacking, 'a reward is needed.');
  if (new Set(given).size <= 1) return given[0];
  return sum(rewards.map((reward, to) => (reward ?? 0) * chances[to]));
}

/** All of the values, or undefined when none is given. Some but not all is a fault. */
export function allOrNone(
  values: (number | undefined)[],
  lack: (index: number) => string,
): number[] | undefined {
  if (values.every((value) => value !== undefined)) return values;
  if (values.every((value) => value === undefined)) return undefined;
  throw new InputError(`The tables give no ${lack(values.indexOf(undefined))}.`);
}
