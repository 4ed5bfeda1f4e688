import type { Model, Units } from '../../model/types.ts';

const formatters = new Map<string, Intl.NumberFormat>();

function format(value: number, options: Intl.NumberFormatOptions): string {
  if (!Number.isFinite(value)) return '–';
  const key = JSON.stringify(options);
  let formatter = formatters.get(key);
  if (!formatter) formatters.set(key, (formatter = new Intl.NumberFormat('en-US', options)));
  return formatter
    .format(value)
    .replace(/^-(?=[0.]*$)/, '')
    .replace('-', '−');
}

/** Whole numbers from 1,000 up and four significant digits below, unless `decimals` fixes them. */
export function formatNumber(value: number, decimals?: number): string {
  if (decimals !== undefined) {
    return format(value, { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  }
  if (Math.abs(value) >= 1000) return format(value, { maximumFractionDigits: 0 });
  return format(Math.abs(value) < 1e-9 ? 0 : value, { maximumSignificantDigits: 4 });
}

/** For an input or a limit, where rounding to four digits could hide a difference. */
export function formatDigits(value: number, digits: number): string {
  return format(value, { maximumSignificantDigits: digits });
}

/** To `digits` significant digits, for a rough figure. */
export function rounded(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

/** As `rounded`, but never below `value` by more than arithmetic's own error: for guarantees. */
export function roundedUp(value: number, digits: number): number {
  const near = rounded(value, digits);
  if (near >= value - 1e-12 * Math.abs(value)) return near;
  const step = 10 ** (Math.floor(Math.log10(Math.abs(value))) + 1 - digits);
  return rounded(near + step, digits);
}

/** For axes: 1.25M, 12K, 950. */
export function formatCompact(value: number): string {
  if (Math.abs(value) < 10_000) return formatNumber(value);
  return format(value, { notation: 'compact', maximumSignificantDigits: 4 });
}

/** Takes a fraction: 0.125 is "12.5%". A share too small to show is never written as 0%. */
export function formatPercent(fraction: number, decimals?: number): string {
  const percent = fraction * 100;
  if (decimals !== undefined) return `${formatNumber(percent, decimals)}%`;
  if (percent > 1e-9 && percent < 0.01) return '<0.01%';
  return `${format(percent, { maximumFractionDigits: Math.abs(percent) < 1 ? 2 : 1 })}%`;
}

export function formatSigned(
  value: number,
  formatter: (value: number) => string = formatNumber,
): string {
  const text = formatter(Math.abs(value));
  if (!/[1-9]/.test(text)) return text;
  return `${value < 0 ? '−' : '+'}${text}`;
}

export function formatSeconds(seconds: number): string {
  if (seconds < 0.9995) return `${Math.max(1, Math.round(seconds * 1000))} ms`;
  return `${formatNumber(seconds, seconds < 100 ? 1 : 0)} s`;
}

/** "A, B and C"; past `most` names, "A, B and 4 more". */
export function formatList(names: readonly string[], most: number = Infinity): string {
  const shown =
    names.length > most ? [...names.slice(0, most - 1), `${names.length - most + 1} more`] : names;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

/** "1 scenario", "2 scenarios". */
export function formatCount(count: number, noun: string, plural: string = `${noun}s`): string {
  return `${formatNumber(count)} ${count === 1 ? noun : plural}`;
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** The model's own words, with plain ones where it has none. `period` is singular. */
export function unitsOf({ units }: Model): Required<Units> {
  return {
    reward: units?.reward || 'points',
    period: units?.period || 'period',
    people: units?.people || 'people',
    capacity: units?.capacity || 'places',
    cost: units?.cost || '',
  };
}

export function isCurrency(unit: string): boolean {
  return /^[A-Z]{0,2}\p{Sc}$/u.test(unit);
}

/** "£1,200" for a currency sign, "1,200 euros" for a word. */
export function formatCost(
  value: number,
  unit: string,
  formatter: (value: number) => string = formatNumber,
): string {
  const text = formatter(value);
  if (isCurrency(unit)) return text.replace(/^−?/, (sign) => sign + unit);
  return `${text} ${unit}`.trim();
}
