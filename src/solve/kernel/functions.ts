/** A byte offset in a kernel's memory. Where one is optional, 0 is none. */
export type Address = number;

/** 1 for single precision, 0 for double. */
export type Precision = 0 | 1;

/** Documented where they are written, in ./assembly. Without a precision they are in double. */
export interface KernelFunctions {
  memory: WebAssembly.Memory;
  heapStart(): Address;

  advance(
    period: Address,
    people: Address,
    policy: Address,
    next: Address,
    table: Address,
    gains: Address,
  ): void;
  weigh(period: Address, people: Address, table: Address, gains: Address): void;
  moveServed(period: Address, served: Address, next: Address): void;
  fits(period: Address, people: Address, policy: Address): 0 | 1;
  findOverrun(period: Address, people: Address, policy: Address): number;
  strikeOverflowing(
    period: Address,
    people: Address,
    policies: Address,
    count: number,
    fits: Address,
  ): void;

  earn(period: Address, table: Address, reward: number, cost: number, exit: number): void;
  addExpected(period: Address, later: Address, table: Address): void;
  charge(period: Address, prices: Address, table: Address): void;
  takeBest(period: Address, table: Address, cares: Address, worth: Address): void;
  subtractWorth(period: Address, worth: Address, table: Address): void;
  addWorth(period: Address, people: Address, worth: Address, sum: Address): void;
  addArrivalsWorth(period: Address, later: Address, sum: Address): void;
  clearMarket(
    period: Address,
    table: Address,
    people: Address,
    mix: Address,
    prices: Address,
    pace: number,
    served: Address,
    turn: number,
  ): void;
  mostCellGain(
    period: Address,
    cell: number,
    table: Address,
    fewest: Address,
    most: Address,
    share: number,
    served: Address,
  ): number;

  listingBytes(stateCount: number, careCount: number): number;
  openListing(
    single: Precision,
    listing: Address,
    period: Address,
    people: Address,
    gains: Address,
    base: number,
    before: Address,
    isHeld: boolean,
    share: number,
  ): void;
  nextPolicy(single: Precision, listing: Address, floor: number, found: Address): number;

  fill(numbers: Address, value: number, bytes: number): void;
  addScaled(sum: Address, factor: number, terms: Address, bytes: number): void;
  raiseToZero(numbers: Address, bytes: number): void;
  sumOf(numbers: Address, bytes: number): number;
  largestOf(numbers: Address, bytes: number): number;
  sumOfLargest(rows: Address, sign: number, bytes: number, rowBytes: number): number;
  adamSteps(
    slopes: Address,
    moments: Address,
    bytes: number,
    count: number,
    size: number,
    noise: number,
  ): void;
  /** A limit is one resource in one scenario. */
  scenarioOf(limit: number): number;
  resourceOf(limit: number): number;
}
