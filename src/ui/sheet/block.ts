import { formatCount } from '../../formats/numbers/display.ts';
import { editableNumber } from '../../formats/numbers/number.ts';
import { InputError } from '../../model/inputError.ts';
import { range } from '../../model/vectors.ts';

export interface Address {
  row: number;
  column: number;
}

/** Text typed or pasted into a cell. */
export interface Entry extends Address {
  text: string;
}

/** The cells between two corners, in either order. */
export interface Block {
  anchor: Address;
  end: Address;
}

export const ARROW_STEPS: Record<string, [down: number, across: number] | undefined> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

function span(a: number, b: number): number[] {
  return range(Math.abs(a - b) + 1).map((step) => Math.min(a, b) + step);
}

export function addressesIn({ anchor, end }: Block): Address[][] {
  const columns = span(anchor.column, end.column);
  return span(anchor.row, end.row).map((row) => columns.map((column) => ({ row, column })));
}

export function isIn({ anchor, end }: Block, row: number, column: number): boolean {
  return (
    (row - anchor.row) * (row - end.row) <= 0 &&
    (column - anchor.column) * (column - end.column) <= 0
  );
}

/** The cells of a spreadsheet's copied text. */
export function copiedLines(text: string): string[][] {
  return text
    .replace(/[\r\n]+$/, '')
    .split(/\r\n?|\n/)
    .map((line) => line.split('\t'));
}

/** Where copied cells land. One value fills the block, and nothing is cut off. */
export function pastedEntries(
  copied: string[][],
  block: Block,
  rows: number,
  columns: number,
): Entry[] {
  const lines = rows === 1 && copied.every((line) => line.length === 1) ? [copied.flat()] : copied;
  const addresses = addressesIn(block).flat();
  const width = lines.reduce((most, line) => Math.max(most, line.length), 0);
  if (lines.length === 1 && width === 1)
    return addresses.map((at) => ({ ...at, text: lines[0][0] }));

  const [{ row, column }] = addresses;
  if (row + lines.length > rows || column + width > columns) {
    const size = (down: number, across: number): string =>
      `${formatCount(down, 'row')} by ${formatCount(across, 'column')}`;
    throw new InputError(
      `Nothing was pasted: the block is ${size(lines.length, width)}, and from this cell there is ` +
        `room for ${size(rows - row, columns - column)}. Copy it without headings or totals.`,
    );
  }
  return lines.flatMap((line, down) =>
    line.map((cell, across) => ({ row: row + down, column: column + across, text: cell })),
  );
}

/** A number in about `length` characters, with no fewer than two digits and its whole part kept. */
export function shortNumber(value: number, length: number): string {
  const exact = editableNumber(value);
  if (exact.length <= length) return exact;
  const least = Math.max(2, Math.trunc(Math.abs(value)).toFixed(0).length);
  let digits = Math.max(least, length);
  const rounded = (): string => String(Number(value.toPrecision(digits)));
  while (digits > least && rounded().length > length) digits--;
  return rounded();
}
