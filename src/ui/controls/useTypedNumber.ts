import { formatNumber } from '../../formats/numbers/display.ts';
import { editableNumber, parseNumber, type NumberContext } from '../../formats/numbers/number.ts';
import { useTypedText, type Refusal, type TypedText } from './useTypedText.ts';

export interface NumberInput {
  value: number;
  onChange: (value: number) => Refusal;
  kind?: NumberContext['kind'];
  /** `value`, `min` and `max` are fractions, shown and typed as percentages. */
  percent?: boolean;
  integer?: boolean;
  min?: number;
  max?: number;
}

export function useTypedNumber(input: NumberInput): TypedText {
  const { value, onChange, percent, integer, min = -Infinity, max = Infinity } = input;
  const kind = input.kind ?? (integer ? 'count' : undefined);
  const limit = (bound: number): string =>
    percent ? `${formatNumber(bound * 100)}%` : formatNumber(bound);

  return useTypedText(editableNumber(percent ? value * 100 : value), (text) => {
    let typed = parseNumber(text, { kind });
    // In a percentage field 5 means 5%, while 5% and 1/20 already say what they are.
    if (percent && !/[%/]/.test(text)) typed = Number(editableNumber(typed / 100));
    if (integer && !Number.isInteger(typed)) return 'Must be a whole number.';
    if (typed < min) return min === 0 ? 'Cannot be negative.' : `Must be at least ${limit(min)}.`;
    if (typed > max) return `Must be at most ${limit(max)}.`;
    return typed === value ? undefined : onChange(typed);
  });
}
