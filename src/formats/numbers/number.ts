import { tidy } from '../../model/edits/lists.ts';
import { InputError } from '../../model/inputError.ts';
import { quoted } from '../../model/place.ts';

export type DecimalMark = '.' | ',';

/** What is known about a number before reading it. It only ever decides forms such as 1,600. */
export interface NumberContext {
  kind?: 'probability' | 'count';
  decimalMark?: DecimalMark;
}

const NUMBER = /^([+-]?)([\d.,' ]*[\d.,])(?:e([+-]?\d+))? ?(%?)$/i;
/** One mark before exactly three digits: decimals to some writers, thousands to others. */
const TWO_READINGS = /^[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = /^[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*$/;
const LONGEST = 400;

/** Full-width digits become plain ones. Other compatibility forms, such as "²", are no digits. */
export function plainDigits(text: string): string {
  return text.replace(/[\uFF01-\uFF5E]/g, (character) => character.normalize('NFKC'));
}

function plainSigns(text: string): string {
  return plainDigits(text)
    .replace(/[−–]/g, '-')
    .replace(/(?<=^|[\d\s-])[·∙⋅](?=\d)/g, '.')
    .replaceAll('’', "'")
    .replace(/[^\S\t\r\n]+/g, ' ')
    .trim()
    .replace(/^([+-]?) ?[$£€¥] ?| ?[$£€¥]$/, '$1');
}

/** The decimal mark that the digits imply by themselves. `1.234.567` implies a comma. */
function impliedMark(digits: string): DecimalMark | undefined {
  const last = digits.match(/[.,]/g)?.at(-1);
  if (!last || TWO_READINGS.test(digits)) return undefined;
  const repeated = digits.indexOf(last) !== digits.lastIndexOf(last);
  return (last === '.') === repeated ? ',' : '.';
}

function chooseMark(digits: string, { kind, decimalMark }: NumberContext): DecimalMark {
  if (!TWO_READINGS.test(digits)) return impliedMark(digits) ?? '.';
  const written = digits.includes(',') ? ',' : '.';
  if (kind === 'probability') return written;
  if (decimalMark) return decimalMark;
  if (kind === 'count' ? written === ',' : written === '.') return '.';
  const [thousands, decimal] = [digits.replace(written, ''), Number(digits.replace(',', '.'))];
  const fix = TWO_READINGS.test(String(decimal)) && written === '.' ? `${decimal}0` : decimal;
  throw new InputError(
    `${quoted(digits)} could mean ${thousands} or ${decimal}. Write ${thousands} or ${fix}.`,
  );
}

function readDecimal(text: string, context: NumberContext): number {
  const match = NUMBER.exec(text);
  if (!match) return NaN;
  const [, sign, digits, exponent, percent] = match;
  // Nobody groups thousands in front of an exponent.
  const mark = chooseMark(digits, exponent ? { kind: 'probability' } : context);
  const [whole, decimals = '', extra] = digits.split(mark);
  const wellFormed = (/^\d*$/.test(whole) || GROUPED.test(whole)) && /^\d*$/.test(decimals);
  if (!wellFormed || extra !== undefined) return NaN;
  // Shifting the exponent keeps 7% exactly 0.07, which dividing by 100 would not.
  const power = Number(exponent ?? 0) - (percent ? 2 : 0);
  return Number(`${sign}${whole.replace(/\D/g, '')}.${decimals}e${power}`);
}

/** Reads `12.5%`, `0,125`, `1/8`, `1e-3` or `1 250,5`. Throws an InputError rather than guess. */
export function parseNumber(text: string, context: NumberContext = {}): number {
  if (!text.trim()) throw new InputError('A number is needed.');
  const parts = text.length > LONGEST ? [] : text.split('/').map(plainSigns);
  let value = NaN;
  if (parts.length === 1) {
    // A raised point never groups thousands.
    value = readDecimal(parts[0], /[·∙⋅]/.test(text) ? { decimalMark: '.' } : context);
  }
  if (parts.length === 2 && !text.includes('%')) {
    // The parts of a probability such as 3/1,000 are counts.
    const partContext = { ...context, kind: context.kind && ('count' as const) };
    const [above, below] = parts.map((part) => readDecimal(part, partContext));
    if (below === 0) throw new InputError(`${quoted(text.trim())} divides by zero.`);
    value = above / below;
  }
  if (Number.isNaN(value)) throw new InputError(`${quoted(text.trim())} is not a number.`);
  if (!Number.isFinite(value)) throw new InputError(`${quoted(text.trim())} is too large.`);
  return value === 0 ? 0 : value;
}

/** Whether the text is a number under some reading. */
export function isNumber(text: string): boolean {
  try {
    parseNumber(text, { decimalMark: '.' });
    return true;
  } catch {
    return false;
  }
}

/** The decimal mark of a table's cells, unless none of them shows it or they disagree. */
export function decimalMarkOf(cells: Iterable<string>): DecimalMark | undefined {
  const marks = new Set<DecimalMark>();
  for (const cell of cells) {
    const digits = cell.length > LONGEST ? undefined : NUMBER.exec(plainSigns(cell))?.[2];
    const mark = digits && impliedMark(digits);
    if (mark && !marks.has(mark) && isNumber(cell)) marks.add(mark);
  }
  return marks.size === 1 ? [...marks][0] : undefined;
}

/** A number as a field shows it for editing: no grouping, no binary noise. */
export function editableNumber(value: number): string {
  return String(tidy(value));
}
