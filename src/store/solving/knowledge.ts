import { areSameLines } from '../../model/priorityList.ts';
import { compareStrategies } from '../../model/strategy.ts';
import type { CarePlan, Model } from '../../model/types.ts';
import { jointClaim, RefutedBound } from '../../solve/claims.ts';
import { isBetter } from '../../solve/tolerance.ts';
import { planIn, type AnySolution } from './results.ts';

/** What is known of one kind of plan for one problem, which several models may pose. */
export interface Knowledge {
  solution?: AnySolution;
  plan?: CarePlan;
  /** The plan that came with the model, until the evaluator has scored it. */
  received?: CarePlan;
  /** Its value, if it fits. Only a better plan then replaces it. */
  receivedValue?: number;
}

function areSamePlans(a: CarePlan | undefined, b: CarePlan | undefined): boolean {
  if (a?.kind === 'groups' && b?.kind === 'groups')
    return compareStrategies(a.strategy, b.strategy) === 0;
  if (a?.kind !== 'list' || b?.kind !== 'list') return false;
  return a.list.every((lines, period) => areSameLines(lines, b.list[period]));
}

/**
 * Joins what two runs know. A plan that beats a bound withdraws it. `mayLose` is for a run that
 * gives up a little of its own best gain, for a list that people can remember.
 */
export function learn(known: Knowledge, next: AnySolution, mayLose = false): void {
  const old = known.solution ?? next;
  const keepsOld =
    old.value !== null &&
    (next.value === null ||
      (!mayLose && isBetter(old.value, next.value)) ||
      areSamePlans(known.plan, planIn(next)) ||
      (old.value === known.receivedValue && !isBetter(next.value, old.value)));
  const best = keepsOld ? old : next;
  if (!keepsOld || !known.plan) known.plan = planIn(best);
  if (best.value === null) {
    known.solution = next;
    return;
  }
  if (old.status === 'infeasible' || next.status === 'infeasible')
    console.error(new RefutedBound(`A plan worth ${best.value} refutes the proof that none fits.`));
  const claim = jointClaim(best.value, [old, next]);
  const stage = 'list' in next && {
    isFinished: next.isFinished,
    isCeiling: next.isCeiling || ('list' in old && old.isCeiling),
  };
  known.solution = { ...best, ...stage, seconds: next.seconds, withdrawn: undefined, ...claim };
}

const UNSEEN_FIELDS = new Set<keyof Model>([
  'title',
  'notes',
  'source',
  'question',
  'units',
  'priority',
  'expertRules',
  'planKind',
]);

/** The fields of a parameter or a resource that only the page reads. */
const LABELS = new Set(['label', 'source', 'slider', 'unit']);

function differOnlyInLabels(before: object[], after: object[]): boolean {
  const areAlike = (a: object, b: object): boolean =>
    Object.keys({ ...a, ...b }).every(
      (field) => LABELS.has(field) || Reflect.get(a, field) === Reflect.get(b, field),
    );
  return before.length === after.length && before.every((item, at) => areAlike(item, after[at]));
}

/** After an edit that no solver can see, the plan and its proof still hold. */
export function stillHolds({ plan }: Knowledge, before: Model, after: Model): boolean {
  // The reason why no plan fits is told in the model's own names and units.
  if (!plan && (before.units !== after.units || before.resources !== after.resources)) return false;
  return (Object.keys({ ...before, ...after }) as (keyof Model)[]).every((field) => {
    if (UNSEEN_FIELDS.has(field) || before[field] === after[field]) return true;
    const isLabelled = field === 'parameters' || field === 'resources';
    return isLabelled && differOnlyInLabels(before[field], after[field]);
  });
}
