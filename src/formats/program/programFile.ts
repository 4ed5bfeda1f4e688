import { hasArrivals } from '../../model/flow.ts';
import { compileProblem, type Problem } from '../../model/problem.ts';
import { USUAL_CARES, USUAL_RESOURCE, type Model } from '../../model/types.ts';
import { extensiveForm, peopleInAll } from '../../solve/mip/extensiveForm.ts';
import {
  termsOf,
  type Column,
  type LinearProgram,
  type Term,
} from '../../solve/mip/linearProgram.ts';
import { MPS_NOTES } from './programFileNotes.ts';

/** CPLEX reads lines of at most 560 characters. */
const TERMS_PER_LINE = 6;
const ROW_TYPES = { '<=': 'L', '=': 'E', '>=': 'G' };

function meanings(problem: Problem): string[] {
  const isBinary = problem.careCount === 2;
  const isUsual = problem.careNames.join() === USUAL_CARES.join();
  const choice = isBinary
    ? `pi_t_i = 1: state i gets ${isUsual ? 'special care' : 'care 1'}`
    : 'pi_t_i_a = 1: state i gets care a';
  return [
    `${choice} in period t${isUsual ? '' : '; with none set, care 0'}`,
    `X_w_t_i_a: share of all people in state i under care a${isUsual ? ' (0 regular, 1 special)' : ''}, in period t of scenario w`,
    'Y_w_i: share in state i in the last period',
    'Z_w_t: share absorbed by period t',
    ...(hasArrivals(problem) && !isUsual ? [`Shares are of ${peopleInAll(problem)} people`] : []),
    'Scenarios, periods and states count from 1',
  ];
}

/** The user's words go into comments only, as plain ASCII on one line. */
function legend({ title, states, cares }: Model, problem: Problem): string[] {
  const plain = (text: string): string =>
    text
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .replace(/[^ -~]|[\\*]/g, '?')
      .slice(0, 200);
  const numbered = (
    kind: string,
    names: string[],
    first: number,
    usual: readonly string[] = [],
  ): string[] =>
    names.join() === usual.join()
      ? []
      : names.map((name, at) => `${kind} ${first + at}: ${plain(name)}`);
  return [
    `Headroom: ${plain(title)}`,
    ...meanings(problem),
    ...numbered('State', states, 1),
    ...numbered('Care', cares, 0, USUAL_CARES),
    ...numbered('Resource', problem.resourceNames, 1, [USUAL_RESOURCE]),
  ];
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
  const problem = compileProblem(model);
  const program = extensiveForm(problem);
  const { columns, rows } = program;
  const objective = columns.flatMap(({ cost }, column): Term[] => (cost ? [[column, cost]] : []));
  return [
    legend(model, problem).map((line) => `\\ ${line}`),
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
  const problem = compileProblem(model);
  const program = extensiveForm(problem);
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
    [...legend(model, problem), MPS_NOTES[minimize ? 'minimize' : 'maximize']].map(
      (line) => `* ${line}`,
    ),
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
