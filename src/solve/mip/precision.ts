import type { LinearProgram } from './linearProgram.ts';

/** HiGHS's tolerances are absolute, so the values that matter are scaled to about this. */
const USUAL_COST = 1000;

/** How far a cost may exceed those values before HiGHS's arithmetic loses them. */
const WIDEST_SPAN = 1000;

/** In scaled costs: HiGHS stops this close to its bound, and may err by as much again. */
export const STOPPING_GAP = 1e-6;

const RELATIVE_PROOF_GAP = 5e-9;

/** The objective as HiGHS is given it. It is nowhere below the true one, so its bounds hold. */
export interface ScaledObjective {
  costs: number[];
  /** An upper bound on the true objective, from HiGHS's bound on this one. */
  boundFrom: (scaled: number) => number;
}

/** What a plan's value is measured against: itself, or near zero the smallest cost. */
function yardstickOf({ columns }: LinearProgram, value: number): number {
  const smallest = columns.reduce(
    (least, { cost }) => Math.min(least, Math.abs(cost) || Infinity),
    Infinity,
  );
  return Math.max(Math.abs(value), smallest < Infinity ? smallest : 1);
}

/** How far above a plan's value a bound may lie and still prove it. */
export function proofGap(program: LinearProgram, value: number): number {
  return RELATIVE_PROOF_GAP * yardstickOf(program, value);
}

/**
 * Scales the objective to tell apart plans worth about `value`. A penalty that would drown them is
 * softened. A reward that would cannot be, so the bound is then too coarse for a proof.
 */
export function scaledObjective(program: LinearProgram, value?: number): ScaledObjective {
  const yardstick = value === undefined ? Infinity : yardstickOf(program, value);
  const cap = program.columns.reduce(
    (most, { cost }) => Math.max(most, cost),
    WIDEST_SPAN * yardstick,
  );
  const softened = program.columns.map(({ cost }) => Math.max(cost, -cap));
  const largest = softened.reduce((most, cost) => Math.max(most, Math.abs(cost)), 0) || 1;
  const scale = USUAL_COST / Math.max(Math.min(largest, yardstick), largest / WIDEST_SPAN);
  return {
    costs: softened.map((cost) => cost * scale),
    boundFrom: (scaled) => (scaled + 2 * STOPPING_GAP) / scale,
  };
}
