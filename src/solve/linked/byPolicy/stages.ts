import type { Problem } from '../../../model/problem.ts';
import { range } from '../../../model/vectors.ts';
import type { Address } from '../../kernel/functions.ts';
import type { Kernel } from '../../kernel/kernel.ts';
import { PackedChain, problemCell } from '../../kernel/packedChain.ts';
import { structureOf, tailor, type Tailored, type Writers } from '../../kernel/tailored/tailor.ts';
import { allPolicies } from '../../policyBits.ts';
import type { Extent } from '../../search/extent.ts';
import type { SearchSpace } from '../../search/searchSpace.ts';
import { SINGLE_ROUNDING } from '../../search/single/singlePrecision.ts';
import { writeFillTable, writePassBack, writeStepForward } from './descentCode.ts';
import { writeCut } from './knapsackCode.ts';
import { StageLayout } from './stageLayout.ts';
import { writeLargestSum, writeMiddles, writeWalk } from './walkCode.ts';

const WRITERS = {
  walk: writeWalk,
  largestSum: writeLargestSum,
  fillMiddles: writeMiddles,
  fillTable: writeFillTable,
  passBack: writePassBack,
  stepForward: writeStepForward,
};

/** What a policy takes of one resource. */
export interface Demand {
  /** A number per state: what one person takes, and that negated. And the largest. */
  uses: Address;
  negatedUses: Address;
  largestUse: number;
  /** For the two kinds of cut, which it lacks if it takes none. */
  takers: Address;
  lose?: Tailored;
  serve?: Tailored;
}

export interface Policy {
  cares: number[];
  cells: number[];
  /** As a walk reads it. */
  record: Address;
  demands: Demand[];
}

/** More than the relative error of one step of a walk, or of one gain. */
export function stepError({ stateCount }: Problem, { roundings }: Extent): number {
  return (roundings + 4 * stateCount + 12) * SINGLE_ROUNDING;
}

function writersFor(layout: StageLayout): Writers<string> {
  const writers: Writers<string> = {};
  for (const [name, write] of Object.entries(WRITERS))
    writers[name] = (writer) => write(writer, layout);
  for (const count of layout.states.map((state) => state + 1)) {
    writers[`lose${count}`] = (writer) => writeCut(writer, layout, count, false);
    writers[`serve${count}`] = (writer) => writeCut(writer, layout, count, true);
  }
  return writers;
}

/** The linked periods in single precision, with the code that works on them. */
export class Stages {
  readonly kernel: Kernel;
  readonly chain: PackedChain;
  readonly layout: StageLayout;
  readonly run: Record<keyof typeof WRITERS, Tailored>;
  readonly policies: Policy[];
  readonly error: number;
  readonly #first: Address;

  /** There is one stage more than the `horizon`, for the worths after it. */
  constructor(space: SearchSpace, horizon: number, extent: Extent) {
    const { kernel, problem, chain: exact } = space;
    this.kernel = kernel;
    this.error = stepError(problem, extent);
    this.chain = new PackedChain(kernel, problem, {
      first: exact.firstScenario,
      end: exact.firstScenario + exact.scenarioCount,
      single: 1,
      periods: horizon,
      leeway: () => this.error,
    });
    this.layout = new StageLayout(structureOf(this.chain));
    const run = tailor(this.chain, writersFor(this.layout));
    this.run = run as Stages['run'];
    this.policies = allPolicies(problem).map((cares) => this.#describe(cares, run));
    this.#first = kernel.zeroed((horizon + 1) * this.layout.bytes);
    for (const period of range(horizon)) this.#pack(space, period);
  }

  at(period: number): Address {
    return this.#first + period * this.layout.bytes;
  }

  #useOf(resource: number, cell: number): number {
    const { problem } = this.chain;
    return problem.use[resource][problemCell(problem, cell)];
  }

  #describe(cares: number[], run: Record<string, Tailored>): Policy {
    const { kernel, layout } = this;
    const cells = cares.map((care, state) => layout.cell(state, care));
    const flags = cares.flatMap((own) => layout.cares.slice(1).map((care) => Number(care === own)));
    const record = kernel.copyIn(Float32Array.of(0, ...flags));
    kernel.integers[record / 4] = cares.reduceRight(
      (code, care) => (code << layout.careBits) | care,
    );
    const demands = this.chain.problem.use.map((_, resource) => {
      const uses = Float32Array.from(cells, (cell) => this.#useOf(resource, cell));
      const takers = layout.taker.filter((_, at) => {
        const taker = layout.structure.takers[at];
        return taker.resource === resource && cells.includes(taker.cell);
      });
      return {
        uses: kernel.copyIn(uses),
        negatedUses: kernel.copyIn(uses.map((use) => -use)),
        largestUse: Math.max(...uses),
        takers: kernel.copyIn(Int32Array.from(takers)),
        lose: run[`lose${takers.length}`],
        serve: run[`serve${takers.length}`],
      };
    });
    return { cares, cells, record, demands };
  }

  #pack({ chain: exact, spareTable }: SearchSpace, period: number): void {
    const { kernel, chain, layout } = this;
    const stage = this.at(period);
    exact.earn(period, spareTable);
    chain.copyRows(exact, spareTable, stage + layout.rewards[0], layout.rewards.length);
    kernel.integers[(stage + layout.chances) / 4] = chain.chances[period];
    kernel.integers[(stage + layout.arrivals) / 4] = chain.arrivals[period] ?? 0;
    layout.structure.takers.forEach(({ resource, cell }, taker) => {
      const use = this.#useOf(resource, cell);
      // Rounded down, so that nothing is cut that fits.
      kernel.singles[(stage + layout.perPerson[taker]) / 4] = use * (1 - this.error);
      kernel.singles[(stage + layout.perUnit[taker]) / 4] = 1 / use;
    });
  }
}
