import { range } from '../../../model/vectors.ts';
import { VECTOR_BYTES } from '../../kernel/tailored/instructions.ts';
import { Layout } from '../../kernel/tailored/layout.ts';
import type { Structure } from '../../kernel/tailored/tailor.ts';

/** The limits in which grandchildren are checked: those that were overrun last at their depth. */
export const SUSPECTS = 8;
/** A number for each of them. */
export const SUSPECTED_BYTES = 4 * SUSPECTS;
/** Per move and care: its chance in the suspects, and then a register of gains, by next care. */
export const FLOW_BYTES = SUSPECTED_BYTES + VECTOR_BYTES;
/** Per care in a slot: what it takes of the suspects, and then how far it is below the best care. */
export const OPTION_BYTES = SUSPECTED_BYTES + VECTOR_BYTES;
/** In an entry, the policy follows its gain. */
export const POLICY_AT = 4;
const MOST_ENTRIES = 256;

/** Where each part of a "lookout" lies: what a node at one depth knows of the next period. */
export class LookoutLayout extends Layout {
  readonly structure: Structure;
  readonly entryBytes: number;
  readonly entryCount: number;
  /** Suspected: the offset of its scenario in a row, and its limit. */
  readonly places: number;
  readonly limits: number;
  /** Suspected, per state: the node's people, and those who join. Per cell: what one person takes. */
  readonly counts: number[];
  readonly joining: number[];
  readonly perPerson: number[];
  readonly flows: number;
  /** Per cell of the child, a register by next care: what those who join gain, less much if it may not follow. */
  readonly starts: number[];
  /** The states are searched in the order of their slots. Per slot: its options. */
  readonly slots: number[];
  /** Per state: the offset of its slot. Per slot: its state. */
  readonly slotOf: number[];
  readonly stateOf: number[];
  /** The entry at hand, and those of the child that was last looked at. */
  readonly entry: number;
  readonly entries: number;
  /** A number: the bytes of those. */
  readonly listed: number;

  constructor(structure: Structure) {
    super();
    const { stateCount, careCount, moves } = structure;
    this.structure = structure;
    this.entryBytes = VECTOR_BYTES * Math.ceil((POLICY_AT + stateCount) / VECTOR_BYTES);
    this.entryCount = Math.min(MOST_ENTRIES, careCount ** stateCount);
    [this.places, this.limits] = this.add(2, SUSPECTED_BYTES);
    [this.counts, this.joining] = range(2).map(() => this.add(stateCount, SUSPECTED_BYTES));
    this.perPerson = this.add(stateCount * careCount, SUSPECTED_BYTES);
    [this.flows] = this.add(1, moves.length * careCount * FLOW_BYTES);
    this.starts = this.add(stateCount * careCount, VECTOR_BYTES);
    this.slots = this.add(stateCount, careCount * OPTION_BYTES);
    [this.entry, this.entries] = this.add(1 + this.entryCount, this.entryBytes);
    [this.slotOf, this.stateOf] = range(2).map(() => this.add(stateCount, 4));
    [this.listed] = this.add(1, 4);
  }

  flow(move: number, care: number): number {
    return this.flows + (move * this.structure.careCount + care) * FLOW_BYTES;
  }
}
