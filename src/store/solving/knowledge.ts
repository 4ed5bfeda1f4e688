import { compareStrategies } from '../../model/strategy.ts';
import type { Model } from '../../model/types.ts';
import { jointClaim, RefutedBound } from '../../solve/claims.ts';
import { isBetter } from '../../solve/tolerance.ts';
import type { Solution } from '../../solve/types.ts';

/** What is known of one problem, which several models may pose. */
export interface Knowledge {
  solution?: Solution;
  /** The value of the plan that came with the model. Only a better one replaces that plan. */
  receivedValue?: number;
}

/** Joins what two runs know. A plan that beats a bound withdraws it. */
export function learn(known: Knowledge, next: Solution): void {
  const old = known.solution ?? next;
  const keepsOld =
    old.strategy &&
    (!next.strategy ||
      isBetter(old.value, next.value) ||
      compareStrategies(old.strategy, next.strategy) === 0 ||
      (known.receivedValue !== undefined && !isBetter(next.value, old.value)));
  const best = keepsOld ? old : next;
  if (!best.strategy) {
    known.solution = next;
    return;
  }
  if (old.status === 'infeasible' || next.status === 'infeasible')
    console.error(new RefutedBound(`A plan worth ${best.value} refutes the proof that none fits.`));
  const claim = jointClaim(best.value, [old, next]);
  known.solution = { ...best, seconds: next.seconds, withdrawn: undefined, ...claim };
}

const DESCRIPTIVE_FIELDS = new Set<keyof Model>([
  'title',
  'notes',
  'source',
  'question',
  'units',
  'priority',
  'costs',
  'expertRules',
]);

/** After an edit that no solver can see, the plan and its proof still hold. */
export function stillHolds({ solution }: Knowledge, before: Model, after: Model): boolean {
  // The reason why no plan fits is told in the model's units.
  if (!solution?.strategy && before.units !== after.units) return false;
  const fields = Object.keys({ ...before, ...after }) as (keyof Model)[];
  return fields.every((field) => DESCRIPTIVE_FIELDS.has(field) || before[field] === after[field]);
}
