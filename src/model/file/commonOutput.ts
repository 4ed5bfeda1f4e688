import type { Model } from '../types.ts';
import type { commonFields } from './fields.ts';

type Common = Pick<Model, keyof typeof commonFields>;
type Opening = Pick<
  Common,
  'title' | 'states' | 'absorbingState' | 'population' | 'initialMix' | 'periods'
>;

/** The fields that open a file of either version. */
export function openingFields(model: Model): Opening {
  const { title, states, absorbingState, population, initialMix, periods } = model;
  return { title, states, absorbingState, population, initialMix, periods };
}

/** The other fields that both versions share, unless they are at their defaults. */
export function settingFields(model: Model): Partial<Omit<Common, keyof Opening>> {
  const { units, priority, notes, source, question } = model;
  return {
    absorbingReward: model.absorbingReward || undefined,
    discountRate: model.discountRate || undefined,
    counting: model.counting === 'start' ? undefined : model.counting,
    neverWithdraw: model.neverWithdraw || undefined,
    units,
    priority,
    notes,
    source,
    question,
  };
}
