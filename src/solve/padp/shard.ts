import type { Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import type { Kernel } from '../kernel/kernel.ts';
import { forcedBits } from '../policyBits.ts';
import { Blocks, type BlockScore } from './blocks.ts';
import { Peers } from './peers.ts';
import { longestPath, nextStage, startingStage, type Stage, type StageReport } from './stage.ts';

export interface Walk {
  /** The period, counted from 0, into which no arc fits. */
  deadEnd?: number;
  /** After the last period: the longest path, scored on this shard's blocks. */
  end?: { strategy: Strategy; scores: BlockScore[] };
}

/** One worker's part in PADP. Every shard hears every report, and so picks the same winners. */
export class Shard {
  readonly #problem: Problem;
  readonly #blocks: Blocks;
  readonly #required: Float64Array;
  readonly #barred: Float64Array;
  readonly #stages: Stage[] = [];
  #peers = new Peers<StageReport>([null]);

  constructor(kernel: Kernel, problem: Problem) {
    this.#problem = problem;
    this.#blocks = new Blocks(kernel, problem);
    this.#required = forcedBits(problem, problem.forced, 1);
    this.#barred = forcedBits(problem, problem.forced, 0);
  }

  /** Goes on to period `until`, in step with the other shards. The first call brings their ports. */
  async walk(until: number, ports?: (MessagePort | null)[]): Promise<Walk> {
    const [problem, stages] = [this.#problem, this.#stages];
    if (ports) this.#peers = new Peers(ports);
    for (let period = stages.length; period < until; period++) {
      const before = stages.at(-1) ?? startingStage(problem.stateCount);
      const reports = await this.#peers.swap(this.#blocks.advance(period, before.winners));
      const rules = { required: this.#required[period], barred: this.#barred[period] };
      stages.push(nextStage(problem, period, before, reports, rules));
      if (stages[period].winners.every((winner) => winner < 0)) return { deadEnd: period };
    }
    if (until < problem.decisionCount) return {};
    const strategy = longestPath(stages, problem.stateCount);
    return { end: { strategy, scores: this.#blocks.score(strategy) } };
  }

  close(): void {
    this.#peers.close();
  }
}
