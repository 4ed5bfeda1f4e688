import { range } from '../../../model/vectors.ts';
import { load, type Code } from '../../kernel/tailored/instructions.ts';
import { Layout } from '../../kernel/tailored/layout.ts';
import type { Structure } from '../../kernel/tailored/tailor.ts';
import type { Writer } from '../../kernel/tailored/writer.ts';

/** In a list: the address of a policy's record, and its loss. */
export const ENTRY_BYTES = 8;

/**
 * Where each part of a "stage" lies: one linked period, in single precision. The next period's
 * stage lies `bytes` further on. Parts with several places have one per state, cell or taker.
 */
export class StageLayout extends Layout {
  readonly structure: Structure;
  readonly states: number[];
  readonly cares: number[];
  /** A policy's code has so many bits for each state's care. */
  readonly careBits: number;

  /** Rows: what one person earns, and gains over what they are taken to be worth. */
  readonly rewards: number[];
  readonly table: number[];
  readonly worth: number[];
  readonly fewest: number[];
  readonly most: number[];
  /** Rows: the change in worth, and Adam's memory for it. */
  readonly change: number[];
  readonly mean: number[];
  readonly square: number[];
  /** The first of the rows in `TAKER_ROWS`. */
  readonly taker: number[];

  /** Addresses. */
  readonly chances: number;
  readonly arrivals: number;
  /** Numbers. No scenario's ranges and arrivals add up to more than the `crowd`. */
  readonly crowd: number;
  readonly perPerson: number[];
  readonly perUnit: number[];
  /** Numbers: a cell's share, what its best head counts gain, and the size of that sum's terms. */
  readonly shares: number[];
  readonly gains: number[];
  readonly sizes: number[];
  /** Lists: the open policies, and those of them to which no other adds care. */
  readonly open: number;
  readonly covers: number;
  /** Within a list: its end, per state 0 if the first care may stand in and else −∞, and its entries. */
  readonly list: { end: number; standIns: number[]; entries: number };

  constructor(structure: Structure) {
    super();
    const { stateCount, careCount, rowBytes, takers } = structure;
    const cellCount = stateCount * careCount;
    this.structure = structure;
    [this.states, this.cares] = [range(stateCount), range(careCount)];
    this.careBits = Math.ceil(Math.log2(careCount));
    [this.rewards, this.table] = range(2).map(() => this.add(cellCount, rowBytes));
    [this.worth, this.fewest, this.most, this.change, this.mean, this.square] = range(6).map(() =>
      this.add(stateCount, rowBytes),
    );
    this.taker = this.add(takers.length, Object.keys(TAKER_ROWS).length * rowBytes);
    [this.chances, this.arrivals, this.crowd] = this.add(3, 4);
    [this.perPerson, this.perUnit] = range(2).map(() => this.add(takers.length, 4));
    [this.shares, this.gains, this.sizes] = range(3).map(() => this.add(cellCount, 4));
    const standIns = this.states.map((state) => 4 + 4 * state);
    this.list = { end: 0, standIns, entries: 4 + 4 * stateCount };
    [this.open, this.covers] = this.add(
      2,
      this.list.entries + ENTRY_BYTES * careCount ** stateCount,
    );
    this.bytes = 64 * Math.ceil(this.bytes / 64);
  }

  cell(state: number, care: number): number {
    return state * this.cares.length + care;
  }

  /** Per care: what one person in a state is expected to have of the `later` worths. */
  expected(writer: Writer, chances: Code, later: Code[], state: number): Code[] {
    const { moves, careCount, rowBytes } = this.structure;
    return this.cares.map((care) => {
      const terms = moves.flatMap(({ source, target }, move): [Code, Code][] =>
        source === state
          ? [[load(chances, (move * careCount + care) * rowBytes), later[target]]]
          : [],
      );
      return writer.vector(writer.sumProducts(terms));
    });
  }
}

/**
 * Of a cell that takes a resource: what its best head count takes, how much of that is above the
 * fewest, what that gains per unit, and how much the policies cut off at their shares.
 */
export const TAKER_ROWS = { use: 0, extra: 1, ratio: 2, cut: 3 };
