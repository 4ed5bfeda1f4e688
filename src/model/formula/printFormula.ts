import type { Operator } from './operations.ts';
import type { Formula } from './parseFormula.ts';

const LEVELS: Partial<Record<Operator, number>> = { '+': 2, '-': 2, '*': 3, '/': 3, '^': 4 };
const POWER = 4;
const ATOM = 5;

function levelOf(formula: Formula): number {
  if (formula.kind === 'operator') return LEVELS[formula.operator] ?? 1;
  const isNegative =
    formula.kind === 'negation' || (formula.kind === 'number' && formula.value < 0);
  return isNegative ? 3 : ATOM;
}

function within(formula: Formula, least: number): string {
  return levelOf(formula) < least ? `(${printFormula(formula)})` : printFormula(formula);
}

/** With the fewest brackets that `parseFormula` reads back in the same way. */
export function printFormula(formula: Formula): string {
  switch (formula.kind) {
    case 'number':
      return String(formula.value);
    case 'name':
      return formula.name;
    case 'negation':
      return `-${within(formula.operand, ATOM)}`;
    case 'call':
      return `${formula.name}(${formula.args.map(printFormula).join(', ')})`;
    case 'operator': {
      const level = levelOf(formula);
      const left = within(formula.left, level === POWER || level === 1 ? level + 1 : level);
      return `${left} ${formula.operator} ${within(formula.right, level + 1)}`;
    }
  }
}
