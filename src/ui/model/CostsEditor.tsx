import type { ReactNode } from 'react';
import { unitsOf } from '../../formats/display.ts';
import { removeCosts, setCosts, updateCosts } from '../../model/edits/settings.ts';
import { CARES } from '../../model/types.ts';
import { editModel } from '../../store/workspace.ts';
import { NumberField } from '../controls/NumberField.tsx';
import { Switch } from '../controls/Switch.tsx';
import { editOrTell } from './editOrTell.ts';
import { EditorLayout, type EditorProps } from './EditorLayout.tsx';
import { UnitField } from './UnitField.tsx';
import { ValueSheet } from './ValueSheet.tsx';

export function CostsEditor({ model }: EditorProps): ReactNode {
  const { costs } = model;
  const { cost, period } = unitsOf(model);
  return (
    <div className="space-y-4">
      <Switch
        label="Track costs"
        checked={costs !== undefined}
        onChange={(on) =>
          on
            ? editModel((before) => updateCosts(before, {}))
            : editOrTell(removeCosts, 'Removed the costs.')
        }
      />
      {costs && (
        <EditorLayout
          fields={
            <>
              <UnitField unit="cost" />
              <NumberField
                label="Discount rate for costs"
                hint={`Per ${period}.`}
                percent
                min={0}
                value={costs.discountRate}
                onChange={(discountRate) =>
                  editModel((before) => updateCosts(before, { discountRate }))
                }
              />
            </>
          }
        >
          <ValueSheet
            label="Costs"
            corner={`${cost || 'Cost'} each, per ${period}`}
            rowNames={model.states}
            columns={CARES.map((care) => ({
              title: `Cost under ${care} care`,
              kind: 'signed',
              values: costs[care],
              baseline: costs.regular,
              apply: (before, values) => setCosts(before, care, values),
            }))}
          />
        </EditorLayout>
      )}
    </div>
  );
}
