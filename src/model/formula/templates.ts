import type { Value } from '../types.ts';
import { nameKey, PERIOD } from './names.ts';
import { parseFormula, type Formula } from './parseFormula.ts';
import { printFormula } from './printFormula.ts';

/** A template is a formula whose names, other than `period`, stand for any part. */
export type Parts = Record<string, Value>;

export function treeOf(value: Value): Formula {
  return typeof value === 'number' ? { kind: 'number', value } : parseFormula(value);
}

export function valueOf(tree: Formula): Value {
  if (tree.kind === 'negation' && tree.operand.kind === 'number') return -tree.operand.value;
  return tree.kind === 'number' ? tree.value : printFormula(tree);
}

function childrenOf(tree: Formula): Formula[] {
  if (tree.kind === 'operator') return [tree.left, tree.right];
  return tree.kind === 'call' ? tree.args : tree.kind === 'negation' ? [tree.operand] : [];
}

/** Replaces the outermost parts for which `change` gives something. */
export function rewritten(tree: Formula, change: (part: Formula) => Formula | undefined): Formula {
  const changed = change(tree);
  if (changed) return changed;
  const args = childrenOf(tree).map((child) => rewritten(child, change));
  if (tree.kind === 'operator') return { ...tree, left: args[0], right: args[1] };
  if (tree.kind === 'negation') return { ...tree, operand: args[0] };
  return tree.kind === 'call' ? { ...tree, args } : tree;
}

function isBlank(tree: Formula): tree is Formula & { kind: 'name' } {
  return tree.kind === 'name' && tree.name !== PERIOD;
}

export function fill(template: string, parts: Parts): Value {
  const blankFor = (part: Formula): Formula | undefined =>
    isBlank(part) ? treeOf(parts[part.name]) : undefined;
  return valueOf(rewritten(parseFormula(template), blankFor));
}

function headOf(tree: Formula): string {
  if (tree.kind === 'number') return String(tree.value);
  if (tree.kind === 'negation') return 'negation';
  return tree.kind === 'operator' ? tree.operator : `${tree.kind} ${nameKey(tree.name)}`;
}

/** The parts that `fill` would need to give this value, if any would. */
export function match(template: string, value: Value): Parts | undefined {
  const parts: Parts = {};
  const fits = (pattern: Formula, tree: Formula): boolean => {
    if (isBlank(pattern)) return (parts[pattern.name] ??= valueOf(tree)) === valueOf(tree);
    const [wanted, found] = [childrenOf(pattern), childrenOf(tree)];
    return (
      headOf(pattern) === headOf(tree) &&
      wanted.length === found.length &&
      wanted.every((child, at) => fits(child, found[at]))
    );
  };
  return fits(parseFormula(template), treeOf(value)) ? parts : undefined;
}

/** Splits `x * 3 / 13` into `x` and 3/13. */
export function factorOf(value: Value): [rest: Value, factor: number] {
  let tree = treeOf(value);
  let factor = 1;
  while (tree.kind === 'operator' && tree.right.kind === 'number' && tree.right.value > 0) {
    if (tree.operator === '*') factor *= tree.right.value;
    else if (tree.operator === '/') factor /= tree.right.value;
    else break;
    tree = tree.left;
  }
  return [valueOf(tree), factor];
}

const LARGEST_DENOMINATOR = 400;

function fractionOf(factor: number): [above: number, below: number] {
  for (let below = 1; below <= LARGEST_DENOMINATOR; below++) {
    const above = Math.round(factor * below);
    if (above > 0 && Math.abs(above - factor * below) < 1e-9) return [above, below];
  }
  return [Number(factor.toPrecision(12)), 1];
}

/** The value times a factor, written as people would: `x / 4`, `x * 3` or `x * 3 / 13`. */
export function times(value: Value, factor: number): Value {
  const [x, own] = factorOf(value);
  const [above, below] = fractionOf(own * factor);
  const top = above === 1 ? x : x === 1 ? above : fill('x * above', { x, above });
  return below === 1 ? top : fill('top / below', { top, below });
}
