export type Sign = '+' | '−' | '×' | '÷' | 'max(' | 'min(' | '(' | ',' | ')';

/** A number with the arithmetic that gives it, so that a student can follow it back to the table. */
export interface Sum {
  name: string;
  value: number;
  /** In reading order. */
  terms: (Amount | Sign)[];
  /** What the terms are, where their own names do not say. */
  how?: string;
}

/** A bare number is one of the clinic's own. */
export type Amount = number | Sum;

/** Part of a sum. `binds` says whether it needs brackets inside another part. */
interface Expression extends Pick<Sum, 'value' | 'terms'> {
  binds: number;
}

type Operand = Amount | Expression;

const [ADDING, MULTIPLYING, WHOLE] = [0, 1, 2];

export function valueOf(operand: Operand): number {
  return typeof operand === 'number' ? operand : operand.value;
}

function termsOf(operand: Operand, binds: number): Sum['terms'] {
  if (typeof operand === 'number' || 'name' in operand) return [operand];
  return operand.binds < binds ? ['(', ...operand.terms, ')'] : operand.terms;
}

function chain(sign: Sign, binds: number, apply: (a: number, b: number) => number) {
  const later = sign === '−' || sign === '÷' ? binds + 1 : binds;
  return (...operands: Operand[]): Expression => ({
    binds,
    value: operands.map(valueOf).reduce((a, b) => apply(a, b)),
    terms: operands.flatMap((operand, at) =>
      at === 0 ? termsOf(operand, binds) : [sign, ...termsOf(operand, later)],
    ),
  });
}

export const plus = chain('+', ADDING, (a, b) => a + b);
export const minus = chain('−', ADDING, (a, b) => a - b);
export const times = chain('×', MULTIPLYING, (a, b) => a * b);
export const over = chain('÷', MULTIPLYING, (a, b) => a / b);

function pick(opening: Sign, apply: (a: number, b: number) => number) {
  return (...operands: Operand[]): Expression => {
    const { value, terms } = chain(',', ADDING, apply)(...operands);
    return { binds: WHOLE, value, terms: [opening, ...terms, ')'] };
  };
}

export const largest = pick('max(', Math.max);
export const smallest = pick('min(', Math.min);

/** a₁ × b₁ + a₂ × b₂ + …, for as many as `left` has. */
export function products(left: readonly Amount[], right: readonly Amount[]): Expression {
  return plus(...left.map((amount, at) => times(amount, right[at])));
}

export function named(name: string, operand: Operand, how?: string): Sum {
  return { name, how, value: valueOf(operand), terms: termsOf(operand, ADDING) };
}

/** The sum of a total that the product works out for itself. The two must agree. */
export function behind(value: number, sum: Sum): Sum {
  if (Math.abs(value - sum.value) <= 1e-6) return { ...sum, value };
  throw new Error(`${sum.name} is ${value}, but its sum comes to ${sum.value}.`);
}
