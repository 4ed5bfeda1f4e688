import type { ReactNode } from 'react';
import { unitsOf } from '../../formats/numbers/display.ts';
import { setUnit } from '../../model/edits/settings.ts';
import type { Units } from '../../model/types.ts';
import { editModel, useModel } from '../../store/workspace.ts';
import { TextField } from '../controls/TextField.tsx';

type Unit = Exclude<keyof Units, 'period'>;

const WORDING: Record<Unit, [label: string, hint: string]> = {
  people: ['The people are called', 'Such as patients, residents or pumps.'],
  reward: ['Worth is measured in', 'Such as QALYs or days at home.'],
  capacity: ['The resource is called', 'Such as places, beds or nurse hours.'],
  cost: ['Currency', 'Such as £, $ or euros.'],
};

export function UnitField({ unit }: { unit: Unit }): ReactNode {
  const model = useModel();
  const [label, hint] = WORDING[unit];
  return (
    <TextField
      label={label}
      hint={hint}
      placeholder={unitsOf(model)[unit]}
      value={model.units?.[unit] ?? ''}
      onChange={(word) => editModel((before) => setUnit(before, unit, word))}
    />
  );
}
