import { nameKey, namesIn, PERIOD } from '../../model/formula/names.ts';
import { isDate, isMissing, textOf, type SheetCell } from './sheet.ts';

const NAME = /(?<![\p{L}\d_.])[\p{L}_][\p{L}\d_.]*(\s*\()?/gu;

/** R's and heemod's names for what a Headroom formula has too. */
const SAME_AS = new Map([
  ['markov_cycle', 'period'],
  ['model_time', 'period'],
  ['log(', 'LN('],
  ['ifelse(', 'IF('],
  ['pmin(', 'MIN('],
  ['pmax(', 'MAX('],
  ['floor(', 'INT('],
]);

/** Whether a cell reads as a formula or a parameter's name, and not as a word or a slip. */
export function looksLikeFormula(cell: SheetCell | undefined): boolean {
  const text = textOf(cell);
  if (text.length > 2000 || isDate(text) || isMissing(text)) return false;
  if (/^=.|^1 ?- ?0?\.\d/.test(text)) return true;
  const isProse =
    /[\p{L}\d] +[\p{L}\d]|(?<![\p{L}_\d])\d+(?!e-?\d)\p{L}|[^\p{L}\d\s_.,+\-*/^()<>=]/u.test(text);
  return (
    !isProse &&
    /\p{L}[_.(]\w|\p{Ll}\p{Lu}|[+*^]|[\d)] ?[-/] ?[\p{L}(]|\p{L} ?[-/] ?\d|\d ?\/ ?\d/u.test(text)
  );
}

/** A name as formulas can use it. */
export function parameterName(label: string): string {
  return label
    .trim()
    .replace(/[^\p{L}\d_]+/gu, '_')
    .replace(/(?<=.)_$/, '')
    .replace(/^(?=\d)/, '_');
}

/** A cell's formula as Headroom writes it. */
export function translated(formula: string): string {
  return formula
    .replace(/^=\s*/, '')
    .replaceAll('==', '=')
    .replace(NAME, (word, call?: string) => {
      const name = word.replace(/\s/g, '');
      return SAME_AS.get(name) ?? (call ? name : parameterName(name));
    })
    .replace(/\brate_to_prob\((?:r ?= ?)?([^(),]+)\)/g, 'CHANCE($1)');
}

/** The parameters that a formula uses, as it spells them. */
export function spelledNamesIn(formula: string): string[] {
  const used = namesIn(formula);
  return [...formula.matchAll(NAME)]
    .map(([name]) => name)
    .filter((name) => used.has(nameKey(name)) && nameKey(name) !== PERIOD);
}
