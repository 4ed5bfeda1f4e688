import { useState, type ReactNode } from 'react';
import { addResource } from '../../../model/edits/resources.ts';
import { LIMITS } from '../../../model/limits.ts';
import type { Model } from '../../../model/types.ts';
import { NumberField } from '../../controls/NumberField.tsx';
import { TextField } from '../../controls/TextField.tsx';
import { AddButton } from '../AddButton.tsx';
import { EditDialog } from '../EditDialog.tsx';
import type { EditorProps } from '../EditorLayout.tsx';
import { CostsEditor } from './CostsEditor.tsx';
import { ResourceEditor } from './ResourceEditor.tsx';

function ResourceDialog({ model, onClose }: { model: Model; onClose: () => void }): ReactNode {
  const [name, setName] = useState('');
  const [capacity, setCapacity] = useState(Math.round(model.population / 2));
  const use = model.cares.map((_, care) => (care > 0 ? 1 : undefined));
  const resource = { name: name || 'Resource', capacity, use };
  return (
    <EditDialog
      title="Add a resource"
      size="sm"
      action="Add it"
      change={(before) => addResource(before, resource)}
      onClose={onClose}
    >
      <TextField
        label="Name"
        hint="Such as Nurse hours, Beds or Devices."
        value={name}
        onChange={(typed) => setName(typed.trim())}
      />
      <NumberField
        label="Amount in each period"
        kind="count"
        min={0}
        value={capacity}
        onChange={setCapacity}
      />
    </EditDialog>
  );
}

export function CapacityEditor(props: EditorProps): ReactNode {
  const { model, estimates, guided } = props;
  const [isAdding, setAdding] = useState(false);
  return (
    <div className="space-y-4">
      {model.resources.map(
        ({ fromCosts }, index) =>
          !fromCosts && (
            <div key={index} className="not-first:border-t not-first:pt-4">
              <ResourceEditor estimates={estimates} index={index} />
            </div>
          ),
      )}
      {model.resources.length === 0 && <p className="text-muted">Nothing limits care yet.</p>}
      <AddButton
        disabled={model.resources.length >= LIMITS.resources}
        onClick={() => setAdding(true)}
      >
        Add a resource
      </AddButton>
      {guided && (
        <div className="border-t pt-4">
          <CostsEditor {...props} />
        </div>
      )}
      {isAdding && <ResourceDialog model={model} onClose={() => setAdding(false)} />}
    </div>
  );
}
