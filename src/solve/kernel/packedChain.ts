import {
  absorbedEarning,
  arrivalsAfter,
  arrivalsVary,
  chancesAt,
  costsAt,
  createPeople,
  finalWorth,
  hasArrivals,
  hasCosts,
  movesOf,
  rewardsAt,
} from '../../model/flow.ts';
import { capacityLimit, type Problem } from '../../model/problem.ts';
import { range } from '../../model/vectors.ts';
import type { Address, Precision } from './functions.ts';
import type { Kernel } from './kernel.ts';

export interface Packing {
  /** Scenarios `first` to `end` − 1, in place of all. */
  first?: number;
  end?: number;
  /** In single precision people can move and be weighed, and nothing else. */
  single?: Precision;
  /** Only the first so many decision periods. */
  periods?: number;
  /** In place of the problem's own. */
  allowed?: Uint8Array;
  /** By how much of itself a period's limits are raised. */
  leeway?: (period: number) => number;
}

/** The moves between states, as indices into the problem's, ordered by where they lead. */
export function innerMoves(problem: Problem): number[] {
  const { count, target } = movesOf(problem);
  return range(count)
    .filter((move) => target[move] < problem.stateCount)
    .sort((a, b) => target[a] - target[b]);
}

/** The place of one of the kernel's cells among the problem's, which lie by care first. */
export function problemCell({ stateCount, careCount }: Problem, cell: number): number {
  return (cell % careCount) * stateCount + Math.floor(cell / careCount);
}

/** A problem in a kernel's memory, with scenarios innermost. assembly/period.ts has the terms. */
export class PackedChain {
  readonly kernel: Kernel;
  readonly problem: Problem;
  readonly single: Precision;
  readonly firstScenario: number;
  readonly scenarioCount: number;
  /** Numbers per row: the scenarios, and padding up to two registers. */
  readonly rowLength: number;
  readonly rowBytes: number;
  readonly peopleBytes: number;
  readonly tableBytes: number;
  /** The first period's people. */
  readonly initial: Address;
  /** Per decision period. */
  readonly periods: Address[];
  /** Per decision period, for tailored code. There are no arrivals if nobody ever joins. */
  readonly chances: Address[] = [];
  readonly arrivals: Address[] = [];
  /** By period and resource. A problem without resources gets one that nothing takes. */
  readonly limits: number[][];
  readonly #allowed: Address;
  readonly #moves: number[];
  /** Per decision period: what someone who exits in it earns from then on. */
  readonly #absorbedWorth: Float64Array;

  constructor(kernel: Kernel, problem: Problem, packing: Packing = {}) {
    const { stateCount, careCount, decisionCount } = problem;
    const { first = 0, end = problem.scenarioCount, single = 0, periods = decisionCount } = packing;
    const numberBytes = single ? 4 : 8;
    const padTo = (kernel.simd ? 32 : 16) / numberBytes;
    this.kernel = kernel;
    this.problem = problem;
    this.single = single;
    this.firstScenario = first;
    this.scenarioCount = end - first;
    this.rowLength = Math.ceil(this.scenarioCount / padTo) * padTo;
    this.rowBytes = this.rowLength * numberBytes;
    this.peopleBytes = stateCount * this.rowBytes;
    this.tableBytes = careCount * this.peopleBytes;
    this.#moves = innerMoves(problem);
    this.#allowed = kernel.copyIn(packing.allowed ?? problem.allowed);
    this.#absorbedWorth = new Float64Array(decisionCount + 1);
    for (let period = decisionCount - 1; period >= 0; period--) {
      this.#absorbedWorth[period] =
        this.#absorbedWorth[period + 1] + absorbedEarning(problem, period + 1);
    }
    this.limits = range(periods).map((period) => {
      const factor = 1 + (packing.leeway?.(period) ?? 0);
      const limits = problem.capacity.map((profile) => factor * capacityLimit(profile[period]));
      return limits.length > 0 ? limits : [1];
    });
    this.initial = this.#pack(range(stateCount), () => problem.initial);
    this.periods = this.#packPeriods();
  }

  /** Valid until the kernel next allocates. */
  view(address: Address, rows: number): Float32Array | Float64Array {
    const numbers = this.single ? this.kernel.singles : this.kernel.doubles;
    const first = address / numbers.BYTES_PER_ELEMENT;
    return numbers.subarray(first, first + rows * this.rowLength);
  }

  /** From a chain of the same scenarios in another precision. Any further padding is 0. */
  copyRows(other: PackedChain, from: Address, to: Address, rows: number): void {
    const [source, target] = [other.view(from, rows), this.view(to, rows)];
    const length = Math.min(this.rowLength, other.rowLength);
    if (length < this.rowLength) target.fill(0);
    for (let row = 0, first = 0; row < rows; row++, first += other.rowLength)
      target.set(source.subarray(first, first + length), row * this.rowLength);
  }

  /** A byte per state, with a bit for each care that it may have. */
  allowedIn(period: number): Address {
    return this.#allowed + period * this.problem.stateCount;
  }

  /** What one person is worth in period T, weighted by scenario. */
  packFinalWorth(): Address {
    const { problem } = this;
    const worth = createPeople(problem);
    return this.#pack(range(problem.stateCount), (at) => finalWorth(problem, at, worth), true);
  }

  /** Fills `table` with what one person earns. An exit earns all the absorbing reward to come. */
  earn(period: number, table: Address, exit: number = this.#absorbedWorth[period]): void {
    const { discounts, costDiscounts, costWeight } = this.problem;
    const cost = hasCosts(this.problem) ? -costWeight * costDiscounts[period] : 0;
    this.kernel.run.earn(this.periods[period], table, discounts[period], cost, exit);
  }

  /** Fills `table` with what one person earns now and is expected to be worth `later`. */
  backUp(period: number, later: Address, table: Address): void {
    this.earn(period, table);
    this.kernel.run.addExpected(this.periods[period], later, table);
  }

  /** A row for each of `picks` among a scenario's numbers. */
  #pack(
    picks: number[],
    numbersOf: (scenario: number) => Float64Array,
    isWeighted = false,
  ): Address {
    const { rowLength, firstScenario, scenarioCount } = this;
    const address = this.kernel.reserve(picks.length * this.rowBytes);
    const rows = this.view(address, picks.length);
    for (let slot = 0; slot < rowLength; slot++) {
      // Padding repeats the first scenario with no weight, so it overruns only when a real one does.
      const scenario = firstScenario + (slot < scenarioCount ? slot : 0);
      const share = slot < scenarioCount ? this.problem.weights[scenario] : 0;
      const [numbers, factor] = [numbersOf(scenario), isWeighted ? share : 1];
      for (let row = 0; row < picks.length; row++)
        rows[row * rowLength + slot] = factor * numbers[picks[row]];
    }
    return address;
  }

  /** For each of the kernel's cells, its place among the problem's. */
  #cells(): number[] {
    const { stateCount, careCount } = this.problem;
    return range(stateCount * careCount).map((cell) => problemCell(this.problem, cell));
  }

  /** The chances, rewards, costs and exits of this period's stage. */
  #packStage(period: number): Address[] {
    const { problem } = this;
    const { count, source, target } = movesOf(problem);
    const { stateCount, careCount } = problem;
    const byCare = this.#moves.flatMap((move) =>
      range(careCount).map((care) => care * count + move),
    );
    const chances = this.#pack(byCare, (at) => chancesAt(problem, at, period));
    if (this.single) return [chances, 0, 0, 0];

    const cells = this.#cells();
    const table = (isNeeded: boolean, read: typeof rewardsAt): Address =>
      isNeeded ? this.#pack(cells, (at) => read(problem, at, period), true) : 0;
    const exits = new Float64Array(cells.length);
    const exitsAt: typeof rewardsAt = (_, scenario) => {
      const all = chancesAt(problem, scenario, period);
      for (let at = 0; at < all.length; at++) {
        if (target[at % count] === stateCount)
          exits[Math.floor(at / count) * stateCount + source[at % count]] = all[at];
      }
      return exits;
    };
    const costsCount = hasCosts(problem) && problem.costWeight !== 0;
    return [
      chances,
      table(true, rewardsAt),
      table(costsCount, costsAt),
      table(problem.absorbingReward !== 0, exitsAt),
    ];
  }

  #packPeriods(): Address[] {
    const { kernel, problem } = this;
    const { stateCount, careCount, stageOf, reviews } = problem;
    const { source, target } = movesOf(problem);
    const firstMove = new Int32Array(stateCount + 1);
    for (const move of this.#moves) firstMove[target[move] + 1]++;
    for (let state = 0; state < stateCount; state++) firstMove[state + 1] += firstMove[state];
    const cells = this.#cells();
    const use = problem.use.flatMap((perPerson) => cells.map((cell) => perPerson[cell]));
    const shared = [
      stateCount,
      careCount,
      this.limits[0].length,
      this.rowBytes,
      kernel.copyIn(firstMove),
      kernel.copyIn(Int32Array.from(this.#moves, (move) => source[move])),
      use.length > 0 ? kernel.copyIn(Float64Array.from(use)) : kernel.zeroed(8 * cells.length),
      Number(problem.neverWithdraw),
    ];
    const stages = new Map<number, Address[]>();
    const isJoined = hasArrivals(problem);
    let arrivals = [kernel.zeroed(this.rowBytes), 0];
    return this.limits.map((limits, period) => {
      const stage = stages.get(stageOf[period]) ?? this.#packStage(period);
      stages.set(stageOf[period], stage);
      if (isJoined && (period === 0 || arrivalsVary(problem))) {
        arrivals = [
          this.#pack(range(stateCount), (at) => arrivalsAfter(problem, at, period)),
          this.rowBytes,
        ];
      }
      this.chances.push(stage[0]);
      if (isJoined) this.arrivals.push(arrivals[0]);
      const own = [
        kernel.copyIn(Float64Array.from(limits)),
        this.allowedIn(period),
        reviews[period],
      ];
      return kernel.copyIn(Int32Array.from([...shared, ...stage, ...arrivals, ...own]));
    });
  }
}
