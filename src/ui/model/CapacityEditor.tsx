import type { ReactNode } from 'react';
import { capitalized, formatCount, formatNumber, unitsOf } from '../../formats/display.ts';
import { flattenCapacity, setCapacities, setPerState } from '../../model/edits/settings.ts';
import { headcounts } from '../../model/edits/states.ts';
import { capacityLevel, maxPeriods, setCapacity, setPeriods } from '../../model/edits/whatIf.ts';
import type { Model } from '../../model/types.ts';
import { editModel } from '../../store/workspace.ts';
import { NumberField } from '../controls/NumberField.tsx';
import { Switch } from '../controls/Switch.tsx';
import { CapacityDrawing } from './CapacityDrawing.tsx';
import { EditorLayout, type EditorProps } from './EditorLayout.tsx';
import { UnitField } from './UnitField.tsx';
import { ValueSheet } from './ValueSheet.tsx';

function Profile({ model, values }: { model: Model; values: number[] }): ReactNode {
  const { capacity, period } = unitsOf(model);
  const hidden = model.laterCapacity?.length ?? 0;
  return (
    <div className="space-y-2">
      <h3 className="text-[0.8125rem] font-medium">
        {capitalized(capacity)} by {period}{' '}
        <span className="font-normal text-muted">
          Draw over the bars, use the arrow keys, or type or paste below.
          {hidden > 0 && ` ${formatNumber(hidden)} more are kept for a longer plan.`}
        </span>
      </h3>
      <CapacityDrawing
        values={values}
        unit={capacity}
        periodName={period}
        onDraw={(drawn) => editModel((before) => setCapacities(before, drawn), 'draw capacity')}
      />
      <ValueSheet
        label="Capacity by period"
        corner={capitalized(period)}
        rowNames={[capacity]}
        heading={() => <span className="whitespace-nowrap">{capitalized(capacity)}</span>}
        columns={values.map((value, at) => ({
          title: String(at + 1),
          kind: 'count',
          values: [value],
          apply: (before, [typed]) =>
            setCapacities(
              before,
              values.map((_, other) => (other === at ? typed : undefined)),
            ),
        }))}
      />
    </div>
  );
}

export function CapacityEditor({ model }: EditorProps): ReactNode {
  const { capacity, period } = unitsOf(model);
  const profile = Array.isArray(model.capacity) ? model.capacity : undefined;
  const counts = headcounts(model);
  return (
    <div className="space-y-5">
      <EditorLayout
        fieldsFirst
        fields={
          <>
            <NumberField
              label={profile ? 'Highest capacity' : 'Capacity'}
              hint={
                profile
                  ? 'Changing it scales the whole profile.'
                  : `For special care, in each ${period}.`
              }
              unit={capacity}
              kind="count"
              min={0}
              value={capacityLevel(model)}
              onChange={(level) => editModel((before) => setCapacity(before, level))}
            />
            <UnitField unit="capacity" />
            <NumberField
              label="Periods"
              hint={`${formatCount(model.periods - 1, 'decision')}, then a closing ${period}.`}
              integer
              min={2}
              max={maxPeriods(model)}
              value={model.periods}
              onChange={(periods) => editModel((before) => setPeriods(before, periods))}
            />
            <Switch
              label={`Capacity varies by ${period}`}
              hint="For holidays, or a service that grows."
              checked={profile !== undefined}
              onChange={(on) =>
                editModel((before) => (on ? setCapacities(before, []) : flattenCapacity(before)))
              }
            />
          </>
        }
      >
        <ValueSheet
          label="Capacity needed"
          rowNames={model.states}
          columns={[
            {
              title: `${capitalized(capacity)} each in special care`,
              kind: 'amount',
              values: model.resourceUse,
              apply: (before, values) => setPerState(before, 'resourceUse', values),
            },
          ]}
          trailing={{
            title: 'Whole group needs at the start',
            content: (row) => formatNumber(counts[row] * model.resourceUse[row]),
          }}
        />
      </EditorLayout>
      {profile && <Profile model={model} values={profile} />}
    </div>
  );
}
