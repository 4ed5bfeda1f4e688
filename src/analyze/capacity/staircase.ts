import type { Plan } from '../../solve/types.ts';
import { isBetter } from '../../solve/tolerance.ts';

/** A plan, and the lowest capacity level at which it fits. */
export interface Step extends Plan {
  capacity: number;
}

/** The step that holds at this capacity. Steps rise in both capacity and value. */
export function stepAt(steps: Step[], capacity: number): Step | undefined {
  return steps.findLast((step) => step.capacity <= capacity);
}

/** Adds a plan. It also serves every higher capacity, so the staircase never falls. */
export function withStep(steps: Step[], added: Step): Step[] {
  const standing = stepAt(steps, added.capacity);
  if (standing && !isBetter(added.value, standing.value)) return steps;
  return [
    ...steps.filter((step) => step.capacity < added.capacity),
    added,
    ...steps.filter((step) => isBetter(step.value, added.value)),
  ];
}

/** The lowest capacity above this one at which the plan improves. */
export function nextStep(steps: Step[], capacity: number): Step | undefined {
  return steps.find((step) => step.capacity > capacity);
}

export interface Stretch {
  from: number;
  to: number;
}

/** The stretches in which more capacity is known to buy nothing. The last has no end. */
export function flatStretches(steps: Step[], solved: number[], unit: number): Stretch[] {
  return steps.map(({ capacity }, at) => {
    const next = steps.at(at + 1)?.capacity;
    if (next === undefined) return { from: capacity, to: Infinity };
    const flatTo = Math.max(capacity, ...solved.filter((level) => level < next));
    return { from: capacity, to: Math.min(next, flatTo + unit) };
  });
}
