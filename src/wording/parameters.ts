import { formatDigits } from '../formats/numbers/display.ts';
import type { Parameter, Value } from '../model/types.ts';

/** Inputs show more digits than results do, or a small edit would look like none. */
const INPUT_DIGITS = 8;

/** A number as it was entered, or a formula. */
export function inputText(value: Value): string {
  return typeof value === 'string' ? value : formatDigits(value, INPUT_DIGITS);
}

export function parameterName({ name, label }: Parameter): string {
  return label || name;
}

/** "0.55 to 0.9" or "sd 0.1". Undefined for a parameter that is not drawn. */
export function intervalText(
  { distribution, sd, low = 0, high = 0 }: Parameter,
  write: (end: number) => string = inputText,
): string | undefined {
  if (!distribution) return undefined;
  return sd === undefined ? `${write(low)} to ${write(high)}` : `sd ${write(sd)}`;
}

/** "0.55 to 0.9, lognormal". */
export function spreadText(parameter: Parameter): string | undefined {
  return parameter.distribution && `${intervalText(parameter)}, ${parameter.distribution}`;
}
