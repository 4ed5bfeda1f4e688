import { parseModel } from '../parseModel.ts';
import { USUAL_CARES, USUAL_RESOURCE, type Model } from '../types.ts';

const [FIRST, LATER] = USUAL_CARES;

/** Where a model of the user's own starts. Nobody moves, and special care is the same as regular. */
export const BLANK: Model = parseModel({
  format: 'headroom-model',
  version: 2,
  title: 'Untitled model',
  states: ['Group 1', 'Group 2'],
  cares: USUAL_CARES,
  population: 200,
  initialMix: [100, 100],
  periods: 13,
  resources: [{ name: USUAL_RESOURCE, capacity: 100, use: { [LATER]: 1 } }],
  estimates: { cares: { [FIRST]: { rewards: { 'Group 1': 1, 'Group 2': 1 } } } },
  recipe: { kind: 'noise', count: 100, seed: 1, noise: 0.1, paired: true, finalRewards: 'mean' },
  planKind: 'list',
});
