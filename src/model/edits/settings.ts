import type { Model, Units } from '../types.ts';
import { tracksCosts } from './costs.ts';

/** An empty text removes the field. */
export function setText(model: Model, field: 'notes' | 'source' | 'question', text: string): Model {
  const edited = { ...model, [field]: text };
  if (!text.trim()) delete edited[field];
  return edited;
}

/** An empty word brings back the usual one. */
export function setUnit(model: Model, unit: keyof Units, word: string): Model {
  const units = { ...model.units, [unit]: word.trim() };
  if (!units[unit]) delete units[unit];
  return { ...model, units };
}

/** Costs follow, if they were discounted at the same rate. */
export function setDiscountRate(model: Model, discountRate: number): Model {
  const follows = model.costDiscountRate === model.discountRate && tracksCosts(model);
  return { ...model, discountRate, ...(follows && { costDiscountRate: discountRate }) };
}
