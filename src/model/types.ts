export const COUNTINGS = ['start', 'end', 'half-cycle'] as const;
export type Counting = (typeof COUNTINGS)[number];

export const PLAN_KINDS = ['groups', 'list'] as const;
export type PlanKind = (typeof PLAN_KINDS)[number];

export const DISTRIBUTIONS = ['beta', 'gamma', 'normal', 'lognormal', 'uniform'] as const;
export type Distribution = (typeof DISTRIBUTIONS)[number];

/** The names that version 1 implies. A model with any others needs version 2. */
export const USUAL_CARES: readonly string[] = ['Regular care', 'Special care'];
export const USUAL_RESOURCE = 'Capacity';

/** A whole-group plan: by decision period and state, the index of one care. */
export type Strategy = number[][];

/** By decision period, care and state: the share of the group that has the care. */
export type Coverage = number[][][];

/** Moves up to `most` of a state's people to `care`, from `from` or else from their starting care. */
export interface Line {
  state: number;
  care: number;
  from?: number;
  most?: number;
}

/** By decision period, the lines in the order in which they are served. */
export type PriorityList = Line[][];

export type CarePlan =
  { kind: 'groups'; strategy: Strategy } | { kind: 'list'; list: PriorityList };

/** A number, or a formula. */
export type Value = number | string;

/** In a row of transitions: what the other cells leave of 1. */
export const REST = 'rest';

/** By state. A gap, or the end of a short list, is inherited, or 0 where nothing lies under it. */
export type Values = (Value | undefined)[];

/** By origin, then by destination with the absorbing state last. A whole row may be a gap. */
export type ValueMatrix = (Values | undefined)[];

export interface CareEstimates {
  transitions: ValueMatrix;
  rewards: Values;
  costs: Values;
  moveRewards: ValueMatrix;
  moveCosts: ValueMatrix;
}

/** One layer of estimates, as it was given. `inheritance.ts` lays one over another. */
export interface Estimates {
  /** One per care. */
  cares: CareEstimates[];
  finalRewards: Values;
  arrivals: Values;
}

export interface Parameter {
  name: string;
  /** With a distribution it is a number: the mean, or for `lognormal` the median. */
  value: Value;
  distribution?: Distribution;
  sd?: number;
  /** A 95% interval, or the ends of `uniform`. */
  low?: number;
  high?: number;
  /** What the page calls it, in place of its name. */
  label?: string;
  source?: string;
  /** The ends of its what-if slider. */
  slider?: { min: number; max: number };
}

export interface Table {
  name: string;
  /** Keys rise. */
  rows: [key: number, value: number][];
}

/** Only what differs from the model's own parameters and estimates. */
export interface Scenario {
  name?: string;
  weight: number;
  parameters: Parameter[];
  estimates: Estimates;
}

/** Draws scenarios around the model's estimates. The same recipe always gives the same ones. */
export interface Recipe {
  kind: 'noise' | 'dirichlet';
  count: number;
  seed: number;
  /** The paper's ε. It spreads probabilities and rewards under `noise`, rewards alone under `dirichlet`. */
  noise: number;
  /** All cares share each cell's draw, so that noise invents no treatment effect. */
  paired: boolean;
  /** `mean` replaces each final reward by the mean of the state's last drawn rewards. */
  finalRewards: 'nominal' | 'mean';
  /** For `dirichlet`, by care and state: people observed per row. 0 keeps a row as it is. */
  sampleSizes?: number[][];
}

export interface Resource {
  name: string;
  /** One number, or exactly one per decision period. */
  capacity: number | number[];
  /** Capacities that a shortened horizon hides, kept for when it grows again. */
  laterCapacity?: number[];
  /** By care: what one person takes, in every state or by state. A gap is 0. */
  use: (Value | Values | undefined)[];
  /** A budget: each care takes its extra cost over the first care's, and `use` is not read. */
  fromCosts?: boolean;
  /** What an amount of it is called, such as "hours" or "£". */
  unit?: string;
}

/** Allows only these cares, by index, in decision periods `from` to `to`, counted from 1, inclusive. */
export interface Rule {
  state: string;
  cares: number[];
  from?: number;
  to?: number;
}

/** The user's own words, such as "QALYs", "quarter", "patients", "nurse hours" and "£". */
export interface Units {
  reward?: string;
  period?: string;
  people?: string;
  /** For a resource without a unit of its own, when it is the only one. */
  capacity?: string;
  cost?: string;
}

/** The chance of moving from `state` to `to`, or the state's reward when there is no `to`. */
export interface Quantity {
  care: number;
  state: string;
  to?: string;
}

export interface ExpertRule {
  left: Quantity;
  relation: '<=' | '=' | '>=';
  right: Quantity | number;
  label?: string;
}

/** A valid model, whichever version its file had. Treat it as immutable. */
export interface Model {
  title: string;
  states: string[];
  absorbingState: string;
  /** Least intensive first. */
  cares: string[];
  population: number;
  initialMix: number[];
  periods: number;
  resources: Resource[];
  parameters: Parameter[];
  tables: Table[];
  estimates: Estimates;
  /** At most one of these two. With neither, the estimates are the only scenario. */
  scenarios?: Scenario[];
  recipe?: Recipe;
  absorbingReward: number;
  discountRate: number;
  costDiscountRate: number;
  /** Cost per unit of reward. Without it, costs are only reported. */
  willingnessToPay?: number;
  counting: Counting;
  /** A rule, or the part of one, past the last decision period has no effect. */
  rules: Rule[];
  neverWithdraw: boolean;
  reviewEvery: number;
  planKind: PlanKind;
  units?: Units;
  /** State names, first served first, for the comparison with a priority order. */
  priority?: string[];
  expertRules?: ExpertRule[];
  notes?: string;
  source?: string;
  /** A question to try on this model. */
  question?: string;
}
