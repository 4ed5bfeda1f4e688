import type { ExpertRule, Quantity } from '../../model/types.ts';
import { range, sum } from '../../model/vectors.ts';
import { loadHighs } from '../../solve/mip/highs.ts';
import type { Term } from '../../solve/mip/linearProgram.ts';
import { constraintsOf, unboundedColumns, type Constraint } from './constraints.ts';
import { findInterior, smallestConflict } from './interior.ts';
import { estimatedQuantities, type StateNames } from './quantities.ts';

/** All the estimates that meet the rules. A point times `scales` is in the model's units. */
export interface Polytope {
  quantities: Quantity[];
  scales: number[];
  /** The inequalities that can have room. */
  walls: Constraint[];
  /** A basis of the moves that keep every equality. */
  directions: Term[][];
  start: number[];
  /** Rules that say "at most" or "at least" where the others leave only "equals". */
  forcedEqual: number[];
}

/** Why nothing can be sampled. `rules` are the positions of the rules to blame. */
export interface RuleFault {
  fault: string;
  rules: number[];
}

/** Gaussian elimination that pivots on the shortest direction, so that the basis stays sparse. */
function freeDirections(size: number, equalities: Constraint[]): Term[][] {
  const directions = new Set(range(size).map((column) => new Map([[column, 1]])));
  for (const { terms } of equalities.toSorted((a, b) => a.terms.length - b.terms.length)) {
    const crossing: { direction: Map<number, number>; rate: number }[] = [];
    for (const direction of directions) {
      let rate = 0;
      for (const [column, sign] of terms) rate += sign * (direction.get(column) ?? 0);
      if (Math.abs(rate) > 1e-9) crossing.push({ direction, rate });
    }
    const [pivot, ...others] = crossing.sort((a, b) => a.direction.size - b.direction.size);
    if (!pivot) continue;
    directions.delete(pivot.direction);
    for (const { direction, rate } of others) {
      for (const [column, step] of pivot.direction) {
        const value = (direction.get(column) ?? 0) - (rate / pivot.rate) * step;
        if (Math.abs(value) > 1e-9) direction.set(column, value);
        else direction.delete(column);
      }
    }
  }
  return [...directions].map((direction) => [...direction]);
}

function findMixedRules(rules: readonly ExpertRule[]): RuleFault | undefined {
  const mixed = rules.flatMap(({ left, right }, at) =>
    typeof right !== 'number' && (left.to === undefined) !== (right.to === undefined) ? at : [],
  );
  if (mixed.length === 0) return undefined;
  return { fault: 'A chance cannot be compared with a reward.', rules: mixed };
}

function findOpenRewards(
  { cares }: StateNames,
  quantities: Quantity[],
  stated: Constraint[],
): RuleFault | undefined {
  const rewards = range(quantities.length).filter((at) => quantities[at].to === undefined);
  for (const side of [1, -1] as const) {
    const [first, ...others] = unboundedColumns(rewards, stated, side);
    if (first === undefined) continue;
    const [size, words] = side === 1 ? ['high', 'at most'] : ['low', 'at least'];
    const more = others.length > 0 ? `, or ${others.length} more of the rewards,` : '';
    const { state, care } = quantities[first];
    const fault =
      `No rule says how ${size} the reward in ${state} under “${cares[care]}”${more} can be, ` +
      `so it has no mean. Add a rule that it is ${words} some number.`;
    return { fault, rules: [] };
  }
  return undefined;
}

export async function polytopeOf(
  input: StateNames & { rules: readonly ExpertRule[] },
): Promise<Polytope | RuleFault> {
  const { rules } = input;
  if (rules.length === 0) return { fault: 'There are no rules to sample under.', rules: [] };
  const mixed = findMixedRules(rules);
  if (mixed) return mixed;
  const quantities = estimatedQuantities(input, rules);
  const { given, stated, scales } = constraintsOf(input, quantities, rules);
  const highs = await loadHighs();
  const constraints = [...stated, ...given];
  const interior = findInterior(highs, quantities.length, constraints);

  if (!interior) {
    const conflict = smallestConflict(range(rules.length), (chosen) => {
      const part = chosen.map((at) => rules[at]);
      const own = constraintsOf(input, estimatedQuantities(input, part), part);
      return findInterior(highs, own.scales.length, [...own.stated, ...own.given]) !== undefined;
    });
    const subject = conflict.length === 1 ? 'This rule cannot hold' : 'These rules cannot all hold';
    const aboutChances = rules[conflict[0]].left.to !== undefined;
    const since = aboutChances ? ' while each group’s chances are at least 0 and sum to 1' : '';
    return { fault: `${subject}${since}.`, rules: conflict };
  }

  const { point, alwaysTight } = interior;
  const equalities = constraints.filter((_, at) => alwaysTight[at]);
  return (
    findOpenRewards(input, quantities, stated) ?? {
      quantities,
      scales,
      walls: constraints.filter((_, at) => !alwaysTight[at]),
      directions: freeDirections(quantities.length, equalities),
      start: point,
      forcedEqual: range(rules.length).filter((at) => alwaysTight[at] && !stated[at].isEquality),
    }
  );
}

export function slackAt({ terms, limit }: Constraint, point: ArrayLike<number>): number {
  return limit - sum(terms.map(([column, sign]) => sign * point[column]));
}
