import type { ReactNode } from 'react';
import { capitalized, formatNumber, unitsOf } from '../../../formats/numbers/display.ts';
import { setCapacities } from '../../../model/edits/resources.ts';
import { editModel } from '../../../store/workspace.ts';
import { resourceName, resourceUnit } from '../../../wording/units.ts';
import { ValueSheet } from '../cells/ValueSheet.tsx';
import type { ShownEstimates } from '../useEstimates.ts';
import { CapacityDrawing } from './CapacityDrawing.tsx';

/** A resource's capacity in each period, if it varies. */
export function CapacityProfile({
  estimates,
  index,
}: {
  estimates: ShownEstimates;
  index: number;
}): ReactNode {
  const { model } = estimates;
  const { capacity: values, laterCapacity = [] } = model.resources[index];
  if (!Array.isArray(values)) return null;
  const { period } = unitsOf(model);
  const name = resourceName(model, index);
  const whose = model.resources.length > 1 ? `: ${name}` : '';
  return (
    <div className="space-y-2">
      <h3 className="text-[0.8125rem] font-medium">
        {name} by {period}{' '}
        <span className="font-normal text-muted">
          Draw over the bars, use the arrow keys, or type or paste below.
          {laterCapacity.length > 0 &&
            ` ${formatNumber(laterCapacity.length)} more are kept for a longer plan.`}
        </span>
      </h3>
      <CapacityDrawing
        label={`Profile by period${whose}`}
        values={values}
        unit={resourceUnit(model, index)}
        periodName={period}
        onDraw={(drawn) =>
          editModel((before) => setCapacities(before, index, drawn), 'draw capacity')
        }
      />
      <ValueSheet
        estimates={estimates}
        label={`Capacity by period${whose}`}
        corner={capitalized(period)}
        rowNames={[name]}
        heading={() => <span className="whitespace-nowrap">{name}</span>}
        columns={values.map((value, at) => ({
          takes: 'numbers',
          title: String(at + 1),
          kind: 'count',
          values: [value],
          apply: (before, [typed]) =>
            setCapacities(before, index, Object.assign([], { [at]: typed })),
        }))}
      />
    </div>
  );
}
