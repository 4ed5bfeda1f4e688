export type Relation = '<=' | '=' | '>=';

export interface Column {
  /** Letters, digits and underscores only, so it is safe in LP and MPS files. */
  name: string;
  cost: number;
  lower: number;
  upper: number;
  integer: boolean;
}

export interface Row {
  name: string;
  relation: Relation;
  rightSide: number;
}

export type Term = [column: number, coefficient: number];

/** A mixed-integer program that maximises Σ cost · column. It belongs to no solver. */
export interface LinearProgram {
  columns: Column[];
  rows: Row[];
  /** Row r holds the entries from `starts[r]` up to `starts[r + 1]`. No entry is zero. */
  matrix: { starts: number[]; columns: number[]; coefficients: number[] };
}

export function emptyProgram(): LinearProgram {
  return { columns: [], rows: [], matrix: { starts: [0], columns: [], coefficients: [] } };
}

/** Adds a column, by default continuous and not negative, and returns its index. */
export function addColumn(program: LinearProgram, name: string, fields: Partial<Column>): number {
  const column = { name, cost: 0, lower: 0, upper: Infinity, integer: false, ...fields };
  return program.columns.push(column) - 1;
}

/** No column may occur twice in `terms`. */
export function addRow(
  { rows, matrix }: LinearProgram,
  name: string,
  terms: Term[],
  relation: Relation,
  rightSide: number,
): void {
  for (const [column, coefficient] of terms) {
    if (coefficient === 0) continue;
    matrix.columns.push(column);
    matrix.coefficients.push(coefficient);
  }
  matrix.starts.push(matrix.columns.length);
  rows.push({ name, relation, rightSide });
}

export function termsOf({ matrix }: LinearProgram, row: number): Term[] {
  const start = matrix.starts[row];
  return matrix.columns
    .slice(start, matrix.starts[row + 1])
    .map((column, at) => [column, matrix.coefficients[start + at]]);
}

/** A name with indices that count from 1. */
export function label(stem: string, ...indices: number[]): string {
  return [stem, ...indices.map((index) => index + 1)].join('_');
}

export function termsFor(columns: (number | undefined)[], coefficient: number): Term[] {
  return columns.flatMap((column): Term[] => (column === undefined ? [] : [[column, coefficient]]));
}
