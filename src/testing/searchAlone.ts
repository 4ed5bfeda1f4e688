import type { Problem } from '../model/problem.ts';
import { Kernel } from '../solve/kernel/kernel.ts';
import type { LinkedBound } from '../solve/linked/linkedBound.ts';
import { newPass } from '../solve/search/proofPass.ts';
import { Searcher, type Errand, type Findings } from '../solve/search/searcher.ts';
import type { Plan } from '../solve/types.ts';

export interface Search {
  simd?: boolean;
  /** In place of the priced one. */
  linked?: LinkedBound;
  /** With it, subtrees get bounds of their own as if one cost so many nodes. */
  relinkCost?: number;
  /** As in `ProofOrder`. */
  rate?: number;
}

export function finishErrand(searcher: Searcher, errand: Errand): Findings {
  let findings = searcher.advance(errand);
  while (!findings) findings = searcher.advance();
  return findings;
}

/** The branch and bound with no beam before it: the best plan above `target`, and the root's raw bound. */
export async function searchAlone(
  problem: Problem,
  target: number,
  { simd = true, linked, relinkCost, rate }: Search = {},
): Promise<{ rootBound: number; found?: Plan; done?: number }> {
  const kernel = await Kernel.acquire(simd);
  const searcher = new Searcher(kernel, problem);
  if (searcher.explainNoFit()) return { rootBound: -Infinity };
  const priced = finishErrand(searcher, { kind: 'prices' });
  const { bound = NaN } = linked
    ? finishErrand(searcher, { kind: 'adopt', valuation: linked.valuation, isForced: true })
    : priced;
  if (linked && relinkCost !== undefined) await searcher.relinkFrom(linked, relinkCost);
  const queue = newPass(target).regions;
  let found: Plan | undefined;
  let done = 0;
  for (let isBusy = false; isBusy || queue.length > 0;) {
    const report = searcher.prove({
      region: isBusy ? undefined : queue.pop(),
      target,
      rate,
      wantsWork: true,
    });
    isBusy = !report.isFinished;
    queue.push(...report.spareWork);
    done += report.done;
    found = report.improvement ?? found;
  }
  searcher.close();
  kernel.release();
  return { rootBound: bound, found, done };
}

export function hairBelow(value: number): number {
  return value - 1e-9 * (1 + Math.abs(value));
}
