import type { ReactNode } from 'react';
import { capitalized, unitsOf } from '../../formats/display.ts';
import { setRewards, withSpecialFollowing } from '../../model/edits/dynamics.ts';
import { setFinalRewardsRule } from '../../model/edits/uncertainty.ts';
import { CARES, type Model } from '../../model/types.ts';
import { editModel } from '../../store/workspace.ts';
import { NumberField } from '../controls/NumberField.tsx';
import { Switch } from '../controls/Switch.tsx';
import { CountingChoice } from './CountingChoice.tsx';
import { EditorLayout, type EditorProps } from './EditorLayout.tsx';
import { ScopePicker } from './ScopePicker.tsx';
import { UnitField } from './UnitField.tsx';
import { ValueSheet, type ValueColumn } from './ValueSheet.tsx';

export function WorthEditor({ model, estimates, guided }: EditorProps): ReactNode {
  const { dynamics, scope } = estimates;
  const { reward, period } = unitsOf(model);
  const isMean = model.recipe?.finalRewards === 'mean';
  const byCare = CARES.map((care): ValueColumn => ({
    title: `Worth under ${care} care`,
    kind: 'signed',
    values: dynamics[care].rewards,
    baseline: dynamics.regular.rewards,
    apply: (before, values) => {
      const change = (edited: Model): Model => setRewards(edited, care, values, scope);
      return guided ? withSpecialFollowing(before, change) : change(before);
    },
  }));
  const last: ValueColumn = {
    title: `Worth in the last ${period}`,
    kind: 'signed',
    values: dynamics.finalRewards,
    computed: isMean,
    apply: (before, values) =>
      setRewards(setFinalRewardsRule(before, 'nominal'), 'final', values, scope),
  };
  const more = (
    <>
      <NumberField
        label="Discount rate"
        hint={`Per ${period}. It makes later gains count for less.`}
        percent
        min={0}
        value={model.discountRate}
        onChange={(discountRate) => editModel((before) => ({ ...before, discountRate }))}
      />
      <NumberField
        label={`Worth after ${model.absorbingState}`}
        hint={`Earned again in every later ${period}. Usually 0.`}
        unit={reward}
        value={model.absorbingReward}
        onChange={(absorbingReward) => editModel((before) => ({ ...before, absorbingReward }))}
      />
      {model.recipe && (
        <Switch
          label={`Last ${period} takes the mean`}
          hint="No care is chosen in it, so it is worth the mean of the two kinds."
          checked={isMean}
          onChange={(on) =>
            editModel((before) => setFinalRewardsRule(before, on ? 'mean' : 'nominal'))
          }
        />
      )}
    </>
  );
  const advice = (
    <p className="text-[0.8125rem] text-muted sm:col-span-2">
      For QALYs, multiply quality of life by the length of a period in years: a quarter at 0.8 is
      worth 0.2. To count time before {model.absorbingState}, leave every cell at 1. Change the
      second column only if special care itself makes a period better or worse.
    </p>
  );

  return (
    <div className="space-y-5">
      <ScopePicker model={model} estimates={estimates} />
      <EditorLayout
        fields={
          <>
            <UnitField unit="reward" />
            {guided ? advice : more}
          </>
        }
      >
        <ValueSheet
          key={scope}
          label="Worth"
          corner={`${capitalized(reward)} each`}
          rowNames={model.states}
          columns={guided ? byCare : [...byCare, last]}
        />
      </EditorLayout>
      {!guided && (
        <CountingChoice model={model} hasFinalRewards={dynamics.finalRewards.some(Boolean)} />
      )}
    </div>
  );
}
