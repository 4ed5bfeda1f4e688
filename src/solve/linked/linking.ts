import type { Address } from '../kernel/functions.ts';
import type { Extent } from '../search/extent.ts';
import type { Prices } from '../search/prices.ts';
import type { Valuation } from '../search/valuation.ts';
import { Choices } from './choices.ts';
import { Descent } from './descent.ts';
import { Narrowing } from './narrowing.ts';
import { Ranges } from './ranges.ts';
import { choiceCount, type Shape, type Span } from './shape.ts';
import type { WalkMemory } from './walkMemory.ts';

export type LinkStep =
  /** `verdicts` are those of all scenarios on the period last narrowed. */
  | { kind: 'narrow' | 'score'; verdicts?: Float64Array }
  | { kind: 'step'; shares: Float32Array; sizes: number[]; scoresAll: boolean };

/** The work on a linked bound in a block of scenarios. It changes the valuation's worths. */
export class Linking {
  readonly #ranges: Ranges;
  readonly #choices: Choices;
  readonly #narrowing: Narrowing | undefined;
  readonly #descent: Descent;
  readonly #gains: Float64Array;

  /** Only a shape by state needs the prices. */
  constructor(
    valuation: Valuation,
    shape: Shape,
    extent: Extent,
    { prices, memory }: { prices?: Prices; memory?: WalkMemory },
  ) {
    const { space } = valuation;
    this.#ranges = new Ranges(space, shape, extent);
    this.#choices = new Choices(space, shape, this.#ranges);
    this.#narrowing =
      shape.narrowed > 0 ? new Narrowing(space, this.#ranges, this.#choices, memory) : undefined;
    this.#descent = new Descent(valuation, prices, this.#choices, shape, extent);
    this.#gains = new Float64Array(choiceCount(shape));
  }

  /** Covers all plans, from the first period on. */
  beginAtRoot(): Generator<void> {
    return this.#ranges.fill();
  }

  /** Covers the plans that go on from these `people` with the choices that are `open`. */
  beginAt(span: Span, people: Address, open: Uint8Array): void {
    this.#ranges.widen(span);
    this.#choices.reopen(open);
    this.#narrowing?.restart(span, people);
    this.#descent.restart(span, people);
  }

  /**
   * Gives the gain per choice or, from narrowing, a verdict per policy. Both add up over blocks, and
   * last until the next step.
   */
  *take(step: LinkStep): Generator<void, Float64Array> {
    if (step.kind === 'step') yield* this.#descent.step(step.shares, step.sizes);
    else if (step.verdicts) this.#narrowing?.close(step.verdicts);
    if (step.kind === 'narrow' && this.#narrowing) return yield* this.#narrowing.narrow();
    const shares = step.kind === 'step' && !step.scoresAll ? step.shares : undefined;
    yield* this.#descent.score(this.#gains, shares);
    return this.#gains;
  }
}
