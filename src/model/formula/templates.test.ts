import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseFormula } from './parseFormula.ts';
import { printFormula } from './printFormula.ts';
import { fill, match, times } from './templates.ts';

const { text } = fc.letrec<{ text: string }>((tie) => ({
  text: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom('a', 'period', '2', '1e-7'),
    fc
      .tuple(tie('text'), fc.constantFrom('+', '-', '*', '/', '^', '<', '='), tie('text'))
      .map(([a, operator, b]) => `(${a}) ${operator} (${b})`),
    tie('text').map((inner) => `-(${inner})`),
    fc.tuple(tie('text'), tie('text')).map((args) => `MIN(${args.join()})`),
  ),
}));

it('prints any formula so that it is read back the same', () => {
  fc.assert(
    fc.property(text, (typed) => {
      expect(parseFormula(printFormula(parseFormula(typed)))).toEqual(parseFormula(typed));
    }),
    { seed: 3, numRuns: 500 },
  );
});

it('finds in a formula the parts that it was filled with', () => {
  const [template, parts] = ['x * (1 + rate) ^ x', { x: 'a - 1', rate: -0.02 }];
  expect(fill(template, parts)).toBe('(a - 1) * (1 + -0.02) ^ (a - 1)');
  expect(match(template, fill(template, parts))).toEqual(parts);
  expect(match(template, 'a * (1 + 2) ^ b')).toBeUndefined();
});

it('writes a factor as a fraction, and cancels it', () => {
  expect([times(0.85, 1 / 4), times('price / 4', 4), times('a + b', 12 / 52)]).toEqual([
    '0.85 / 4',
    'price',
    '(a + b) * 3 / 13',
  ]);
});
