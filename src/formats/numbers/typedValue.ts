import type { Typed } from '../../model/edits/enter.ts';
import type { Evidence } from '../../model/edits/parameters.ts';
import { findParameter } from '../../model/edits/usage.ts';
import { nameFault, namesIn, PERIOD } from '../../model/formula/names.ts';
import { FormulaError, parseFormula } from '../../model/formula/parseFormula.ts';
import { InputError } from '../../model/inputError.ts';
import { quoted } from '../../model/place.ts';
import { TIME_UNITS, yearsIn } from '../../model/time.ts';
import { REST, type Model } from '../../model/types.ts';
import { isEstimate, parseEstimate } from './estimate.ts';
import { editableNumber, type NumberContext } from './number.ts';

const LENGTH = String.raw`((?:\d+(?:\.\d+)?[ -]?)?(?:${TIME_UNITS.join('|')})s?)`;
/** At the end, or before the brackets of an interval. */
const PER = new RegExp(
  String.raw`(?:\s(?:an?|per|each|every|in|over)\s+(?:an?\s+)?|(?<=[\d%)])\s?/\s?)${LENGTH}\s*(?=$|[([])`,
  'i',
);
const NAMED = /^([^\s=]+)\s*=\s*(.+)$/;

/** Splits "20% a year" into "20%" and 1. */
export function withoutTime(text: string): [rest: string, years?: number] {
  const plain = text
    .replace(/\s+/g, ' ')
    .replace(/\b(annually|yearly|per annum)$/i, 'a year')
    .replace(/\byr\b/i, 'year');
  const [found, length] = PER.exec(plain) ?? [];
  const years = found && yearsIn(length);
  return years ? [plain.replace(found, ' ').trim(), years] : [text.trim()];
}

/** A clause about a formula, as a sentence. */
export function formulaFault(error: FormulaError): InputError {
  const whose = error.parameter ? `The formula of ${quoted(error.parameter)}` : 'The formula';
  return new InputError(`${whose} ${error.message}.`);
}

function checked(formula: string): string {
  try {
    parseFormula(formula);
  } catch (error) {
    throw error instanceof FormulaError ? formulaFault(error) : error;
  }
  if (formula === REST) throw new InputError('Only a chance can be the rest.');
  return formula;
}

/** Without "=", words count as a formula only if they have an operator, a call or a known name. */
function readsAsFormula(model: Model, text: string): boolean {
  const isKnown = (name: string): boolean => name === PERIOD || !!findParameter(model, name);
  return !isEstimate(text) && (/[*×^]|\p{L}\(|.\+/u.test(text) || [...namesIn(text)].some(isKnown));
}

function readEvidence(text: string, context: NumberContext): Evidence {
  const { value, low, high, sd, level, aside } = parseEstimate(text, context);
  if (level) throw new InputError(`Give a 95% interval, not a ${level}% one.`);
  if (aside !== undefined)
    throw new InputError('Write an interval as 0.7 (0.55 to 0.9), or 0.7 ± 0.1.');
  return { value, ...(low !== undefined && { low, high }), ...(sd !== undefined && { sd }) };
}

/** Reads `0.2`, `20% (15 to 25) a year`, `lapse = 0.2` or a formula. Throws an InputError. */
export function readTyped(model: Model, typed: string, context: NumberContext = {}): Typed {
  const text = typed.trim();
  if (text.startsWith('=')) {
    const formula = checked(text.slice(1).trim());
    return { value: /^[\d.]+$/.test(formula) ? Number(formula) : formula, isVerbatim: true };
  }
  const [timeless, years] = withoutTime(text);
  const [, name, named] = NAMED.exec(timeless) ?? [];
  if (name && !nameFault(name) && isEstimate(named))
    return { ...readEvidence(named, context), name, years };
  if (readsAsFormula(model, timeless)) return { value: checked(timeless), years };
  return { ...readEvidence(timeless, context), years };
}

/** As `readTyped` reads it back: "0.7 (0.55 to 0.9)". */
export function evidenceText(
  { value, low, high, sd }: Evidence,
  asPercent: boolean = false,
): string {
  if (typeof value === 'string') return value;
  const text = (number: number): string =>
    asPercent ? `${editableNumber(100 * number)}%` : editableNumber(number);
  if (sd !== undefined) return `${text(value)} ± ${text(sd)}`;
  return low === undefined || high === undefined
    ? text(value)
    : `${text(value)} (${text(low)} to ${text(high)})`;
}

/** For a field that takes a number with or without an interval, or a parameter's name. */
export function readEvidenceText(
  model: Model,
  text: string,
  context: NumberContext = {},
): Evidence {
  const parameter = findParameter(model, text.trim());
  return parameter ? { value: parameter.name } : readEvidence(text, context);
}
