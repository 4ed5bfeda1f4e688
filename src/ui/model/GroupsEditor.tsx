import { ArrowDown, ArrowUp, Plus, Trash2 } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { capitalized, unitsOf } from '../../formats/display.ts';
import { setPerState } from '../../model/edits/settings.ts';
import {
  addState,
  headcounts,
  moveState,
  removeState,
  renameStates,
  setHeadcounts,
} from '../../model/edits/states.ts';
import { setPopulation } from '../../model/edits/whatIf.ts';
import { LIMITS } from '../../model/limits.ts';
import type { Model } from '../../model/types.ts';
import { editModel } from '../../store/workspace.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { NumberField } from '../controls/NumberField.tsx';
import { TextField } from '../controls/TextField.tsx';
import { editOrTell } from './editOrTell.ts';
import { EditorLayout, type EditorProps } from './EditorLayout.tsx';
import { GroupName } from './GroupName.tsx';
import { UnitField } from './UnitField.tsx';
import { ValueSheet } from './ValueSheet.tsx';

function grow(model: Model, count: number): Model {
  return model.states.length < count ? grow(addState(model), count) : model;
}

export function GroupsEditor({ model, guided }: EditorProps): ReactNode {
  const { states } = model;
  const { people, period } = unitsOf(model);
  const table = useRef<HTMLDivElement>(null);
  /** Makes the edit, then puts the focus on the name in that row. */
  const editRow = (row: number, change: (model: Model) => Model, message?: string): void => {
    flushSync(() => editOrTell(change, message));
    const name = table.current?.querySelector<HTMLInputElement>(`[data-row="${row}"]`);
    name?.focus();
    name?.select();
  };

  const rowActions = (row: number): ReactNode => {
    const name = states[row];
    const button = { size: 'sm', tabIndex: -1, disabled: states.length === 1 } as const;
    const move = (step: number): void => {
      const to = (row + step + states.length) % states.length;
      editRow(to, (before) => moveState(before, row, to));
    };
    const remove = (): void =>
      editRow(
        Math.min(row, states.length - 2),
        (before) => removeState(before, row),
        `Removed ${name}. Those who moved to it now stay where they are.`,
      );
    return (
      <>
        <IconButton {...button} icon={ArrowUp} label={`Move ${name} up`} onClick={() => move(-1)} />
        <IconButton
          {...button}
          icon={ArrowDown}
          label={`Move ${name} down`}
          onClick={() => move(1)}
        />
        <IconButton {...button} icon={Trash2} label={`Remove ${name}`} onClick={remove} />
      </>
    );
  };

  return (
    <EditorLayout
      fields={
        <>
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
      <div ref={table}>
        <ValueSheet
          label="Groups"
          corner="No."
          rowNames={states}
          heading={(row) => <GroupName state={row}>{String(row + 1)}</GroupName>}
          columns={[
            { title: 'Name', kind: 'text', values: states, apply: renameStates },
            {
              title: `${capitalized(people)} at the start`,
              kind: 'count',
              values: headcounts(model),
              apply: setHeadcounts,
            },
            {
              title: `New each ${period}`,
              kind: 'count',
              values: model.arrivals,
              apply: (before, values) => setPerState(before, 'arrivals', values),
            },
          ]}
          trailing={{ content: rowActions }}
          growth={{ most: LIMITS.states, grow }}
        />
      </div>
      <Button
        icon={Plus}
        disabled={states.length >= LIMITS.states}
        onClick={() => editRow(states.length, addState)}
      >
        Add a group
      </Button>
      {states.length >= LIMITS.states && (
        <span className="ml-2 text-xs text-muted">The limit is {LIMITS.states}.</span>
      )}
    </EditorLayout>
  );
}
