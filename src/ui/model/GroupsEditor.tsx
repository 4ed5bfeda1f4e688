import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { capitalized, unitsOf } from '../../formats/numbers/display.ts';
import { addState, headcounts, moveState, removeState } from '../../model/edits/states.ts';
import { renameStates, setHeadcounts } from '../../model/edits/states.ts';
import { setPopulation } from '../../model/edits/whatIf.ts';
import { LIMITS } from '../../model/limits.ts';
import type { Model } from '../../model/types.ts';
import { editModel } from '../../store/workspace.ts';
import { Button } from '../controls/Button.tsx';
import { NumberField } from '../controls/NumberField.tsx';
import { TextField } from '../controls/TextField.tsx';
import { stateColumn } from './cells/columns.ts';
import { GroupName } from './cells/GroupName.tsx';
import { editRow, RowButtons } from './cells/RowButtons.tsx';
import { ValueSheet } from './cells/ValueSheet.tsx';
import { EditorLayout, type EditorProps } from './EditorLayout.tsx';
import { HorizonField, PeriodField } from './time/TimeFields.tsx';
import { UnitField } from './UnitField.tsx';

const SHEET = 'Groups';

function grow(model: Model, count: number): Model {
  return model.states.length < count ? grow(addState(model), count) : model;
}

export function GroupsEditor({ model, estimates, guided }: EditorProps): ReactNode {
  const { states } = model;
  const { people, period } = unitsOf(model);

  return (
    <EditorLayout
      fields={
        <>
          <PeriodField estimates={estimates} />
          <HorizonField model={model} />
          <UnitField unit="people" />
          <TextField
            label="Leaving for good is called"
            hint="Such as Death or Discharged. Nobody comes back from it."
            value={model.absorbingState}
            onChange={(name) =>
              editModel((before) => renameStates(before, [...before.states, name.trim()]))
            }
          />
          {!guided && (
            <NumberField
              label="Total at the start"
              hint="Changing it scales every group."
              unit={people}
              kind="count"
              min={0}
              value={model.population}
              onChange={(population) => editModel((before) => setPopulation(before, population))}
            />
          )}
        </>
      }
    >
      <ValueSheet
        estimates={estimates}
        label={SHEET}
        corner="No."
        rowNames={states}
        heading={(row) => <GroupName state={row}>{String(row + 1)}</GroupName>}
        columns={[
          { takes: 'text', title: 'Name', values: states, apply: renameStates },
          {
            takes: 'numbers',
            title: `${capitalized(people)} at the start`,
            kind: 'count',
            values: headcounts(model),
            apply: setHeadcounts,
          },
          stateColumn(estimates, `New each ${period}`, { field: 'arrivals' }),
        ]}
        trailing={{
          content: (row) => (
            <RowButtons
              sheet={SHEET}
              names={states}
              row={row}
              move={moveState}
              remove={removeState}
              removal="Those who moved to it now stay where they are."
            />
          ),
        }}
        growth={{ most: LIMITS.states, grow }}
      />
      <Button
        icon={Plus}
        disabled={states.length >= LIMITS.states}
        onClick={() => editRow(SHEET, states.length, addState)}
      >
        Add a group
      </Button>
      {states.length >= LIMITS.states && (
        <span className="ml-2 text-xs text-muted">The limit is {LIMITS.states}.</span>
      )}
    </EditorLayout>
  );
}
