import type { Extent } from '../../search/extent.ts';
import type { Prices } from '../../search/prices.ts';
import type { Valuation } from '../../search/valuation.ts';
import { Choices } from './choices.ts';
import { Descent } from './descent.ts';
import type { Linking, LinkStep } from '../linking.ts';
import { Ranges } from './ranges.ts';
import { choiceCount, type Shape } from '../shape.ts';

/** The linked bound in which each state takes a care alone, and the capacity has prices. */
export class StateLinking implements Linking {
  readonly #ranges: Ranges;
  readonly #descent: Descent;
  readonly #gains: Float64Array;

  constructor(valuation: Valuation, shape: Shape, extent: Extent, prices: Prices) {
    const { space } = valuation;
    this.#ranges = new Ranges(space, shape, extent);
    const choices = new Choices(space, shape, this.#ranges);
    this.#descent = new Descent(valuation, prices, choices, shape, extent);
    this.#gains = new Float64Array(choiceCount(shape));
  }

  beginAtRoot(): Generator<void> {
    return this.#ranges.fill();
  }

  *take(step: LinkStep): Generator<void, Float64Array> {
    if (step.kind === 'step') yield* this.#descent.step(step.shares, step.sizes);
    const shares = step.kind === 'step' && step.scoring === 'running' ? step.shares : undefined;
    yield* this.#descent.score(this.#gains, shares);
    return this.#gains;
  }
}
