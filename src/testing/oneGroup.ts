import { parseModel } from '../model/parseModel.ts';
import type { Model } from '../model/types.ts';

/** One group, of which a share `stays` each period. Special care earns 3 and regular care 1. */
export function staying(stays: number): object {
  const transitions = [[stays, 1 - stays]];
  return { regular: { transitions, rewards: [1] }, special: { transitions, rewards: [3] } };
}

/** Ten people and two decisions: small enough to work out with a pencil. */
export function oneGroupModel(fields: object): Model {
  return parseModel({
    format: 'headroom-model',
    version: 1,
    title: 'One group',
    states: ['Ill'],
    absorbingState: 'Gone',
    population: 10,
    initialMix: [1],
    periods: 3,
    capacity: [10, 5],
    ...fields,
  });
}
