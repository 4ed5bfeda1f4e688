import type { Input } from '../../analyze/uncertainty/inputs.ts';
import type { Model } from '../../model/types.ts';

/** In lower case, for use in a sentence. */
export function inputName({ states, absorbingState }: Model, input: Input): string {
  switch (input.kind) {
    case 'transition': {
      const [from, to] = [states[input.state], states[input.to] ?? absorbingState];
      const move = input.state === input.to ? `staying in ${from}` : `${from} → ${to}`;
      return `chance of ${move} under ${input.care} care`;
    }
    case 'reward':
      return `worth of ${states[input.state]} under ${input.care} care`;
    case 'finalReward':
      return `worth of ending in ${states[input.state]}`;
    case 'arrivals':
      return `number of arrivals in ${states[input.state]}`;
    case 'initialMix':
      return `starting share of ${states[input.state]}`;
    case 'absorbingReward':
      return `worth of ${absorbingState}`;
    case 'discountRate':
      return 'discount rate';
  }
}
