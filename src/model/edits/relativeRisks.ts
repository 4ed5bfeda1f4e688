import { InputError } from '../inputError.ts';
import { quoted } from '../place.ts';
import type { Model } from '../types.ts';
import { mapDynamics, type Scope } from './dynamics.ts';
import { tidy } from './lists.ts';
import { withRemainder } from './rows.ts';

export type MoveKind = 'worse' | 'better' | 'absorbed' | 'unchanged';

/** What special care multiplies each kind of move by. */
export type RelativeRisks = Record<Exclude<MoveKind, 'unchanged'>, number>;

/** By origin and destination. A move to less `worth` is worse or, at equal worth, to a later state. */
export function moveKindsBy(worth: readonly number[]): MoveKind[][] {
  return worth.map((own, from) => [
    ...worth.map((other, to): MoveKind => {
      if (to === from) return 'unchanged';
      return (own - other || to - from) > 0 ? 'worse' : 'better';
    }),
    'absorbed',
  ]);
}

export function scaledChance(chance: number, kind: MoveKind, risks: RelativeRisks): number {
  return kind === 'unchanged' ? chance : tidy(risks[kind] * chance);
}

/** Fills in special care's transitions from regular care's. Staying takes the remainder. */
export function applyRelativeRisks(
  model: Model,
  risks: RelativeRisks,
  kinds: MoveKind[][],
  scope?: Scope,
): Model {
  const scaleRow = (row: number[], state: number): number[] => {
    const scaled = row.map((chance, to) => scaledChance(chance, kinds[state][to], risks));
    const result = withRemainder(scaled, state);
    if (result[state] >= 0) return result;
    throw new InputError(
      `The chances of leaving ${quoted(model.states[state])} would add up to ` +
        `${Number((1 - result[state]).toPrecision(6))}, which is more than 1.`,
    );
  };
  return mapDynamics(
    model,
    ({ regular, special }) => ({
      special: { ...special, transitions: regular.transitions.map(scaleRow) },
    }),
    scope,
  );
}
