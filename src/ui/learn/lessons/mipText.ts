import { formatNumber } from '../../../formats/numbers/display.ts';
import { termsOf, type LinearProgram, type Term } from '../../../solve/mip/linearProgram.ts';

const GROUPS = ['W', 'S'];
const RELATIONS = { '<=': '\\le', '=': '=', '>=': '\\ge' };

/** A column of the small clinic's MIP. It has one scenario, so that index is left out. */
function symbol(name: string): string {
  const [stem, ...indices] = name.split('_');
  const [a, b, c, d] = indices.map(Number);
  const group = (state: number): string => `\\text{${GROUPS[state - 1]}}`;
  if (stem === 'pi') return `\\pi^{${a}}_{${group(b)}}`;
  if (stem === 'X') return `X^{${b}}_{${group(c)}${d}}`;
  return stem === 'Y' ? `Y_{${group(b)}}` : `Z^{${b}}`;
}

const number = (value: number): string => formatNumber(value).replaceAll(',', '{,}');

function sumOf({ columns }: LinearProgram, terms: Term[], constant = 0): string {
  const parts = terms.map(([column, coefficient]) => {
    const size = Math.abs(coefficient);
    return `${coefficient < 0 ? '-' : '+'} ${size === 1 ? '' : `${number(size)}\\,`}${symbol(columns[column].name)}`;
  });
  if (constant !== 0 || parts.length === 0) parts.unshift(number(constant));
  return parts.join(' ').replace(/^\+ /, '');
}

export function objectiveText(program: LinearProgram): string {
  const terms = program.columns.flatMap(({ cost }, column): Term[] =>
    cost ? [[column, cost]] : [],
  );
  return `\\max\\; ${sumOf(program, terms)}`;
}

/** The rows whose names match, as a person would write them: inflows and switches on the right. */
export function rowTexts(program: LinearProgram, names: RegExp): string[] {
  return program.rows.flatMap(({ name, relation, rightSide }, row) => {
    if (!names.test(name)) return [];
    const terms = termsOf(program, row);
    const isLeft = ([column, coefficient]: Term): boolean =>
      coefficient > 0 && !program.columns[column].integer;
    const moved = terms.filter((term) => !isLeft(term)).map(([column, by]): Term => [column, -by]);
    return `${sumOf(program, terms.filter(isLeft))} ${RELATIONS[relation]} ${sumOf(program, moved, rightSide)}`;
  });
}
