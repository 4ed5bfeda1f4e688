import { tidy } from '../../model/edits/lists.ts';
import { setCapacity } from '../../model/edits/whatIf.ts';
import { capacityLimit, capacityProfile } from '../../model/problem.ts';
import type { Model } from '../../model/types.ts';
import { range, sum } from '../../model/vectors.ts';
import { roundStep } from '../../model/roundStep.ts';

/** The capacity of each period once the model's profile is scaled to this level. */
export function profileAt(model: Model, level: number): Float64Array {
  return Float64Array.from(capacityProfile(setCapacity(model, level)));
}

const LEVEL_FIELDS = ['capacity', 'laterCapacity'];

/** Whether the two models have the same capacity curve. Edits keep the fields they do not touch. */
export function differOnlyInLevel(a: Model, b: Model): boolean {
  const fields = [...Object.keys(a), ...Object.keys(b)] as (keyof Model)[];
  if (fields.some((field) => !LEVEL_FIELDS.includes(field) && a[field] !== b[field])) return false;
  const shape = profileAt(b, 1);
  return profileAt(a, 1).every((share, period) => Math.abs(share - shape[period]) < 1e-9);
}

/** The level at which this use, by period, just fits. Periods without capacity do not count. */
export function levelNeeded(model: Model, use: number[]): number {
  return Math.max(...profileAt(model, 1).map((share, t) => (share > 0 ? use[t] / share : 0)));
}

/** A level with room for everyone. */
export function ampleLevel(model: Model): number {
  const perPerson = Math.max(...model.resourceUse);
  const everyone = (period: number): number => model.population + period * sum(model.arrivals);
  return 1.01 * perPerson * levelNeeded(model, range(model.periods - 1).map(everyone));
}

/** Evenly spaced levels from 0 to a little past `top`: whole places, where they are fine enough. */
export function levelsUpTo(top: number): number[] {
  const unit = roundStep(Math.max(top / 1500, Math.min(1, top / 50)));
  return range(Math.ceil((1.05 * top) / unit) + 1).map((at) => tidy(at * unit));
}

/** The lowest of `levels` at which this use fits, or the last. */
export function lowestFit(model: Model, levels: number[], use: number[]): number {
  const fits = (level: number): boolean =>
    profileAt(model, level).every((capacity, period) => use[period] <= capacityLimit(capacity));
  const near = Math.max(0, Math.floor(levelNeeded(model, use) / levels[1]) - 1);
  return levels.slice(near).find(fits) ?? levels[levels.length - 1];
}
