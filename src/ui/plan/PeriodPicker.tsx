import type { ReactNode } from 'react';
import { capitalized, unitsOf } from '../../formats/numbers/display.ts';
import type { Model } from '../../model/types.ts';
import { NumberField } from '../controls/NumberField.tsx';

interface PeriodPickerProps {
  model: Model;
  /** Completes the field's name, as in "Quarter to show". */
  purpose: string;
  /** From 0. */
  period: number;
  onChange: (period: number) => void;
}

export function PeriodPicker({ model, purpose, period, onChange }: PeriodPickerProps): ReactNode {
  const unit = unitsOf(model).period;
  return (
    <div className="flex items-start gap-2">
      <span aria-hidden className="py-1.5 whitespace-nowrap text-muted">
        in {unit}
      </span>
      <NumberField
        label={`${capitalized(unit)} ${purpose}`}
        hideLabel
        className="w-14"
        value={period + 1}
        integer
        min={1}
        max={model.periods - 1}
        onChange={(typed) => onChange(typed - 1)}
      />
    </div>
  );
}
