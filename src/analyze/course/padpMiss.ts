import type { Strategy } from '../../model/types.ts';
import type { PadpNetwork } from '../../solve/padp/literalPadp.ts';
import { policyToBits } from '../../solve/policyBits.ts';

/** The node at which PADP threw a path away. `kept` and `dropped` are policies of the period before. */
export interface PadpMiss {
  period: number;
  policy: number;
  kept: { from: number; soFar: number };
  dropped: { from: number; soFar: number };
}

/** Where the network first prefers another way into a node of this strategy, if it ever does. */
export function whereDropped({ stages }: PadpNetwork, strategy: Strategy): PadpMiss | undefined {
  const path = strategy.map(policyToBits);
  for (let period = 1; period < path.length; period++) {
    const [from, policy] = [path[period - 1], path[period]];
    const node = stages[period].nodes[policy];
    const tail = stages[period - 1].nodes[from];
    const arc = stages[period].arcs.find((other) => other.from === from && other.to === policy);
    if (!node || !tail || !arc || node.from === null || node.from === from) continue;
    const kept = { from: node.from, soFar: node.value };
    return { period, policy, kept, dropped: { from, soFar: tail.value + arc.length } };
  }
  return undefined;
}
