import { sum } from './vectors.ts';

/** The moves that some care, period and scenario allows, by origin and then by destination. */
export interface Moves {
  count: number;
  /** State i's moves run from `first[i]` up to `first[i + 1]`. */
  first: Int32Array;
  source: Int32Array;
  /** S is the absorbing state. */
  target: Int32Array;
}

/**
 * A model's numbers in every scenario. Periods with the same numbers share a stage.
 * Only `expand/` writes this layout, and everything else reads it through `flow.ts`.
 */
export interface Chain {
  scenarioCount: number;
  moves: Moves;
  stageCount: number;
  /** By scenario, stage, care and move. */
  chances: Float64Array;
  /** By scenario, stage, care and state, with the counting convention and the moves' own included. */
  rewards: Float64Array;
  /** Like `rewards`, or empty in a model without costs. */
  costs: Float64Array;
  /** By scenario and state. */
  finalRewards: Float64Array;
  /** By scenario, by decision period if `arrivalsByPeriod`, and by state. */
  arrivals: Float64Array;
  arrivalsByPeriod: boolean;
}

const TABLES = ['chances', 'rewards', 'costs', 'finalRewards', 'arrivals'] as const;

function mapTables(
  chain: Chain,
  scenarioCount: number,
  fill: (table: Float64Array, scenario: (index: number) => Float64Array, size: number) => void,
): Chain {
  const mapped = { ...chain, scenarioCount };
  for (const name of TABLES) {
    const size = chain[name].length / chain.scenarioCount;
    mapped[name] = new Float64Array(scenarioCount * size);
    fill(mapped[name], (index) => chain[name].subarray(index * size, (index + 1) * size), size);
  }
  return mapped;
}

export function pickFromChain(chain: Chain, scenarios: readonly number[]): Chain {
  return mapTables(chain, scenarios.length, (table, scenario, size) => {
    scenarios.forEach((index, at) => table.set(scenario(index), at * size));
  });
}

export function meanOfChain(chain: Chain, weights: Float64Array): Chain {
  const total = sum(weights);
  return mapTables(chain, 1, (table, scenario) => {
    weights.forEach((weight, index) => {
      const numbers = scenario(index);
      for (let at = 0; at < table.length; at++) table[at] += (weight / total) * numbers[at];
    });
  });
}

/** The buffers that hold nearly all of a chain, for sizing caches and for transfers. */
export function chainTables(chain: Chain): Float64Array[] {
  return TABLES.map((name) => chain[name]);
}
