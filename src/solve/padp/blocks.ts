import { evaluate } from '../../evaluate/evaluate.ts';
import { capacityLimit, scenarioBlock, type Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import type { Address, Kernel } from '../kernel/kernel.ts';
import { possibleMoves } from '../kernel/moves.ts';
import { PackedChain } from '../kernel/packedChain.ts';
import { BLOCK_SCENARIOS, type StageReport } from './stage.ts';

export interface BlockScore {
  value: number;
  feasible: boolean;
}

interface Block {
  problem: Problem;
  chain: PackedChain;
  rewards: Address;
  /** For the last decision period, with what its people earn in period T. */
  lastRewards: Address;
  exits: Address;
  /** An occupancy per policy, for even and for odd periods. */
  nodes: [Address, Address];
}

function packBlock(kernel: Kernel, problem: Problem): Block {
  const { stateCount, weights, rewards, transitions, finalRewards } = problem;
  const chain = new PackedChain(kernel, problem, possibleMoves(problem));
  const exit = (row: number): number => transitions[row * (stateCount + 1) + stateCount];
  const finalValue = (row: number, scenario: number): number => {
    let value = exit(row) * problem.absorbingReward;
    for (let to = 0; to < stateCount; to++) {
      value += transitions[row * (stateCount + 1) + to] * finalRewards[scenario * stateCount + to];
    }
    return value;
  };
  const layerBytes = 2 ** stateCount * chain.peopleBytes;
  return {
    problem,
    chain,
    rewards: chain.packTable((row, scenario) => weights[scenario] * rewards[row]),
    lastRewards: chain.packTable(
      (row, at) => weights[at] * (rewards[row] + problem.discount * finalValue(row, at)),
    ),
    exits: chain.packTable((row, scenario) => weights[scenario] * exit(row)),
    nodes: [kernel.reserve(layerBytes), kernel.reserve(layerBytes)],
  };
}

/** One worker's blocks of scenarios, with the occupancies of the current stage's nodes. */
export class Blocks {
  readonly #kernel: Kernel;
  readonly #problem: Problem;
  readonly #blocks: Block[];
  readonly #gains: Address;
  readonly #fits: Address;

  constructor(kernel: Kernel, problem: Problem) {
    const { scenarioCount, stateCount } = problem;
    this.#kernel = kernel;
    this.#problem = problem;
    this.#blocks = range(Math.ceil(scenarioCount / BLOCK_SCENARIOS)).map((block) => {
      const end = Math.min(scenarioCount, (block + 1) * BLOCK_SCENARIOS);
      return packBlock(kernel, scenarioBlock(problem, block * BLOCK_SCENARIOS, end));
    });
    this.#gains = kernel.reserve(this.#blocks.length * 2 ** stateCount * 4 * stateCount * 8);
    this.#fits = kernel.reserve(4 ** stateCount);
  }

  /**
   * Moves each node of the stage before `period` forward once. `winners` gives, per policy, the
   * node that it came from, or −1.
   */
  advance(period: number, winners: Int16Array): StageReport {
    const { run, bytes, doubles } = this.#kernel;
    const { stateCount, decisionCount, capacity, absorbingReward } = this.#problem;
    const policyCount = 2 ** stateCount;
    const limit = capacityLimit(capacity[period]);
    const gainBytes = 16 * stateCount;
    const nodes = range(policyCount).filter((node) => winners[node] >= 0);
    bytes.fill(1, this.#fits, this.#fits + nodes.length * policyCount);

    let gains = this.#gains;
    for (const { chain, nodes: layers, rewards, lastRewards, exits } of this.#blocks) {
      const table = period === decisionCount - 1 ? lastRewards : rewards;
      nodes.forEach((node, rank) => {
        let people = chain.initial;
        if (period === 0) run.weigh(0, chain.address, people, table, gains);
        else {
          const before = layers[(period - 1) & 1] + winners[node] * chain.peopleBytes;
          people = layers[period & 1] + node * chain.peopleBytes;
          run.advance(
            0,
            chain.address,
            period > 1 ? before : chain.initial,
            node,
            people,
            table,
            gains,
          );
        }
        gains += gainBytes;
        if (absorbingReward !== 0) {
          run.weigh(0, chain.address, people, exits, gains);
          gains += gainBytes;
        }
        run.strikeOverflowing(chain.address, people, limit, this.#fits + rank * policyCount);
      });
    }
    return {
      gains: doubles.slice(this.#gains / 8, gains / 8),
      fits: bytes.slice(this.#fits, this.#fits + nodes.length * policyCount),
    };
  }

  /** The evaluator's verdict on each block, with its share of the value. */
  score(strategy: Strategy): BlockScore[] {
    return this.#blocks.map(({ problem }) => {
      const { value, feasible } = evaluate(problem, strategy);
      return { value, feasible };
    });
  }
}
