import { compileProblem } from '../model/problem.ts';
import type { Model } from '../model/types.ts';
import { extensiveForm, NAME_LEGEND } from '../solve/mip/extensiveForm.ts';
import { termsOf, type Column, type LinearProgram, type Term } from '../solve/mip/linearProgram.ts';
import { MPS_NOTES } from './programFileNotes.ts';

/** CPLEX reads lines of at most 560 characters. */
const TERMS_PER_LINE = 6;
const ROW_TYPES = { '<=': 'L', '=': 'E', '>=': 'G' };

/** The user's words go into comments only, as plain ASCII on one line. */
function legend({ title, states }: Model): string[] {
  const plain = (text: string): string =>
    text
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .replace(/[^ -~]|[\\*]/g, '?')
      .slice(0, 200);
  const names = states.map((name, index) => `State ${index + 1}: ${plain(name)}`);
  return [`Headroom: ${plain(title)}`, ...NAME_LEGEND, ...names];
}

function expression({ columns }: LinearProgram, terms: Term[]): string {
  const written = terms.map(([column, coefficient], at) => {
    const gap = at > 0 && at % TERMS_PER_LINE === 0 ? '\n   ' : ' ';
    return `${gap}${coefficient < 0 ? '-' : '+'} ${Math.abs(coefficient)} ${columns[column].name}`;
  });
  return written.join('') || ` 0 ${columns[0].name}`;
}

function isBounded({ upper }: Column): boolean {
  return upper < Infinity;
}

/** The model's MIP in the CPLEX LP format. Throws an InputError if it is too large. */
export function writeLp(model: Model): string {
  const program = extensiveForm(compileProblem(model));
  const { columns, rows } = program;
  const objective = columns.flatMap(({ cost }, column): Term[] => (cost ? [[column, cost]] : []));
  return [
    legend(model).map((line) => `\\ ${line}`),
    ['Maximize', ` total:${expression(program, objective)}`, 'Subject To'],
    rows.map(
      ({ name, relation, rightSide }, row) =>
        ` ${name}:${expression(program, termsOf(program, row))} ${relation} ${rightSide}`,
    ),
    'Bounds',
    columns.filter(isBounded).map(({ name, lower, upper }) => ` ${lower} <= ${name} <= ${upper}`),
    'General',
    columns.filter(({ integer }) => integer).map(({ name }) => ` ${name}`),
    'End\n',
  ]
    .flat()
    .join('\n');
}

/**
 * The model's MIP in the free MPS format. With `minimize` the objective is negated, which needs no
 * extension of the format. Throws an InputError if it is too large.
 */
export function writeMps(model: Model, { minimize = false } = {}): string {
  const program = extensiveForm(compileProblem(model));
  const { columns, rows } = program;
  const entries = columns.map(({ name, cost }) => [`    ${name} total ${minimize ? -cost : cost}`]);
  rows.forEach(({ name }, row) => {
    for (const [column, coefficient] of termsOf(program, row)) {
      entries[column].push(`    ${columns[column].name} ${name} ${coefficient}`);
    }
  });
  const entriesOf = (integer: boolean): string[] =>
    entries.filter((_, column) => columns[column].integer === integer).flat();
  return [
    [...legend(model), MPS_NOTES[minimize ? 'minimize' : 'maximize']].map((line) => `* ${line}`),
    // Without FREE, CBC guesses from each line's spacing whether it has fixed columns.
    minimize ? 'NAME headroom FREE' : ['NAME headroom', 'OBJSENSE', '    MAX'],
    ['ROWS', ' N total'],
    rows.map(({ name, relation }) => ` ${ROW_TYPES[relation]} ${name}`),
    ['COLUMNS', "    MARKER 'MARKER' 'INTORG'"],
    entriesOf(true),
    "    MARKER 'MARKER' 'INTEND'",
    entriesOf(false),
    'RHS',
    rows
      .filter(({ rightSide }) => rightSide)
      .map(({ name, rightSide }) => `    RHS ${name} ${rightSide}`),
    'BOUNDS',
    columns
      .filter(isBounded)
      .flatMap(({ name, lower, upper }) => [
        ` LO BOUND ${name} ${lower}`,
        ` UP BOUND ${name} ${upper}`,
      ]),
    'ENDATA\n',
  ]
    .flat()
    .join('\n');
}
