import type { Problem } from '../model/problem.ts';
import { Kernel } from '../solve/kernel/kernel.ts';
import { Searcher, type Errand, type Findings } from '../solve/search/searcher.ts';
import type { PortableValuation } from '../solve/search/valuation.ts';
import type { Plan } from '../solve/types.ts';

export interface Search {
  simd?: boolean;
  /** In place of the priced one. */
  valuation?: PortableValuation;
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
  { simd = true, valuation }: Search = {},
): Promise<{ rootBound: number; found?: Plan }> {
  const kernel = await Kernel.acquire(simd);
  const searcher = new Searcher(kernel, problem);
  if (searcher.explainNoFit()) return { rootBound: -Infinity };
  const priced = finishErrand(searcher, { kind: 'prices' });
  const { bound = NaN } = valuation
    ? finishErrand(searcher, { kind: 'adopt', valuation, isForced: true })
    : priced;
  const queue: Uint8Array[] = [new Uint8Array()];
  let found: Plan | undefined;
  for (let isBusy = false; isBusy || queue.length > 0;) {
    const report = searcher.prove({
      prefix: isBusy ? undefined : queue.pop(),
      target,
      wantsWork: true,
    });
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
