export const CARES = ['regular', 'special'] as const;
export type Care = (typeof CARES)[number];
export type ByCare<T> = Record<Care, T>;

export const COUNTINGS = ['start', 'end', 'half-cycle'] as const;
export type Counting = (typeof COUNTINGS)[number];

/** One row per decision period, one entry per state: 1 is special care, 0 is regular care. */
export type Strategy = number[][];

export interface CareEffects {
  /** One row per state: the chance of each next state, the absorbing state last. */
  transitions: number[][];
  rewards: number[];
}

/** One full set of estimates. */
export interface Dynamics extends ByCare<CareEffects> {
  finalRewards: number[];
}

export interface Scenario extends Dynamics {
  weight: number;
  name?: string;
}

/** Stands in for a list of scenarios. The same recipe always gives the same ones. */
export interface Recipe {
  kind: 'noise' | 'dirichlet';
  nominal: Dynamics;
  count: number;
  seed: number;
  /** The paper's ε. It spreads probabilities and rewards under `noise`, rewards alone under `dirichlet`. */
  noise: number;
  /** `mean` replaces each final reward by the mean of the state's two drawn rewards. */
  finalRewards: 'nominal' | 'mean';
  /** For `dirichlet`: people observed per row, so counts are row × size. 0 keeps a row as it is. */
  sampleSizes?: ByCare<number[]>;
}

/** Forced care in decision periods `from` to `to`, counted from 1, inclusive. */
export interface Rule {
  state: string;
  action: Care;
  from?: number;
  to?: number;
}

/** Tracked beside the reward and never optimised. */
export interface Costs extends ByCare<number[]> {
  discountRate: number;
}

/** The user's own words, such as "QALYs", "quarter", "patients", "nurse hours" and "£". */
export interface Units {
  reward?: string;
  period?: string;
  people?: string;
  capacity?: string;
  cost?: string;
}

/** The chance of moving from `state` to `to`, or the state's reward when there is no `to`. */
export interface Quantity {
  care: Care;
  state: string;
  to?: string;
}

export interface ExpertRule {
  left: Quantity;
  relation: '<=' | '=' | '>=';
  right: Quantity | number;
  label?: string;
}

export interface ModelSettings {
  format: 'headroom-model';
  version: 1;
  title: string;
  states: string[];
  absorbingState: string;
  population: number;
  initialMix: number[];
  periods: number;
  /** One number, or exactly one per decision period. */
  capacity: number | number[];
  /** Capacities that a shortened horizon hides, kept for when it grows again. */
  laterCapacity?: number[];
  absorbingReward: number;
  discountRate: number;
  counting: Counting;
  arrivals: number[];
  resourceUse: number[];
  /** A rule, or the part of one, past the last decision period has no effect. */
  rules: Rule[];
  neverWithdraw: boolean;
  costs?: Costs;
  units?: Units;
  /** State names, first served first, for the comparison with a priority order. */
  priority?: string[];
  expertRules?: ExpertRule[];
  notes?: string;
  source?: string;
  /** A question to try on this model. */
  question?: string;
}

/** A valid model file with its defaults filled in. Treat it as immutable. */
export type Model = ModelSettings &
  ({ scenarios: Scenario[]; recipe?: undefined } | { recipe: Recipe; scenarios?: undefined });
