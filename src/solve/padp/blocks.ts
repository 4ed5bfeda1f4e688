import { score, type Score } from '../../evaluate/score.ts';
import { absorbedEarning } from '../../model/flow.ts';
import { scenarioBlock, type Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import type { Address } from '../kernel/functions.ts';
import type { Kernel } from '../kernel/kernel.ts';
import { PackedChain } from '../kernel/packedChain.ts';
import { BLOCK_SCENARIOS, type StageReport } from './stage.ts';

interface Block {
  chain: PackedChain;
  finalWorth: Address;
  /** The people of each policy's node, for even and for odd periods. */
  layers: Address[];
}

/** One worker's blocks of scenarios, with the people of the current stage's nodes. */
export class Blocks {
  readonly #kernel: Kernel;
  readonly #problem: Problem;
  readonly #blocks: Block[];
  readonly #policies: Address;
  readonly #rewards: Address;
  readonly #exits: Address;
  readonly #gains: Address;
  readonly #fits: Address;

  /** Holds blocks `first` to `end` − 1. */
  constructor(
    kernel: Kernel,
    problem: Problem,
    policies: number[][],
    { first, end }: { first: number; end: number },
  ) {
    const { scenarioCount, stateCount, careCount } = problem;
    this.#kernel = kernel;
    this.#problem = problem;
    this.#blocks = range(end)
      .slice(first)
      .map((block) => {
        const chain = new PackedChain(kernel, problem, {
          first: block * BLOCK_SCENARIOS,
          end: Math.min(scenarioCount, (block + 1) * BLOCK_SCENARIOS),
        });
        const layers = range(2).map(() => kernel.reserve(policies.length * chain.peopleBytes));
        return { chain, layers, finalWorth: chain.packFinalWorth() };
      });
    this.#policies = kernel.copyIn(Uint8Array.from(policies.flat()));
    this.#rewards = kernel.reserve(this.#blocks[0].chain.tableBytes);
    this.#exits = kernel.reserve(this.#blocks[0].chain.tableBytes);
    this.#gains = kernel.reserve(
      this.#blocks.length * policies.length * 16 * stateCount * careCount,
    );
    this.#fits = kernel.reserve(policies.length ** 2);
  }

  /**
   * Moves each node of the stage before `period` forward once. `winners` gives, per policy, the
   * node that it came from, or −1.
   */
  advance(period: number, winners: Int16Array): StageReport {
    const { run, bytes, doubles } = this.#kernel;
    const { stateCount, careCount, absorbingReward } = this.#problem;
    const policyCount = winners.length;
    const gainBytes = 8 * stateCount * careCount;
    const nodes = range(policyCount).filter((node) => winners[node] >= 0);
    bytes.fill(1, this.#fits, this.#fits + nodes.length * policyCount);

    let gains = this.#gains;
    for (const block of this.#blocks) {
      const { initial, periods, peopleBytes } = block.chain;
      this.#fillTables(block, period);
      nodes.forEach((node, rank) => {
        const people = period === 0 ? initial : block.layers[period & 1] + node * peopleBytes;
        if (period === 0) run.weigh(periods[0], people, this.#rewards, gains);
        else {
          const before =
            period === 1 ? initial : block.layers[(period - 1) & 1] + winners[node] * peopleBytes;
          const policy = this.#policies + node * stateCount;
          run.advance(periods[period - 1], before, policy, people, this.#rewards, gains);
        }
        gains += gainBytes;
        if (absorbingReward !== 0) {
          run.weigh(periods[period], people, this.#exits, gains);
          gains += gainBytes;
        }
        run.strikeOverflowing(
          periods[period],
          people,
          this.#policies,
          policyCount,
          this.#fits + rank * policyCount,
        );
      });
    }
    return {
      gains: doubles.slice(this.#gains / 8, gains / 8),
      fits: bytes.slice(this.#fits, this.#fits + nodes.length * policyCount),
    };
  }

  /** The evaluator's verdict on each block, with its share of the value. */
  score(strategy: Strategy): Score[] {
    return this.#blocks.map(({ chain: { firstScenario, scenarioCount } }) =>
      score(scenarioBlock(this.#problem, firstScenario, firstScenario + scenarioCount), {
        kind: 'groups',
        strategy,
      }),
    );
  }

  /** An arc earns one period's reward, and into the last decision period that of period T too. */
  #fillTables({ chain, finalWorth }: Block, period: number): void {
    const { run } = this.#kernel;
    const isLast = period === this.#problem.decisionCount - 1;
    chain.earn(period, this.#rewards, isLast ? absorbedEarning(this.#problem, period + 1) : 0);
    if (isLast) run.addExpected(chain.periods[period], finalWorth, this.#rewards);
    if (this.#problem.absorbingReward !== 0) run.earn(chain.periods[period], this.#exits, 0, 0, 1);
  }
}
