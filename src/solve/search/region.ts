import type { LocalBound } from '../linked/linkedBound.ts';
import type { Nodes } from './nodes.ts';

/** A piece of a pass: the subtrees below some nodes. */
export interface Region {
  nodes: Nodes;
  /** It holds below these nodes, and perhaps nowhere else. Without one, the searcher's own does. */
  bound?: LocalBound;
  /** It is one node, whose subtree above this score was large enough for a bound of its own. */
  largeAbove?: number;
}

/** The children of one node that may hold a better plan, by rising score. */
export interface Division {
  region: Region;
  scores: number[];
}
