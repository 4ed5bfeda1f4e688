import jsep from 'jsep';
import { InputError } from '../inputError.ts';
import { LIMITS, printedCount } from '../limits.ts';
import { quoted } from '../place.ts';
import { FUNCTIONS, type Operator } from './operations.ts';

export type Formula =
  | { kind: 'number'; value: number }
  | { kind: 'name'; name: string }
  | { kind: 'negation'; operand: Formula }
  | { kind: 'operator'; operator: Operator; left: Formula; right: Formula }
  | { kind: 'call'; name: string; args: Formula[] };

/** Its message is a clause, such as "has a bracket that is not closed", for a caller to place. */
export class FormulaError extends InputError {
  /** The parameter whose formula is at fault, when that is not the formula that was asked for. */
  parameter?: string;
}

const COMPARISONS = ['=', '<>', '<', '<=', '>', '>='];

jsep.removeAllBinaryOps();
jsep.removeAllLiterals();
[COMPARISONS, ['+', '-'], ['*', '/'], ['^']].forEach((operators, level) => {
  for (const operator of operators) jsep.addBinaryOp(operator, level + 1);
});
// jsep forgets brackets, and they are what tells (-a)^b from -a^b.
jsep.hooks.add('gobble-token', function (this: jsep.HookScope, env) {
  if (this.char === '(') env.node = { type: 'Bracketed', inner: this.gobbleGroup() || undefined };
});

const HINTS = new Map([
  ['%', ': write 5% as 0.05'],
  [';', ': separate arguments with commas'],
  ['–', ': write a minus as -'],
]);
const MISSING_OPERATOR = 'lacks an operator, or has a stray comma (write decimals with a point)';

function checkCharacters(text: string): void {
  const [stray] = /[^\p{L}\p{M}\p{Nd}_.,+\-*/^=<>() ]/u.exec(text) ?? [];
  if (stray) throw new FormulaError(`cannot have ${quoted(stray)}${HINTS.get(stray) ?? ''}`);
  let depth = 0;
  for (const [bracket] of text.matchAll(/[()]/g)) {
    depth += bracket === '(' ? 1 : -1;
    if (depth < 0) throw new FormulaError('closes a bracket that was not opened');
    if (depth > LIMITS.formulaBrackets) {
      throw new FormulaError(`may nest at most ${LIMITS.formulaBrackets} brackets`);
    }
  }
  if (depth > 0) throw new FormulaError('has a bracket that is not closed');
}

function checkGrouping({ operator, left }: jsep.BinaryExpression): void {
  const inner = left.type === 'BinaryExpression' ? (left.operator as string) : '';
  if (operator === '^' && left.type === 'UnaryExpression' && left.operator === '-') {
    throw new FormulaError('needs brackets: write -(a^b) or (-a)^b');
  }
  if (operator === '^' && inner === '^') {
    throw new FormulaError('needs brackets: write (a^b)^c or a^(b^c)');
  }
  if (operator === '^' && left.type === 'UnaryExpression') {
    checkGrouping({ operator, left: left.argument } as jsep.BinaryExpression);
  }
  if (COMPARISONS.includes(operator) && COMPARISONS.includes(inner)) {
    throw new FormulaError('chains two comparisons: write AND(a < b, b < c)');
  }
}

function readCall({ callee, arguments: args }: jsep.CallExpression, tally: Tally): Formula {
  if (callee.type !== 'Identifier') throw new FormulaError(MISSING_OPERATOR);
  const typed = callee.name as string;
  const name = typed.toUpperCase();
  const known = FUNCTIONS.get(name);
  if (!known) throw new FormulaError(`has an unknown function ${quoted(typed)}`);
  if (args.length < known.least || args.length > known.most) {
    throw new FormulaError(`must call ${name} as ${known.usage}`);
  }
  tally.commas += args.length - 1;
  return { kind: 'call', name, args: args.map((arg) => read(arg, tally)) };
}

interface Tally {
  commas: number;
}

function read(node: jsep.Expression | undefined, tally: Tally): Formula {
  switch (node?.type) {
    case undefined:
      throw new FormulaError('has a gap where a number or a name should be');
    case 'Bracketed':
      return read(node.inner as jsep.Expression | undefined, tally);
    case 'Literal':
      if (Number.isFinite(node.value)) return { kind: 'number', value: node.value as number };
      throw new FormulaError(`cannot use the number ${quoted(node.raw as string)}`);
    case 'ThisExpression':
      return { kind: 'name', name: 'this' };
    case 'Identifier':
      return { kind: 'name', name: node.name as string };
    case 'UnaryExpression': {
      const operand = read(node.argument as jsep.Expression, tally);
      return node.operator === '-' ? { kind: 'negation', operand } : operand;
    }
    case 'BinaryExpression': {
      const binary = node as jsep.BinaryExpression;
      checkGrouping(binary);
      const [left, right] = [read(binary.left, tally), read(binary.right, tally)];
      return { kind: 'operator', operator: binary.operator as Operator, left, right };
    }
    case 'CallExpression':
      return readCall(node as jsep.CallExpression, tally);
    case 'MemberExpression':
      throw new FormulaError('has a point in a name, which may have only letters, digits and _');
    default:
      throw new FormulaError(MISSING_OPERATOR);
  }
}

function parseTree(text: string): jsep.Expression {
  try {
    return jsep(text);
  } catch (error) {
    const index = Number(Reflect.get(Object(error), 'index'));
    const rest = text.slice(index).trim();
    throw new FormulaError(rest ? `cannot be read from ${quoted(rest)} on` : 'ends too soon');
  }
}

/** Reads a formula, and never runs it. Throws a FormulaError. */
export function parseFormula(typed: string): Formula {
  if (typed.length > LIMITS.formulaLength) {
    throw new FormulaError(`may have at most ${printedCount(LIMITS.formulaLength)} characters`);
  }
  const text = typed
    .replace(/\s/g, ' ')
    .replaceAll('−', '-')
    .replaceAll('×', '*')
    .replace(/^ *=/, '');
  if (!text.trim()) throw new FormulaError('is empty');
  checkCharacters(text);
  const tally: Tally = { commas: 0 };
  const formula = read(parseTree(text), tally);
  // jsep lets spaces stand for commas, so that MAX(1 000) would be 1.
  if (tally.commas !== text.split(',').length - 1) throw new FormulaError(MISSING_OPERATOR);
  return formula;
}
