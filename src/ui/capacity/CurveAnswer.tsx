import type { ReactNode } from 'react';
import { difference, exactly } from '../../analyze/figures/difference.ts';
import type { CapacityCurve } from '../../analyze/capacity/capacityCurve.ts';
import { flatStretches, nextStep, stepAt } from '../../analyze/capacity/staircase.ts';
import { roundStep } from '../../model/roundStep.ts';
import { formatNumber, unitsOf } from '../../formats/display.ts';
import type { Model } from '../../model/types.ts';
import { Size } from '../analysis/Size.tsx';
import { capacityText, rewardText, unitFor } from '../../wording/units.ts';

interface CurveAnswerProps {
  model: Model;
  curve: CapacityCurve;
  level: number;
}

export function CurveAnswer({ model, curve, level }: CurveAnswerProps): ReactNode {
  const { steps, unit, end } = curve;
  const [now, next] = [stepAt(steps, level), nextStep(steps, level)];
  const at = (capacity: number): ReactNode => <strong>{capacityText(model, capacity)}</strong>;
  if (!now) {
    if (!next) return 'No plan was found to fit at any capacity.';
    return <>The care that the rules force does not fit now. It does with {at(next.capacity)}.</>;
  }
  if (!next) {
    if (!curve.proven)
      return <>No capacity was found to beat the plan that fits in {at(now.capacity)}.</>;
    if (now.capacity === 0) return 'Nothing: the best plan uses no capacity.';
    return <>Nothing: the best plan for any capacity already fits in {at(now.capacity)}.</>;
  }
  const extra = Math.max(unit, roundStep(Math.max(level / 8, end / 50)));
  const gain = difference(
    exactly((stepAt(steps, level + extra) ?? now).value),
    exactly(now.value),
    now.value,
  );
  const flat = flatStretches(steps, curve.solved, unit)[steps.indexOf(now)];
  const sooner = flat.to < next.capacity - unit / 2 ? ' or sooner' : '';
  const more = `${formatNumber(extra)} more ${unitFor(extra, unitsOf(model).capacity)} would add `;
  return (
    <>
      {gain.absolute > 0 ? (
        <>
          {more}
          {!curve.complete && 'at least '}
          <Size model={model} of={gain} />.{' '}
        </>
      ) : (
        !sooner && `${more}nothing. `
      )}
      The plan next improves at {at(next.capacity)}
      {sooner || `, by ${rewardText(model, next.value - now.value)}`}.
    </>
  );
}
