import type { ReactNode } from 'react';
import { capitalized, formatDigits } from '../../formats/numbers/display.ts';
import { setParameterValue } from '../../model/edits/whatIf.ts';
import type { Parameter } from '../../model/types.ts';
import { useDraggedEdit } from '../../store/useDraggedEdit.ts';
import { intervalText, parameterName } from '../../wording/parameters.ts';
import { sliderStep } from '../charts/ticks.ts';
import { Slider } from '../controls/Slider.tsx';

interface ParameterSliderProps {
  parameter: Parameter;
  min: number;
  max: number;
}

export function ParameterSlider({ parameter, min, max }: ParameterSliderProps): ReactNode {
  const { name, value } = parameter;
  const isFormula = typeof value === 'string';
  const move = useDraggedEdit((from, to) => setParameterValue(from, name, to), `parameter ${name}`);
  const interval = intervalText(parameter, (end) => formatDigits(end, 3));
  return (
    <Slider
      label={capitalized(parameterName(parameter))}
      value={isFormula ? min : value}
      min={isFormula ? min : Math.min(min, value)}
      max={max}
      step={sliderStep(max - min)}
      disabled={isFormula}
      blank={isFormula}
      hint={
        isFormula
          ? 'A formula gives it. Edit that on the Model screen.'
          : interval && `Uncertain: ${interval}.`
      }
      onChange={move}
    />
  );
}
