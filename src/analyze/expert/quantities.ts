import type { PeriodNumbers } from '../../model/numbers.ts';
import type { ExpertRule, Model, Quantity } from '../../model/types.ts';

export type StateNames = Pick<Model, 'states' | 'absorbingState' | 'cares'>;

/** Every chance in the quantity's row of transitions. */
export function rowOfChances({ states, absorbingState }: StateNames, of: Quantity): Quantity[] {
  return [...states, absorbingState].map((to) => ({ care: of.care, state: of.state, to }));
}

export function quantityKey({ care, state, to }: Quantity): string {
  return JSON.stringify([care, state, to]);
}

function quantitiesIn({ left, right }: ExpertRule): Quantity[] {
  return typeof right === 'number' ? [left] : [left, right];
}

/** What the rules estimate: each reward that they name, and each row in which they name a chance. */
export function estimatedQuantities(names: StateNames, rules: readonly ExpertRule[]): Quantity[] {
  const named = new Set(rules.flatMap(quantitiesIn).map(quantityKey));
  const isNamed = (quantity: Quantity): boolean => named.has(quantityKey(quantity));
  return names.cares.flatMap((_, care) =>
    names.states.flatMap((state) =>
      [rowOfChances(names, { care, state }), [{ care, state }]]
        .filter((together) => together.some(isNamed))
        .flat(),
    ),
  );
}

/** Rules that keep at 0 each estimated chance that is 0 in the model and that no rule names. */
export function impossibleMoveRules(
  model: Model,
  numbers: PeriodNumbers,
  rules: readonly ExpertRule[],
): ExpertRule[] {
  if (rules.length === 0) return [];
  const named = new Set(rules.flatMap(quantitiesIn).map(quantityKey));
  const names = [...model.states, model.absorbingState];
  const isZero = ({ care, state, to }: Quantity): boolean =>
    to !== undefined &&
    numbers.cares[care].transitions[names.indexOf(state)][names.indexOf(to)] === 0;
  return estimatedQuantities(model, rules)
    .filter((quantity) => isZero(quantity) && !named.has(quantityKey(quantity)))
    .map((left) => ({ left, relation: '=', right: 0, label: 'Moves that never happen' }));
}
