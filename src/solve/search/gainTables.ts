import type { Address } from '../kernel/kernel.ts';
import type { PackedChain } from '../kernel/packedChain.ts';
import type { ScenarioMdp } from './scenarioMdp.ts';

/**
 * A node's score is its reward so far plus what the MDPs' values say that its people are worth.
 * A child's score is its parent's, plus the period's offset, plus a gain per state. The terms
 * telescope, so a whole strategy scores its exact value whatever the MDPs' values were.
 */
export class GainTables {
  readonly chain: PackedChain;
  rootScore = 0;
  readonly offsets: Float64Array;
  readonly #address: Address;

  /** Covers the first `periods` decision periods. */
  constructor(chain: PackedChain, periods: number) {
    this.chain = chain;
    this.offsets = new Float64Array(periods);
    this.#address = chain.kernel.zeroed(periods * chain.tableBytes);
  }

  at(period: number): Address {
    return this.#address + period * this.chain.tableBytes;
  }

  clear(): void {
    this.rootScore = 0;
    this.offsets.fill(0);
  }

  /** Enters the scenario that `mdp` holds, with the values that it now has. */
  add(scenario: number, mdp: ScenarioMdp): void {
    const { stateCount, initial } = mdp.problem;
    const { rowLength } = this.chain;
    const { doubles } = this.chain.kernel;
    this.rootScore += mdp.worth(0, initial);
    for (let period = 0; period < this.offsets.length; period++) {
      mdp.backUp(period);
      this.offsets[period] += mdp.constantAfter(period) - mdp.constants[period];
      const first = this.at(period) / 8 + scenario;
      for (let cell = 0; cell < 2 * stateCount; cell++) {
        const value = mdp.values[period * stateCount + (cell >> 1)];
        doubles[first + cell * rowLength] = mdp.actionValues[cell] - value;
      }
    }
  }
}
