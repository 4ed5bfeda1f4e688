import { expect, it } from 'vitest';
import { createRandom } from '../random.ts';
import { range } from '../vectors.ts';
import { Calculator, faultOf, termAt } from './calculator.ts';
import { namesIn, replaceName } from './names.ts';
import { FormulaError } from './parseFormula.ts';

const PARAMETERS = Object.entries({
  a: 2,
  Risk: 0.25,
  age: '64 + (period - 1) / 4',
  constructor: 7,
  ['__proto__']: 'constructor + 1',
  this: 3,
  true: 4,
  min: 5,
  âge: 6,
  hen: 'egg',
  egg: '1 + hen',
}).map(([name, value]) => ({ name, value }));
const TABLES = [
  {
    name: 'life',
    rows: [
      [60, 0.1],
      [65, 0.2],
    ],
  },
];

function valueOf(formula, period = 1, parameters = PARAMETERS) {
  const term = new Calculator(12, parameters, TABLES).term(formula);
  const value = termAt(term, period - 1);
  if (Number.isNaN(value)) throw new FormulaError(faultOf(term, period - 1));
  return value;
}

it.each([
  ['= 1 + 2 * 3 - 4 / 8', 6.5],
  ['8 / 4 / 2 - 1 - 1', -1],
  ['2 * 3 ^ 2', 18],
  ['-(a ^ 2) + (-a) ^ 2 + 2 ^ -1', 0.5],
  ['(2 ^ 3) ^ 2 - 2 ^ (3 ^ 2)', -448],
  ['1e-3 + .5 + 5. + 1E2', 105.501],
  ['(1 + 1 = 2) + (1 <> 1) + (1 < 2) + (2 <= 2) + (1 > 2) + (2 >= 3)', 3],
  ['0.1 + 0.2 = 0.3', 1],
  ['if(RISK > 0.5, 1, 2) + IF(0, 9)', 2],
  ['IF(period > 1, LN(period - 1), 0)', 0],
  ['AND(1, 2, 0) + OR(0, 0, -3) + AND(5)', 2],
  ['MIN(3, 1, 2) + MAX (3, 9) + MIN(min)', 15],
  ['EXP(LN(9)) + SQRT(16)', 13],
  ['INT(-1.5) + MOD(-3, 2) + MOD(3, -2)', -2],
  ['CHANCE(LN(2))', 0.5],
  ['RESCALE(0.19, 1 / 2)', 0.1],
  ['LOOKUP(64.9, life) + LOOKUP(65 - 1e-10, LIFE) + LOOKUP(1000, life)', 0.5],
  ['constructor + __proto__ + this + true + ÂGE', 28],
  ['3 × 2\u00a0− 1', 5],
])('%s is %d', (formula, value) => expect(valueOf(formula)).toBeCloseTo(value, 12));

it('follows the period through parameters and tables', () => {
  expect([4, 5].map((period) => valueOf('LOOKUP(age, life)', period))).toEqual([0.1, 0.2]);
});

it.each([
  ['-a^2', 'write -(a^b) or (-a)^b'],
  ['3 * -a ^ 2', 'needs brackets'],
  ['a^2^3', 'write (a^b)^c or a^(b^c)'],
  ['1 < a < 3', 'chains two comparisons'],
  ['0,5', 'write decimals with a point'],
  ['MAX(1 000)', 'lacks an operator'],
  ['MAX(2(3))', 'lacks an operator'],
  ['2 a', 'lacks an operator'],
  ['5%', 'write 5% as 0.05'],
  ['1 – a', 'write a minus as -'],
  ['MAX(1; 2)', 'separate arguments with commas'],
  ['a.b', 'a point in a name'],
  ['"a"', 'cannot have """'],
  ['a == 2', 'cannot be read from "= 2" on'],
  ['(1 + 2', 'not closed'],
  ['1 +', 'ends too soon'],
  [' = ', 'is empty'],
  ['toString', 'unknown name "toString"'],
  ['LOG(2)', 'unknown function "LOG"'],
  ['RESCALE(0.1)', 'RESCALE(chance, factor)'],
  ['life', 'with LOOKUP'],
  ['LOOKUP(1, a)', 'unknown table "a"'],
  ['LOOKUP(59, life)', 'looks up 59 in "life", which starts at 60'],
  ['hen', '"hen" uses "egg" uses "hen"'],
  ['MIN(1, 1 / (period - 1))', 'divides by zero'],
  ['IF(SQRT(-1), 1, 1)', 'takes SQRT of -1'],
  ['LN(0) ^ 0', 'takes LN of 0'],
  ['RESCALE(1.2, 2)', 'not a chance'],
  ['1 / EXP(1000)', 'too large'],
  ['1e999', 'cannot use the number'],
  ['1+'.repeat(500) + '1', 'at most 1,000 characters'],
  ['('.repeat(51) + '1' + ')'.repeat(51), 'at most 50 brackets'],
])('%s is refused', (formula, message) => expect(() => valueOf(formula)).toThrow(message));

it('refuses a chain of parameters too deep for the stack, and shares one that doubles', () => {
  const chain = (value) =>
    range(1000).map((at) => ({ name: `p${at}`, value: at ? value(`p${at - 1}`) : 1 }));
  expect(() =>
    valueOf(
      'p999',
      1,
      chain((name) => name + '+1'.repeat(400)),
    ),
  ).toThrow('operations deep');
  expect(
    valueOf(
      'p200',
      1,
      chain((name) => `${name} + ${name}`),
    ),
  ).toBe(2 ** 200);
});

it('gives any text a value or a clear error', () => {
  const pieces =
    '1 0 2.5 1e3 . e a age life hen period ( ( ) ) , + - - * / ^ = <> < >= IF( MAX( LN( LOOKUP( MOD( é [ ? ! `'
      .split(' ')
      .concat(' ');
  const random = createRandom(1);
  let values = 0;
  for (let run = 0; run < 20_000; run++) {
    const text = range(1 + (run % 9))
      .map(() => pieces[Math.floor(random() * pieces.length)])
      .join('');
    try {
      if (!Number.isFinite(valueOf(text))) throw new Error(`${text} is not finite`);
      values++;
    } catch (error) {
      if (!(error instanceof FormulaError) || /undefined|NaN|\[object/.test(error.message))
        throw error;
    }
  }
  expect(values).toBeGreaterThan(500);
});

it('agrees with plain arithmetic on random expressions', () => {
  const random = createRandom(2);
  const operators = [
    ['+', 1, (a, b) => a + b],
    ['-', 1, (a, b) => a - b],
    ['*', 2, (a, b) => a * b],
    ['/', 2, (a, b) => a / b],
  ];
  const grow = (depth) => {
    const leaf = 1 + random();
    if (depth === 0) return { text: `${leaf}`, rank: 3, value: leaf };
    const [sign, rank, apply] = operators[Math.floor(random() * 4)];
    const [left, right] = [grow(depth - 1), grow(Math.floor(random() * depth))];
    const side = ({ text }, needsBrackets) => (needsBrackets ? `(${text})` : text);
    const text = `${side(left, left.rank < rank)} ${String(sign)} ${side(right, right.rank <= rank)}`;
    return { text, rank, value: apply(left.value, right.value) };
  };
  for (const { text, value } of range(300).map(() => grow(4))) expect(valueOf(text)).toBe(value);
});

it('finds and replaces names, but not functions, numbers or parts of names', () => {
  const formula = 'MIN(min, 1e5 * e5) + Min2 * MIN';
  expect([...namesIn(formula)]).toEqual(['min', 'e5', 'min2']);
  expect(replaceName(formula, 'Min', 'least')).toBe('MIN(least, 1e5 * e5) + Min2 * least');
  expect(replaceName(formula, 'e5', '$&')).toBe('MIN(min, 1e5 * $&) + Min2 * MIN');
});
