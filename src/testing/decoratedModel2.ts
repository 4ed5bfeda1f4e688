import { parseModel } from '../model/parseModel.ts';
import { createRandom } from '../model/random.ts';
import type { Model } from '../model/types.ts';
import { AWKWARD_NAMES } from './decoratedModel.ts';
import { randomFile2 } from './randomModel2.ts';

/** `randomFile2` with awkward names, and by turns the fields that no solver reads. */
export function decoratedModel2(seed: number): Model {
  const random = createRandom(seed, 0xf11f);
  const unused = [...AWKWARD_NAMES, 'constructor', 'rest'];
  const name = (): string => unused.splice(Math.floor(random() * unused.length), 1)[0];
  const maybe = <T>(value: T): T | undefined => (random() < 0.5 ? value : undefined);
  const file = randomFile2(seed, { name });
  const left = { care: file.cares[1], state: file.states[0], to: maybe(file.absorbingState) };
  const slider = { min: 0, max: 2 };
  return parseModel({
    ...file,
    title: name(),
    resources: file.resources?.map((resource) => ({
      ...resource,
      unit: maybe('=£'),
      fromCosts: maybe(maybe(true)),
      laterCapacity: Array.isArray(resource.capacity) ? maybe([7, 1e-7]) : undefined,
    })),
    parameters: {
      ...file.parameters,
      constructor: {
        value: 1,
        distribution: 'gamma',
        sd: 0.1,
        label: name(),
        source: name(),
        slider,
      },
      signed: maybe('=-1 / 4'),
      rising: maybe('MIN(1,period)'),
    },
    units: maybe({ reward: name(), period: 'quarter', cost: '€' }),
    priority: maybe(file.states.toReversed()),
    expertRules: maybe([{ left, relation: '<=', right: random(), label: name() }]),
    notes: maybe(name()),
  });
}
