import { differOnlyIn } from '../../model/edits/lists.ts';
import { areSameLines } from '../../model/priorityList.ts';
import { allowedCells } from '../../model/problem.ts';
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

/** Fields that only the page reads: of a model, of a parameter and of a resource. */
const UNSEEN = ['title', 'notes', 'source', 'question', 'priority', 'expertRules', 'planKind'];
const PARAMETER_LABELS = ['label', 'source', 'slider'];
const RESOURCE_LABELS = ['name', 'unit'];
/** A reason why no plan fits is told in these, and a plan does not depend on them. */
const WORDS = ['units', 'states', 'absorbingState', 'cares', 'resources', 'rules'];

function allDifferOnlyIn(fields: string[], a: object[], b: object[]): boolean {
  return a.length === b.length && a.every((item, at) => differOnlyIn(fields, item, b[at]));
}

/** After an edit that no solver can see, such as a rename, the plan and its proof still hold. */
export function stillHolds({ plan }: Knowledge, before: Model, after: Model): boolean {
  return (
    differOnlyIn([...UNSEEN, 'parameters', ...(plan ? WORDS : [])], before, after) &&
    allDifferOnlyIn(PARAMETER_LABELS, before.parameters, after.parameters) &&
    allDifferOnlyIn(RESOURCE_LABELS, before.resources, after.resources) &&
    before.cares.length === after.cares.length &&
    allowedCells(before).join() === allowedCells(after).join()
  );
}
