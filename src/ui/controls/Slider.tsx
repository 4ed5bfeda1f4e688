import { useId, useState, type CSSProperties, type ReactNode } from 'react';
import { formatNumber, formatPercent } from '../../formats/numbers/display.ts';
import { classes } from './classes.ts';
import { FieldNote, type FieldProps } from './Field.tsx';
import { useTypedNumber, type NumberInput } from './useTypedNumber.ts';
import { refusalText } from './useTypedText.ts';

interface SliderProps extends Omit<FieldProps, 'hideLabel'>, NumberInput {
  min: number;
  max: number;
  step?: number;
  /** How far a typed value may go past `max`. The track then stretches to it. */
  typedMax?: number;
  unit?: string;
  /** For a disabled slider whose quantity does not apply, so that no number is shown. */
  blank?: boolean;
}

/** A slider with a field for typing the exact value. */
export function Slider(props: SliderProps): ReactNode {
  const { label, value, min, step = 1, percent, disabled, hint, onChange } = props;
  const id = useId();
  const typed = useTypedNumber({ ...props, max: props.typedMax ?? props.max });
  const [refused, setRefused] = useState<{ at: number; error?: string }>();
  // The track holds still under the pointer, even if `max` follows the value.
  const [held, setHeld] = useState<{ max: number; step: number }>();
  const track = held ?? { max: Math.max(props.max, value), step };
  const filled = track.max > min ? (value - min) / (track.max - min) : 0;
  const unit = props.unit ?? (percent ? '%' : '');

  return (
    <div className={classes('min-w-0', props.className)}>
      <div className="flex items-center gap-2">
        <label htmlFor={id} className="min-w-0 grow truncate text-[0.8125rem] font-medium">
          {label}
          {unit && (
            <span aria-hidden className="ml-1.5 text-xs font-normal text-muted">
              {unit}
            </span>
          )}
        </label>
        <input
          aria-label={`${label} value`}
          aria-describedby={`${id}-note`}
          className="input h-7 min-w-18 shrink-0 text-right font-medium"
          style={{ width: `${Math.min(14, typed.inputProps.value.length + 3)}ch` }}
          inputMode={min < 0 ? 'text' : 'decimal'}
          autoComplete="off"
          disabled={disabled}
          onFocus={(event) => event.target.select()}
          {...typed.inputProps}
          {...(props.blank && { value: '–' })}
        />
      </div>
      <input
        id={id}
        type="range"
        className="slider mt-0.5 block"
        style={{ '--filled': `${100 * filled}%` } as CSSProperties}
        aria-label={label}
        aria-describedby={`${id}-note`}
        aria-valuetext={percent ? formatPercent(value) : `${formatNumber(value)} ${unit}`.trim()}
        min={min}
        {...track}
        value={value}
        disabled={disabled}
        onPointerDown={() => setHeld(track)}
        onPointerUp={() => setHeld(undefined)}
        onBlur={() => setHeld(undefined)}
        onChange={(event) => {
          const error = refusalText(onChange(event.target.valueAsNumber));
          setRefused(error ? { at: value, error } : undefined);
        }}
      />
      <FieldNote
        id={id}
        error={typed.error ?? (refused?.at === value ? refused.error : undefined)}
        hint={hint}
      />
    </div>
  );
}
