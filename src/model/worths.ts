import type { Model } from './types.ts';

/** Nothing is worth anything yet, as after importing moves alone, so that every plan ties. */
export function lacksWorths(model: Model): boolean {
  if (model.absorbingReward !== 0 || model.willingnessToPay) return false;
  return [model, ...(model.scenarios ?? [])].every(
    ({ estimates: { cares, finalRewards } }) =>
      !finalRewards.some(Boolean) &&
      cares.every(
        ({ rewards, moveRewards }) => !rewards.some(Boolean) && !moveRewards.flat().some(Boolean),
      ),
  );
}
