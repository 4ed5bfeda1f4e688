import { rowOf, type Problem } from '../../model/problem.ts';
import type { Address, Kernel, Precision } from './kernel.ts';
import type { Moves } from './moves.ts';

/** A problem's moves in a kernel's memory, with scenarios innermost. */
export class PackedChain {
  readonly kernel: Kernel;
  readonly single: Precision;
  readonly address: Address;
  /** Numbers per row: the scenarios, and padding up to two registers. */
  readonly rowLength: number;
  readonly rowBytes: number;
  /** The size of one node's occupancy: a row per state. */
  readonly peopleBytes: number;
  /** The size of one period's gain table: a row per state and action. */
  readonly tableBytes: number;
  /** The first period's occupancy. */
  readonly initial: Address;
  readonly #problem: Problem;

  constructor(kernel: Kernel, problem: Problem, moves: Moves, single: Precision = 0) {
    const { stateCount, scenarioCount, transitions } = problem;
    const numberBytes = single ? 4 : 8;
    const padTo = (kernel.simd ? 32 : 16) / numberBytes;
    this.kernel = kernel;
    this.single = single;
    this.#problem = problem;
    this.rowLength = Math.ceil(scenarioCount / padTo) * padTo;
    this.rowBytes = this.rowLength * numberBytes;
    this.peopleBytes = stateCount * this.rowBytes;
    this.tableBytes = 2 * this.peopleBytes;

    const probabilities = kernel.reserve(2 * moves.source.length * this.rowBytes);
    const rows = this.view(probabilities, 2 * moves.source.length);
    for (let lane = 0; lane < this.rowLength; lane++) {
      // Padding repeats the first scenario, so it overflows only when a real one does.
      const scenario = lane < scenarioCount ? lane : 0;
      for (let row = 0; row < 2 * moves.source.length; row++) {
        const from = rowOf(problem, scenario, row & 1, moves.source[row >> 1]);
        rows[row * this.rowLength + lane] =
          transitions[from * (stateCount + 1) + moves.target[row >> 1]];
      }
    }

    this.initial = kernel.reserve(this.peopleBytes);
    const people = this.view(this.initial, stateCount);
    problem.initial.forEach((count, state) => {
      people.fill(count, state * this.rowLength, (state + 1) * this.rowLength);
    });

    const firstMove = new Int32Array(stateCount + 1);
    for (const to of moves.target) firstMove[to + 1]++;
    for (let state = 0; state < stateCount; state++) firstMove[state + 1] += firstMove[state];
    this.address = kernel.copyIn(
      Int32Array.of(
        stateCount,
        this.rowBytes,
        kernel.copyIn(firstMove),
        kernel.copyIn(moves.source),
        probabilities,
        kernel.copyIn(problem.arrivals),
        kernel.copyIn(problem.resourceUse),
      ),
    );
  }

  /** Valid until the kernel next allocates. */
  view(address: Address, rows: number): Float32Array | Float64Array {
    const numbers = this.single ? this.kernel.singles : this.kernel.doubles;
    const first = address / numbers.BYTES_PER_ELEMENT;
    return numbers.subarray(first, first + rows * this.rowLength);
  }

  /** A gain table whose entries are `entry(row, scenario)`, with `row` as in `rowOf`. */
  packTable(entry: (row: number, scenario: number) => number): Address {
    const { stateCount, scenarioCount } = this.#problem;
    const address = this.kernel.zeroed(this.tableBytes);
    const table = this.view(address, 2 * stateCount);
    for (let scenario = 0; scenario < scenarioCount; scenario++) {
      for (let cell = 0; cell < 2 * stateCount; cell++) {
        const row = rowOf(this.#problem, scenario, cell & 1, cell >> 1);
        table[cell * this.rowLength + scenario] = entry(row, scenario);
      }
    }
    return address;
  }
}
