import { InputError } from '../model/inputError.ts';

/** The solver ended without a strategy. */
export class NoPlanError extends Error {}

export function exitCodeOf(error: unknown): number {
  if (error instanceof InputError) return 2;
  return error instanceof NoPlanError ? 3 : 1;
}

/** Names from a file must not steer the terminal. */
function printable(text: string): string {
  return text.replace(/(?![\n\t])\p{Cc}/gu, '\uFFFD');
}

export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value)}\n`);
}

export function warn(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export function printNotes(notes: Iterable<string>): void {
  for (const note of notes) warn(`Note: ${note}`);
}

/** Indented rows, with their cells lined up. */
export function columns(rows: string[][]): string {
  const widths = rows[0].map((_, at) =>
    rows.reduce((most, row) => Math.max(most, row[at].length), 0),
  );
  return rows
    .map((row) => `  ${row.map((cell, at) => cell.padEnd(widths[at])).join('  ')}`.trimEnd())
    .join('\n');
}
