import type { Score } from '../../evaluate/score.ts';
import type { Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import type { Kernel } from '../kernel/kernel.ts';
import { Blocks } from './blocks.ts';
import { Peers } from './peers.ts';
import { Stages, type StageReport } from './stage.ts';

/** A shard's blocks, `first` to `end` − 1, and its ports to the others. */
export interface Share {
  first: number;
  end: number;
  ports: (MessagePort | null)[];
}

export interface Walk {
  /** The period, counted from 0, into which no arc fits. */
  deadEnd?: number;
  /** After the last period: the longest path, scored on this shard's blocks. */
  end?: { strategy: Strategy; scores: Score[] };
}

/** One worker's part in PADP. Every shard hears every report, and so picks the same winners. */
export class Shard {
  readonly #kernel: Kernel;
  readonly #problem: Problem;
  readonly #stages: Stages;
  #part: { blocks: Blocks; peers: Peers<StageReport> } | undefined;

  constructor(kernel: Kernel, problem: Problem) {
    this.#kernel = kernel;
    this.#problem = problem;
    this.#stages = new Stages(problem);
  }

  /** Goes on to period `until`, in step with the other shards. The first call brings its share. */
  async walk(until: number, share?: Share): Promise<Walk> {
    const [problem, stages] = [this.#problem, this.#stages];
    this.#part ??= share && {
      peers: new Peers(share.ports),
      blocks: new Blocks(this.#kernel, problem, stages.policies, share),
    };
    if (!this.#part) throw new Error('A shard needs its share first.');
    const { blocks, peers } = this.#part;
    for (let { period } = stages; period < until; period++) {
      stages.add(await peers.swap(blocks.advance(period, stages.winners)));
      if (stages.winners.every((winner) => winner < 0)) return { deadEnd: period };
    }
    if (until < problem.decisionCount) return {};
    const strategy = stages.longestPath();
    return { end: { strategy, scores: blocks.score(strategy) } };
  }

  close(): void {
    this.#part?.peers.close();
  }
}
