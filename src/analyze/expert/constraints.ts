import type { ExpertRule, Quantity } from '../../model/types.ts';
import type { Term } from '../../solve/mip/linearProgram.ts';
import { quantityKey, rowOfChances, type StateNames } from './quantities.ts';

/** Σ terms ≤ limit, or = limit. A term's column is a position in the list of quantities. */
export interface Constraint {
  terms: Term[];
  limit: number;
  isEquality: boolean;
}

export interface Constraints {
  /** Chances are not negative, and each row sums to 1. */
  given: Constraint[];
  /** One per rule. */
  stated: Constraint[];
  /** Per quantity, what it was divided by. Rewards are scaled to the size of chances. */
  scales: number[];
}

export function constraintsOf(
  names: StateNames,
  quantities: Quantity[],
  rules: readonly ExpertRule[],
): Constraints {
  const positions = new Map(quantities.map((quantity, at) => [quantityKey(quantity), at]));
  const columnOf = (quantity: Quantity): number => positions.get(quantityKey(quantity)) ?? -1;
  const rewardLimits = rules.map(({ left, right }) =>
    left.to === undefined && typeof right === 'number' ? Math.abs(right) : 0,
  );
  const rewardScale = Math.max(0, ...rewardLimits) || 1;
  const scales = quantities.map(({ to }) => (to === undefined ? rewardScale : 1));

  const given = quantities.flatMap((quantity, column): Constraint[] => {
    if (quantity.to === undefined) return [];
    const notNegative: Constraint = { terms: [[column, -1]], limit: 0, isEquality: false };
    if (quantity.to !== names.absorbingState) return [notNegative];
    const terms = rowOfChances(names, quantity).map((chance): Term => [columnOf(chance), 1]);
    return [notNegative, { terms, limit: 1, isEquality: true }];
  });

  const stated = rules.map(({ left, relation, right }): Constraint => {
    const sign = relation === '>=' ? -1 : 1;
    const isEquality = relation === '=';
    const column = columnOf(left);
    const own: Term = [column, sign];
    if (typeof right === 'number') {
      return { terms: [own], limit: (sign * right) / scales[column], isEquality };
    }
    const other: Term = [columnOf(right), -sign];
    return { terms: other[0] === column ? [] : [own, other], limit: 0, isEquality };
  });
  return { given, stated, scales };
}

/** The columns that no chain of constraints bounds from this side: 1 is above, −1 below. */
export function unboundedColumns(columns: number[], stated: Constraint[], side: 1 | -1): number[] {
  const open = new Set(columns);
  for (let before = Infinity; open.size < before;) {
    before = open.size;
    for (const { terms, isEquality } of stated) {
      terms.forEach(([column, sign], at) => {
        const other = terms[1 - at]?.[0];
        if ((isEquality || sign === side) && !open.has(other)) open.delete(column);
      });
    }
  }
  return [...open];
}
