import { useState, type ReactNode } from 'react';
import { capitalized, unitsOf } from '../../formats/numbers/display.ts';
import { endingOf, setEnding, type Ending } from '../../model/edits/laterYears.ts';
import { setDiscountRate, setUnit } from '../../model/edits/settings.ts';
import { statementOf } from '../../model/edits/statements.ts';
import { setFinalRewardsRule } from '../../model/edits/uncertainty.ts';
import { givenAt } from '../../model/edits/values.ts';
import { findParameter } from '../../model/edits/usage.ts';
import { countsYears, isOneYear, periodYears } from '../../model/time.ts';
import type { Model } from '../../model/types.ts';
import { editModel } from '../../store/workspace.ts';
import { careName, inSentence } from '../../wording/cares.ts';
import { NumberField } from '../controls/NumberField.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { Select } from '../controls/Select.tsx';
import { shortNumber } from '../sheet/block.ts';
import { stateColumn, type FormulaColumn } from './cells/columns.ts';
import { ValueSheet } from './cells/ValueSheet.tsx';
import { CountingChoice } from './CountingChoice.tsx';
import { editOrTell } from './editOrTell.ts';
import { EditorLayout, type EditorProps } from './EditorLayout.tsx';
import { MoveList } from './moves/MoveList.tsx';
import { ScopePicker } from './ScopePicker.tsx';
import { DiscountField } from './time/TimeFields.tsx';
import { UnitField } from './UnitField.tsx';

function EndingField({ model, ending }: { model: Model; ending: Ending }): ReactNode {
  const { period } = unitsOf(model);
  const first = careName(model, 0);
  const shortSighted =
    'A short plan hides what prevention earns later. Counting the remaining years shows it.';
  const choices: Record<Ending, [label: string, hint: string]> = {
    nothing: ['Nothing', shortSighted],
    mean: [`One more ${period}`, shortSighted],
    'later years': [
      'Each group’s remaining years',
      `Under ${first} and at the central estimates, for up to 100 years, without their costs. It follows your edits.`,
    ],
    given: ['The worths in the table', `Earned once, in the last ${period}.`],
  };
  const offered: Ending[] = ['nothing', 'mean', 'later years', 'given'];
  return (
    <Select
      label="When the plan ends, count"
      hint={choices[ending][1]}
      value={ending}
      options={offered
        .filter((value) =>
          value === 'given' ? ending === value : value !== 'mean' || model.recipe,
        )
        .map((value) => ({ value, label: choices[value][0] }))}
      onChange={(chosen) => chosen !== 'given' && editOrTell((before) => setEnding(before, chosen))}
    />
  );
}

function areYearly(model: Model): boolean {
  return model.states.every((_, state) => {
    const value = givenAt(model, { field: 'rewards', care: 0, state }) ?? 0;
    return isOneYear(model, statementOf(model, value, 'amount').span);
  });
}

/** Utilities add up to QALYs. A worth above 1 a year is no utility. */
function adoptQalys(model: Model): Model {
  if (model.units?.reward || !areYearly(model)) return model;
  const areUtilities = model.states.every((_, state) => {
    const value = givenAt(model, { field: 'rewards', care: 0, state }) ?? 0;
    const { core } = statementOf(model, value, 'amount');
    const worth = findParameter(model, core)?.value ?? core;
    return typeof worth === 'number' && worth <= 1;
  });
  return areUtilities ? setUnit(model, 'reward', 'QALYs') : model;
}

export function WorthEditor({ model, estimates, guided }: EditorProps): ReactNode {
  const { numbers, scope } = estimates;
  const { reward, period } = unitsOf(model);
  const [chosenBasis, setBasis] = useState<'period' | 'year'>();
  const hasBasis = (periodYears(model) ?? 1) !== 1;
  const basis = chosenBasis ?? (areYearly(model) ? 'year' : 'period');
  const years = hasBasis && basis === 'year' ? 1 : undefined;
  const ending = endingOf(model, numbers.finalRewards);
  const byCare = model.cares.map((name, care) => ({
    ...stateColumn(estimates, `Worth under ${inSentence(name)}`, { field: 'rewards', care, years }),
    adoptUnit: years ? adoptQalys : undefined,
  }));
  const final = stateColumn(estimates, `Worth in the last ${period}`, { field: 'finalRewards' });
  const last: FormulaColumn = {
    ...final,
    values: final.values.map((cell) =>
      ending === 'given'
        ? cell
        : {
            number: cell.number,
            text: shortNumber(cell.number, 6),
            computed: ending !== 'nothing',
          },
    ),
    apply: (before, values) => final.apply(setFinalRewardsRule(before, 'nominal'), values),
  };

  return (
    <div className="space-y-5">
      <ScopePicker estimates={estimates} />
      <EditorLayout
        fields={
          <>
            <UnitField unit="reward" />
            <DiscountField
              model={model}
              label="Discount rate"
              rate={model.discountRate}
              onChange={(rate) => editModel((before) => setDiscountRate(before, rate))}
            />
            <EndingField model={model} ending={ending} />
            {!guided && (
              <NumberField
                label={`Worth after ${model.absorbingState}`}
                hint={`Earned again in every later ${period}. Usually 0.`}
                unit={reward}
                value={model.absorbingReward}
                onChange={(absorbingReward) =>
                  editModel((before) => ({ ...before, absorbingReward }))
                }
              />
            )}
          </>
        }
      >
        {hasBasis && (
          <Segmented
            label="Enter worths as"
            value={basis}
            options={[
              { value: 'period', label: `The worth of a ${period}` },
              {
                value: 'year',
                label:
                  model.units?.reward && !countsYears(model)
                    ? 'The worth of a year'
                    : 'Utilities, for a year',
              },
            ]}
            onChange={setBasis}
          />
        )}
        <ValueSheet
          key={scope}
          estimates={estimates}
          label="Worth"
          corner={`${capitalized(reward)} each`}
          rowNames={model.states}
          columns={guided && ending !== 'later years' ? byCare : [...byCare, last]}
        />
        {guided && (
          <p className="text-xs text-muted">
            To count time before “{model.absorbingState}”, make every cell 1. Change a later column
            only if that care itself makes a {period} better or worse.
          </p>
        )}
        <MoveList estimates={estimates} field="moveRewards" />
      </EditorLayout>
      {!guided && (
        <CountingChoice model={model} countsTwice={ending === 'mean' || ending === 'given'} />
      )}
    </div>
  );
}
