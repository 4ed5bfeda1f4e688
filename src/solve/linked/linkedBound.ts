import type { Patch, PortableValuation } from '../search/valuation.ts';
import type { Slack } from './cooling.ts';
import type { Shape } from './shape.ts';

/** A linked bound that holds everywhere, and what it takes to link again below a node. */
export interface LinkedBound {
  valuation: PortableValuation;
  /** Per choice: the most that it gains, or −∞ if no plan makes it. */
  gains: Float64Array;
  shape: Shape;
  slack: Slack;
}

/** Over that, a bound for the plans below one node that are worth more than a cutoff. */
export interface LocalBound {
  patch: Patch;
  /** As above, in the patch's periods. */
  gains: Float64Array;
}
