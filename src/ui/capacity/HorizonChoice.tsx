import type { ReactNode } from 'react';
import { unitsOf } from '../../formats/numbers/display.ts';
import type { Model } from '../../model/types.ts';
import { horizonText, pluralOf } from '../../wording/units.ts';
import { Button } from '../controls/Button.tsx';

interface HorizonChoiceProps {
  model: Model;
  offered: number[];
  chosen: number[];
  onChange: (chosen: number[]) => void;
}

export function HorizonChoice({ model, offered, chosen, onChange }: HorizonChoiceProps): ReactNode {
  const toggled = (periods: number): number[] =>
    offered.filter((other) => chosen.includes(other) !== (other === periods));
  return (
    <div
      role="group"
      aria-label="Other horizons"
      className="flex flex-wrap items-center gap-1.5 text-xs"
    >
      <span className="text-muted max-sm:w-full">Compare with</span>
      {offered.map((periods) => (
        <Button
          key={periods}
          size="sm"
          variant={chosen.includes(periods) ? 'primary' : 'secondary'}
          aria-pressed={chosen.includes(periods)}
          aria-label={horizonText(model, periods)}
          onClick={() => onChange(toggled(periods))}
        >
          {periods}
        </Button>
      ))}
      <span className="text-muted">{pluralOf(unitsOf(model).period)}</span>
    </div>
  );
}
