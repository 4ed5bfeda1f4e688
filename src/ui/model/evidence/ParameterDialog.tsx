import { useState, type ReactNode } from 'react';
import { capitalized } from '../../../formats/numbers/display.ts';
import { evidenceText } from '../../../formats/numbers/typedValue.ts';
import { distributionFault } from '../../../model/distributions.ts';
import { updateParameter, usualSlider } from '../../../model/edits/parameters.ts';
import {
  DISTRIBUTIONS,
  type Distribution,
  type Model,
  type Parameter,
} from '../../../model/types.ts';
import { usageText } from '../../../wording/places.ts';
import { NumberField } from '../../controls/NumberField.tsx';
import { Select } from '../../controls/Select.tsx';
import { Switch } from '../../controls/Switch.tsx';
import { TextField } from '../../controls/TextField.tsx';
import { EditDialog } from '../EditDialog.tsx';
import { Density } from './Density.tsx';

const USUAL_FOR: Record<Distribution, string> = {
  beta: 'Usual for chances and utilities, which lie between 0 and 1.',
  gamma: 'Usual for costs and counts, which cannot be negative.',
  lognormal: 'Usual for ratios. The value is its median.',
  normal: 'Usual for differences, which may have either sign.',
  uniform: 'Every value between the two ends is as likely as any other.',
};

interface ParameterDialogProps {
  model: Model;
  parameter: Parameter;
  onClose: () => void;
}

export function ParameterDialog({ model, parameter, onClose }: ParameterDialogProps): ReactNode {
  const [draft, setDraft] = useState(parameter);
  const { name, distribution, slider, label, source } = draft;
  const update = (change: Partial<Parameter>): void =>
    setDraft((before) => ({ ...before, ...change }));
  const users = usageText(model, name);
  return (
    <EditDialog
      title={`${name} = ${evidenceText(draft)}`}
      size="sm"
      action="Save"
      change={(before) => updateParameter(before, name, { distribution, slider, label, source })}
      onClose={onClose}
    >
      <p className="text-xs text-muted">
        {users ? `Used in ${users}.` : 'No formula uses it yet.'}
      </p>
      {distribution && (
        <>
          <Select
            label="Distribution"
            hint={USUAL_FOR[distribution]}
            value={distribution}
            options={DISTRIBUTIONS.map((value) => ({
              value,
              label: capitalized(value),
              disabled: !!distributionFault({ ...draft, distribution: value }),
            }))}
            onChange={(chosen) => update({ distribution: chosen })}
          />
          <Density parameter={draft} large />
        </>
      )}
      <TextField
        label="Stands for"
        hint="Sliders, charts and the report call it this."
        value={label ?? ''}
        onChange={(text) => update({ label: text.trim() || undefined })}
      />
      <TextField
        label="Source"
        rows={2}
        value={source ?? ''}
        onChange={(text) => update({ source: text.trim() || undefined })}
      />
      {typeof draft.value === 'number' && (
        <Switch
          label="Slider on the Plan screen"
          checked={!!slider}
          onChange={(on) => update({ slider: on ? usualSlider(draft) : undefined })}
        />
      )}
      {slider && (
        <div className="grid grid-cols-2 gap-3">
          <NumberField
            label="Slider from"
            value={slider.min}
            onChange={(min) => update({ slider: { ...slider, min } })}
          />
          <NumberField
            label="Slider to"
            value={slider.max}
            onChange={(max) => update({ slider: { ...slider, max } })}
          />
        </div>
      )}
    </EditDialog>
  );
}
