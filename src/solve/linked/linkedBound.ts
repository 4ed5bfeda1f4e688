import type { PortableValuation } from '../search/valuation.ts';
import type { Slack } from './cooling.ts';
import type { Shape } from './shape.ts';

/** A linked bound, which may hold below one node only. */
export interface LocalBound {
  valuation: PortableValuation;
  /** Per choice: 1 if some plan there may make it. */
  open: Uint8Array;
}

/** One that holds everywhere, and what it takes to link again below a node. */
export interface LinkedBound extends LocalBound {
  shape: Shape;
  slack: Slack;
}
