import { useRef, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { unitsOf } from '../../../formats/numbers/display.ts';
import { editableNumber, parseNumber } from '../../../formats/numbers/number.ts';
import {
  limitSpending,
  removeCosts,
  setWillingnessToPay,
  startCosts,
  tracksCosts,
} from '../../../model/edits/costs.ts';
import { setUnit } from '../../../model/edits/settings.ts';
import { isGiven } from '../../../model/inheritance.ts';
import { LIMITS } from '../../../model/limits.ts';
import type { Model } from '../../../model/types.ts';
import { editModel } from '../../../store/workspace.ts';
import { inSentence } from '../../../wording/cares.ts';
import { unitFor } from '../../../wording/units.ts';
import { Switch } from '../../controls/Switch.tsx';
import { TextField } from '../../controls/TextField.tsx';
import { AddButton } from '../AddButton.tsx';
import { stateColumn } from '../cells/columns.ts';
import { GroupSheet } from '../cells/GroupSheet.tsx';
import { editOrTell } from '../editOrTell.ts';
import { EditorLayout, type EditorProps } from '../EditorLayout.tsx';
import { MoveList } from '../moves/MoveList.tsx';
import { DiscountField } from '../time/TimeFields.tsx';
import { UnitField } from '../UnitField.tsx';
import type { ShownEstimates } from '../useEstimates.ts';
import { CapacityProfile } from './CapacityProfile.tsx';
import { CapacityFields } from './ResourceEditor.tsx';

function adoptCurrency(model: Model, price: string): Model {
  const sign = /\p{Sc}/u.exec(price)?.[0];
  return sign && !model.units?.cost ? setUnit(model, 'cost', sign) : model;
}

function WillingnessField({ model }: { model: Model }): ReactNode {
  const { willingnessToPay: price } = model;
  const unit = unitFor(1, unitsOf(model).reward);
  return (
    <TextField
      label={`Willingness to pay per ${unit}`}
      hint={
        price
          ? 'Care is given only where it is worth its cost.'
          : 'Give one, and the plan weighs costs against what they buy.'
      }
      placeholder="None"
      value={price ? editableNumber(price) : ''}
      onChange={(text) =>
        editModel((before) =>
          setWillingnessToPay(
            before,
            text.trim() ? parseNumber(text, { kind: 'count' }) : undefined,
          ),
        )
      }
    />
  );
}

function Budget({ estimates, index }: { estimates: ShownEstimates; index: number }): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const limit = (): void => {
    flushSync(() => editOrTell(limitSpending));
    box.current?.querySelector('input')?.focus();
    box.current?.querySelector('input')?.select();
  };
  return (
    <div ref={box} className="col-span-full grid grid-cols-subgrid items-start gap-y-4">
      {index >= 0 ? (
        <CapacityFields estimates={estimates} index={index} />
      ) : (
        <AddButton
          variant="secondary"
          className="justify-self-start"
          disabled={estimates.model.resources.length >= LIMITS.resources}
          onClick={limit}
        >
          Limit spending
        </AddButton>
      )}
    </div>
  );
}

export function CostsEditor({ model, estimates, guided }: EditorProps): ReactNode {
  const { cost, period } = unitsOf(model);
  const budget = model.resources.findIndex(({ fromCosts }) => fromCosts);
  const isOn = tracksCosts(model) || budget >= 0;
  const columns = model.cares.map((name, care) => ({
    ...stateColumn(estimates, `Cost under ${inSentence(name)}`, { field: 'costs', care }),
    adoptUnit: adoptCurrency,
  }));
  const isBudgetPartial =
    columns.some(({ values }) => values.some(({ series }) => series)) ||
    model.estimates.cares.some(({ moveCosts }) => moveCosts.some(isGiven));
  return (
    <div className="space-y-4">
      <Switch
        label="Track costs"
        hint={!isOn && 'For prices, a budget or a willingness to pay.'}
        checked={isOn}
        onChange={(on) =>
          on ? editModel(startCosts) : editOrTell(removeCosts, 'Removed the costs.')
        }
      />
      {isOn && (
        <>
          <EditorLayout
            fields={
              <>
                <UnitField unit="cost" />
                <WillingnessField model={model} />
                <Budget estimates={estimates} index={budget} />
                {!guided && (
                  <DiscountField
                    model={model}
                    label="Discount rate for costs"
                    rate={model.costDiscountRate}
                    onChange={(costDiscountRate) =>
                      editModel((before) => ({ ...before, costDiscountRate }))
                    }
                  />
                )}
              </>
            }
          >
            <GroupSheet
              key={estimates.scope}
              estimates={estimates}
              label="Costs"
              corner={`${cost || 'Cost'} each, per ${period}`}
              columns={columns}
            />
            {budget >= 0 && isBudgetPartial && (
              <p className="text-xs text-muted">
                The budget counts the prices of {period} 1 throughout, and no one-off costs.
              </p>
            )}
            <MoveList estimates={estimates} field="moveCosts" />
          </EditorLayout>
          {budget >= 0 && <CapacityProfile estimates={estimates} index={budget} />}
        </>
      )}
    </div>
  );
}
