import type { Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import type { Kernel } from '../kernel/kernel.ts';
import { ExactPath } from '../search/exactPath.ts';
import { extentOf, type Extent } from '../search/extent.ts';
import { findPrices } from '../search/pricer.ts';
import { Prices } from '../search/prices.ts';
import { SearchSpace } from '../search/searchSpace.ts';
import { Valuation, type WorthBlock } from '../search/valuation.ts';
import { Sliced } from '../slices.ts';
import type { Linking, LinkStep } from './linking.ts';
import { PolicyLinking, singleError } from './byPolicy/policyLinking.ts';
import type { Shape } from './shape.ts';
import { StateLinking } from './byState/stateLinking.ts';

export type LinkErrand =
  | { kind: 'survey'; first: number; end: number; incumbent: Strategy }
  | { kind: 'ranges'; shape: Shape }
  | LinkStep;

/** Sums over a linker's scenarios, which add up to those over all. */
export interface Tally {
  /** Per choice; from narrowing, a verdict per policy. */
  gains: Float64Array;
  /** Per decision period: the capacity at its price. */
  capacityWorth: Float64Array;
  /** Per decision period, from a survey: by how much the priced bound overrates the incumbent, and its people. */
  slack: Float64Array;
  people: Float64Array;
  /** And what single precision would add to its allowance. */
  singleError: Float64Array;
}

const NONE = new Float64Array();
const NO_TALLY: Tally = {
  gains: NONE,
  capacityWorth: NONE,
  slack: NONE,
  people: NONE,
  singleError: NONE,
};

/** One worker's part in the linked bound: a block of scenarios. */
export class Linker extends Sliced<LinkErrand, Tally> {
  readonly #kernel: Kernel;
  readonly #problem: Problem;
  readonly #extent: Extent;
  #priced: { valuation: Valuation; prices: Prices } | undefined;
  #linking: Linking | undefined;

  constructor(kernel: Kernel, problem: Problem) {
    super();
    this.#kernel = kernel;
    this.#problem = problem;
    this.#extent = extentOf(problem);
  }

  worths(): WorthBlock | undefined {
    return this.#priced?.valuation.toBlock();
  }

  protected *run(errand: LinkErrand): Generator<void, Tally> {
    if (errand.kind === 'survey') return yield* this.#survey(errand);
    if (!this.#priced) throw new Error('A linker needs its survey first.');
    const { valuation, prices } = this.#priced;
    if (errand.kind === 'ranges') {
      this.#linking = errand.shape.isByPolicy
        ? new PolicyLinking(valuation, errand.shape, this.#extent)
        : new StateLinking(valuation, errand.shape, this.#extent, prices);
      yield* this.#linking.beginAtRoot();
      return NO_TALLY;
    }
    if (!this.#linking) throw new Error('A linker needs its ranges first.');
    const gains = yield* this.#linking.take(errand);
    return { ...NO_TALLY, gains, capacityWorth: valuation.allowances };
  }

  *#survey({ first, end, incumbent }: LinkErrand & { kind: 'survey' }): Generator<void, Tally> {
    const space = new SearchSpace(this.#kernel, this.#problem, { first, end });
    const [valuation, prices] = [new Valuation(space), new Prices(space)];
    yield* findPrices(prices, valuation, new Valuation(space), this.#extent);
    this.#priced = { valuation, prices };

    const { kernel, chain, problem } = space;
    const path = new ExactPath(valuation);
    path.adopt(valuation);
    const scores = path.follow(incumbent);
    const { allowances } = valuation;
    const share = chain.scenarioCount / problem.scenarioCount / chain.rowLength;
    return {
      gains: NONE,
      capacityWorth: allowances,
      slack: allowances.map((_, period) => Math.max(0, scores[period] - scores[period + 1])),
      singleError: allowances.map((_, period) => singleError(valuation, period, this.#extent)),
      people: allowances.map(
        (_, period) => share * kernel.run.sumOf(path.level(period).people, chain.peopleBytes),
      ),
    };
  }
}
