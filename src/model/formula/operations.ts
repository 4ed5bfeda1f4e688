import { printedNumber, withoutRoundingError } from '../limits.ts';
import { quoted } from '../place.ts';
import type { Table } from '../types.ts';

export interface Operation {
  /** Its arguments are finite, unless it `choosesBranch`. */
  apply: (a: number, b: number, c: number) => number;
  /** A fault in the branch that is not taken does no harm. */
  choosesBranch?: boolean;
  /** Why these arguments have no result, where the cause is not overflow. */
  fault?: (a: number, b: number) => string | false;
}

export interface FormulaFunction extends Operation {
  /** How to call it, for messages and for completion. */
  usage: string;
  least: number;
  /** A function that takes any number is applied to two at a time. */
  most: number;
}

/** As in a spreadsheet, 0.1 + 0.2 equals 0.3. */
function compare(a: number, b: number): number {
  return Math.abs(a - b) <= 2e-15 * Math.abs(a) ? 0 : a - b;
}

const byZero = (_: number, divisor: number): string | false => divisor === 0 && 'divides by zero';

export const NEGATION: Operation = { apply: (a) => 0 - a };

export const OPERATORS = {
  '+': { apply: (a, b) => a + b },
  '-': { apply: (a, b) => a - b },
  '*': { apply: (a, b) => a * b },
  '/': { apply: (a, b) => a / b, fault: byZero },
  '^': {
    apply: (a, b) => a ** b,
    fault: (a, b) => a <= 0 && `raises ${printedNumber(a)} to the power ${printedNumber(b)}`,
  },
  '=': { apply: (a, b) => Number(compare(a, b) === 0) },
  '<>': { apply: (a, b) => Number(compare(a, b) !== 0) },
  '<': { apply: (a, b) => Number(compare(a, b) < 0) },
  '<=': { apply: (a, b) => Number(compare(a, b) <= 0) },
  '>': { apply: (a, b) => Number(compare(a, b) > 0) },
  '>=': { apply: (a, b) => Number(compare(a, b) >= 0) },
} satisfies Record<string, Operation>;

export type Operator = keyof typeof OPERATORS;

const isChance = (p: number): boolean => p >= 0 && p <= 1;
const ANY = { least: 1, most: Infinity };
const ONE = { least: 1, most: 1 };
const TWO = { least: 2, most: 2 };

const FUNCTION_LIST: FormulaFunction[] = [
  {
    usage: 'IF(test, then, otherwise)',
    least: 2,
    most: 3,
    choosesBranch: true,
    apply: (test, then, otherwise) => (Number.isNaN(test) ? NaN : test ? then : otherwise),
  },
  { usage: 'AND(a, b, …)', ...ANY, apply: (a, b) => Number(a !== 0 && b !== 0) },
  { usage: 'OR(a, b, …)', ...ANY, apply: (a, b) => Number(a !== 0 || b !== 0) },
  { usage: 'MIN(a, b, …)', ...ANY, apply: (a, b) => Math.min(a, b) },
  { usage: 'MAX(a, b, …)', ...ANY, apply: (a, b) => Math.max(a, b) },
  { usage: 'EXP(x)', ...ONE, apply: Math.exp },
  { usage: 'LN(x)', ...ONE, apply: Math.log, fault: (x) => `takes LN of ${printedNumber(x)}` },
  { usage: 'SQRT(x)', ...ONE, apply: Math.sqrt, fault: (x) => `takes SQRT of ${printedNumber(x)}` },
  { usage: 'INT(x)', ...ONE, apply: Math.floor },
  { usage: 'MOD(x, divisor)', ...TWO, apply: (a, b) => a - b * Math.floor(a / b), fault: byZero },
  // `lookupIn` gives the operation, once the table is known.
  { usage: 'LOOKUP(key, table)', ...TWO, apply: () => NaN },
  { usage: 'CHANCE(rate)', ...ONE, apply: (rate) => 0 - Math.expm1(-rate) },
  {
    usage: 'RESCALE(chance, factor)',
    ...TWO,
    apply: (p, k) => {
      const chance = withoutRoundingError(p);
      return isChance(chance) ? 1 - (1 - chance) ** k : NaN;
    },
    fault: (p) => !isChance(p) && `gives RESCALE ${printedNumber(p)}, which is not a chance`,
  },
];

/** By name in capitals. */
export const FUNCTIONS: ReadonlyMap<string, FormulaFunction> = new Map(
  FUNCTION_LIST.map((entry) => [entry.usage.split('(')[0], entry]),
);

/** Lets a key that is worked out, such as 64 + 12 × (1 / 12), reach its row. */
const KEY_TOLERANCE = 1e-9;

export function lookupIn({ name, rows }: Table): Operation {
  return {
    apply(key) {
      let [reached, beyond] = [0, rows.length];
      while (reached < beyond) {
        const middle = (reached + beyond) >> 1;
        if (rows[middle][0] <= key + KEY_TOLERANCE) reached = middle + 1;
        else beyond = middle;
      }
      return reached > 0 ? rows[reached - 1][1] : NaN;
    },
    fault: (key) =>
      `looks up ${printedNumber(key)} in ${quoted(name)}, which starts at ${rows[0][0]}`,
  };
}
