import type { Strategy } from '../../model/types.ts';
import type { PadpArc, PadpNetwork } from '../../solve/padp/literalPadp.ts';
import { policyToBits } from '../../solve/policyBits.ts';
import type { Clinic } from './clinicTable.ts';
import { noSpecialCare, planSums } from './cohortSums.ts';
import { behind, named, plus, type Amount, type Sum } from './sum.ts';

export interface ArcSums {
  /** The policies of the periods up to its own. */
  path: Strategy;
  /** The value of the node that it leaves. */
  before: Amount;
  length: Sum;
  soFar: Sum;
  places: Amount;
}

/** The sums behind an arc into `period`: the cohort, along the kept path to the node it leaves. */
export function arcSums(
  clinic: Clinic,
  network: PadpNetwork,
  period: number,
  arc: PadpArc,
): ArcSums {
  const strategy = noSpecialCare(clinic);
  let policy: number | null = arc.to;
  for (let at = period; policy !== null; at--) {
    strategy[at] = network.policies[policy];
    policy = at === period ? arc.from : (network.stages[at].nodes[policy]?.from ?? null);
  }
  const [cohort] = planSums(clinic, strategy).cohorts;
  const { earned, places, soFar } = cohort[period];
  const final = period === strategy.length - 1 ? cohort[period + 1] : undefined;
  const length = final
    ? named(
        'Length of the arc',
        plus(earned, final.earned),
        'The last arc has the final reward too.',
      )
    : earned;
  return {
    path: strategy.slice(0, period + 1),
    before: cohort[period - 1]?.soFar ?? 0,
    length: behind(arc.length, length),
    soFar: final?.soFar ?? soFar,
    places,
  };
}

/** The node at which PADP threw a path away, and the two arcs that met there. */
export interface PadpMiss {
  period: number;
  kept: PadpArc;
  dropped: PadpArc;
}

/** Where the network first prefers another way into a node of this strategy, if it ever does. */
export function whereDropped({ stages }: PadpNetwork, strategy: Strategy): PadpMiss | undefined {
  const path = strategy.map((policy) => policyToBits(policy));
  for (let period = 1; period < path.length; period++) {
    const { arcs, nodes } = stages[period];
    const [kept, dropped] = [nodes[path[period]]?.from, path[period - 1]].map((from) =>
      arcs.find((arc) => arc.from === from && arc.to === path[period]),
    );
    if (kept && dropped && kept !== dropped) return { period, kept, dropped };
  }
  return undefined;
}
