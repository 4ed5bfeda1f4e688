import { useMemo, useState, type ReactNode } from 'react';
import { unitsOf } from '../../formats/numbers/display.ts';
import { capacityLevel, setCapacity } from '../../model/edits/whatIf.ts';
import { LIMITS } from '../../model/limits.ts';
import { valueReader } from '../../model/numbers.ts';
import { resourceUse } from '../../model/resources.ts';
import type { Model } from '../../model/types.ts';
import { normalized, sum } from '../../model/vectors.ts';
import { useDraggedEdit } from '../../store/useDraggedEdit.ts';
import { useModel } from '../../store/workspace.ts';
import { inSentence } from '../../wording/cares.ts';
import { pluralOf, resourceUnit } from '../../wording/units.ts';
import { trackUpTo } from '../charts/ticks.ts';
import { Slider } from '../controls/Slider.tsx';

/** Arrivals also leave, so the track allows for only this many periods of them. */
const ARRIVAL_PERIODS = 6;

/** By state: the most that one person can take, and about how many join in a period. */
function demandOf(model: Model, resource: number): { most: number; arrivals: number }[] {
  try {
    const [use, read] = [resourceUse(model)[resource], valueReader(model)];
    return model.states.map((_, state) => ({
      most: Math.max(...use.map((byState) => byState[state])),
      arrivals: read(model.estimates.arrivals[state] ?? 0, 1)[1],
    }));
  } catch {
    // The solver says what is wrong with the formula, and the track falls back on the capacity.
    return [];
  }
}

export function ResourceSlider({ resource }: { resource: number }): ReactNode {
  const model = useModel();
  const [first] = useState(model);
  const demand = useMemo(() => demandOf(first, resource), [first, resource]);
  const shares = normalized(model.initialMix);
  const arrivalPeriods = Math.min(ARRIVAL_PERIODS, model.periods - 2);
  const forAll = sum(
    demand.map(
      ({ most, arrivals }, state) =>
        most * ((shares[state] ?? 0) * model.population + arrivalPeriods * arrivals),
    ),
  );
  const scale = useDraggedEdit(
    (from, level) => setCapacity(from, level, resource),
    `capacity ${resource}`,
  );
  const { name, capacity } = model.resources[resource];
  const label = model.resources.length > 1 ? name : 'Capacity';
  const unit = resourceUnit(model, resource) || inSentence(name);
  const firstLevel = capacityLevel(first, resource);
  // Beside another resource, far more of one would change nothing.
  const useful =
    model.resources.length > 1 && firstLevel > 0 ? Math.min(forAll, 4 * firstLevel) : forAll;
  return (
    <Slider
      label={label}
      unit={unit === inSentence(label) ? '' : unit}
      value={capacityLevel(model, resource)}
      min={0}
      {...trackUpTo(Math.max(useful, 1.25 * firstLevel))}
      typedMax={LIMITS.magnitude}
      hint={
        Array.isArray(capacity) &&
        `At its highest. All ${pluralOf(unitsOf(model).period)} scale with it.`
      }
      onChange={scale}
    />
  );
}
