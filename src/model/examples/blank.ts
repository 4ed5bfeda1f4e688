import { parseModel } from '../parseModel.ts';
import type { Model } from '../types.ts';

const NOBODY_MOVES = {
  transitions: [
    [1, 0, 0],
    [0, 1, 0],
  ],
  rewards: [1, 1],
};

/** Where a model of the user's own starts. */
export const BLANK: Model = parseModel({
  format: 'headroom-model',
  version: 1,
  title: 'Untitled model',
  states: ['Group 1', 'Group 2'],
  absorbingState: 'Death',
  population: 200,
  initialMix: [100, 100],
  periods: 13,
  capacity: 100,
  recipe: {
    kind: 'noise',
    nominal: { regular: NOBODY_MOVES, special: NOBODY_MOVES },
    count: 100,
    seed: 1,
    noise: 0.1,
    finalRewards: 'mean',
  },
});
