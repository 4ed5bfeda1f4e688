/** Between full scorings only the choices in the running are scored, and only the last is a bound. */
export type Scoring = 'running' | 'all' | 'last';

export type LinkStep =
  /** `verdicts` are those of all scenarios on the period last narrowed. */
  | { kind: 'narrow' | 'score'; verdicts?: Float64Array }
  | { kind: 'step'; shares: Float32Array; sizes: number[]; scoring: Scoring };

/** The work on a linked bound in a block of scenarios. It changes a valuation's worths. */
export interface Linking {
  /** Covers all plans, from the first period on. */
  beginAtRoot(): Generator<void>;
  /**
   * Gives the gain per choice or, from narrowing, a verdict per policy. Both add up over blocks, and
   * last until the next step.
   */
  take(step: LinkStep): Generator<void, Float64Array>;
}
