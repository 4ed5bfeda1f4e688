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
import { Choices } from './choices.ts';
import { Descent } from './descent.ts';
import { Narrowing } from './narrowing.ts';
import { Ranges } from './ranges.ts';
import { choiceCount, type Shape } from './shape.ts';

export type LinkErrand =
  | { kind: 'survey'; first: number; end: number; incumbent: Strategy }
  | { kind: 'ranges'; shape: Shape }
  /** `verdicts` are those of all linkers on the period last narrowed. */
  | { kind: 'narrow' | 'score'; verdicts?: Float64Array }
  | { kind: 'step'; shares: Float32Array; sizes: number[]; scoresAll: boolean };

/** Sums over a linker's scenarios, which add up to those over all. */
export interface Tally {
  /** Per choice; from narrowing, a verdict per policy. */
  gains: Float64Array;
  /** Per decision period: the capacity at its price. */
  capacityWorth: Float64Array;
  /** Per decision period, from a survey: by how much the priced bound overrates the incumbent, and its people. */
  slack: Float64Array;
  people: Float64Array;
}

const NONE = new Float64Array();
const NO_TALLY: Tally = { gains: NONE, capacityWorth: NONE, slack: NONE, people: NONE };

/** One worker's part in the linked bound: a block of scenarios. */
export class Linker extends Sliced<LinkErrand, Tally> {
  readonly #kernel: Kernel;
  readonly #problem: Problem;
  readonly #extent: Extent;
  #priced: { valuation: Valuation; prices: Prices } | undefined;
  #linked: { shape: Shape; descent: Descent; narrowing: Narrowing | undefined } | undefined;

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
      const { shape } = errand;
      const ranges = new Ranges(valuation.space, shape, this.#extent);
      const choices = new Choices(valuation.space, shape, ranges);
      const narrowing =
        shape.narrowed > 0 ? new Narrowing(valuation.space, ranges, choices) : undefined;
      this.#linked = {
        shape,
        narrowing,
        descent: new Descent(valuation, prices, choices, shape, this.#extent),
      };
      yield* ranges.fill();
      return NO_TALLY;
    }
    if (!this.#linked) throw new Error('A linker needs its ranges first.');
    const { shape, narrowing, descent } = this.#linked;
    if (errand.kind === 'step') yield* descent.step(errand.shares, errand.sizes);
    else if (errand.verdicts) narrowing?.close(errand.verdicts);
    if (errand.kind === 'narrow' && narrowing)
      return { ...NO_TALLY, gains: yield* narrowing.narrow() };

    const gains = new Float64Array(choiceCount(shape));
    yield* descent.score(
      gains,
      errand.kind === 'step' && !errand.scoresAll ? errand.shares : undefined,
    );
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
      people: allowances.map(
        (_, period) => share * kernel.run.sumOf(path.level(period).people, chain.peopleBytes),
      ),
    };
  }
}
