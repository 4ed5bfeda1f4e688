import type { Problem } from '../model/problem.ts';
import { range } from '../model/vectors.ts';
import { Kernel } from '../solve/kernel/kernel.ts';
import type { LinkedBound } from '../solve/linked/linkedBound.ts';
import { ROOT, sliceNodes } from '../solve/search/nodes.ts';
import type { Division, Region } from '../solve/search/region.ts';
import { Searcher, type Errand, type Findings } from '../solve/search/searcher.ts';
import type { Plan } from '../solve/types.ts';

export interface Search {
  simd?: boolean;
  /** In place of the priced one. */
  linked?: LinkedBound;
  /** With it, subtrees get bounds of their own as if one cost so many nodes. */
  relinkCost?: number;
  /** The tree is first divided down to this depth. */
  divisions?: number;
}

export function finishErrand(searcher: Searcher, errand: Errand): Findings {
  let findings = searcher.advance(errand);
  while (!findings) findings = searcher.advance();
  return findings;
}

function divided(searcher: Searcher, region: Region, depth: number): Region[] {
  if (region.nodes.depth === depth) return [region];
  const { division } = finishErrand(searcher, { kind: 'divide', region, incumbent: undefined });
  const { nodes, bound } = (division as Division).region;
  return range(nodes.count).flatMap((at) =>
    divided(searcher, { nodes: sliceNodes(nodes, at, at + 1), bound }, depth),
  );
}

/** The branch and bound with no beam before it: the best plan above `target`, and the root's raw bound. */
export async function searchAlone(
  problem: Problem,
  target: number,
  { simd = true, linked, relinkCost, divisions }: Search = {},
): Promise<{ rootBound: number; found?: Plan }> {
  const kernel = await Kernel.acquire(simd);
  const searcher = new Searcher(kernel, problem);
  if (searcher.explainNoFit()) return { rootBound: -Infinity };
  const priced = finishErrand(searcher, { kind: 'prices' });
  const { bound = NaN } = linked
    ? finishErrand(searcher, { kind: 'adopt', valuation: linked.valuation, isForced: true })
    : priced;
  if (linked && relinkCost !== undefined) await searcher.relinkFrom(linked, relinkCost);
  const queue = divided(
    searcher,
    { nodes: ROOT },
    Math.min(divisions ?? 0, problem.decisionCount - 1),
  );
  let found: Plan | undefined;
  for (let isBusy = false; isBusy || queue.length > 0;) {
    const region = isBusy ? undefined : queue.pop();
    const report = searcher.prove({ region, target, wantsWork: true });
    isBusy = !report.isFinished;
    queue.push(...report.spareWork);
    found = report.improvement ?? found;
  }
  kernel.release();
  return { rootBound: bound, found };
}

export function hairBelow(value: number): number {
  return value - 1e-9 * (1 + Math.abs(value));
}
