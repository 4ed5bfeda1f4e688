import { InputError } from '../../model/inputError.ts';
import { quoted } from '../../model/place.ts';
import { isNumber, parseNumber, type NumberContext } from './number.ts';

/** A number as papers print it, with whatever follows it in brackets. */
export interface Estimate {
  value: number;
  /** A 95% interval, unless `level` says otherwise. */
  low?: number;
  high?: number;
  level?: number;
  /** A standard error or deviation. */
  sd?: number;
  /** One unnamed number in brackets, as written: the 80 of "160 (80%)". */
  aside?: number;
}

const LONGEST = 120;
const FOOTNOTE = /(?<=[\d%)\]])\s?[*†‡§¶ᵃᵇᶜᵈᵉᶠ]{1,3}$/;
const BRACKETS = /^([^([]+)[([]([^()[\]]+)[)\]]$/;
const UNBRACKETED = /^(.+?)[,;]?\s*(±.+|\+\/-.+|\b\d\d ?% ?(?:ci|cri|ui)\b.+)$/i;
const INTERVAL_NAME = /^(?:(\d\d) ?% ?)?(?:ci|cri|ui|confidence interval|range)\b[\s:,=]*/i;
const SPREAD_NAME = /^(?:±|\+\/-|s\.?[ed]\.?m?)[\s:=]*/i;
/** The earlier wins, since a hyphen may be a minus sign and a comma a decimal mark. */
const BETWEEN = [/\s*(?:\bto\b|;|~)\s*/i, /,\s+/, /(?<=[\d%])\s*[-‐–—−]\s*/, /,/];

interface Parts {
  lead: string;
  ends?: string[];
  level?: number;
  sd?: string;
  aside?: string;
}

function partsOf(printed: string): Parts | undefined {
  if (printed.length > LONGEST) return undefined;
  const text = printed.replace(/\s+/g, ' ').trim().replace(FOOTNOTE, '');
  const [, lead = text, bracketed] = BRACKETS.exec(text) ?? UNBRACKETED.exec(text) ?? [];
  if (!isNumber(lead)) return undefined;
  const inner = bracketed?.trim();
  if (inner === undefined) return { lead };
  const sd = inner.replace(SPREAD_NAME, '');
  if (sd !== inner) return isNumber(sd) ? { lead, sd } : undefined;
  const aside = inner.replace(/^n ?= ?|\/ ?\d+$/i, '');
  if (isNumber(aside)) return { lead, aside };
  const level = Number(INTERVAL_NAME.exec(inner)?.[1] ?? 95);
  const ends = BETWEEN.map((mark) => inner.replace(INTERVAL_NAME, '').split(mark)).find(
    (pair) => pair.length === 2 && pair.every(isNumber),
  );
  return ends && { lead, ends, level };
}

/** Whether the text is a number, perhaps with brackets or a footnote mark after it. */
export function isEstimate(text: string): boolean {
  return partsOf(text) !== undefined;
}

/**
 * Reads `0.7`, `0.7 (0.55 to 0.9)`, `80% [75–85]`, `0.7, 95% CI 0.55-0.9`, `0.8 ± 0.02`,
 * `0.8 (SE 0.02)` or `160 (80%)`. Throws an InputError.
 */
export function parseEstimate(text: string, context: NumberContext = {}): Estimate {
  const parts = partsOf(text);
  if (!parts) return { value: parseNumber(text, context) };
  const { lead, ends, level, sd, aside } = parts;
  const value = parseNumber(lead, context);
  // One percent sign covers the numbers in the brackets too.
  const read = (part: string): number =>
    parseNumber(lead.includes('%') ? `${part.replace('%', '')}%` : part, context);
  if (sd) return { value, sd: read(sd) };
  if (aside) return { value, aside: parseNumber(aside.replace('%', ''), { decimalMark: '.' }) };
  if (!ends) return { value };
  const [low, high] = ends.map(read);
  if (low > value || value > high) {
    throw new InputError(`In ${quoted(text.trim())}, the number lies outside its interval.`);
  }
  return { value, low, high, ...(level !== 95 && { level }) };
}
