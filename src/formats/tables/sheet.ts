import { InputError } from '../../model/inputError.ts';
import { quoted } from '../../model/place.ts';
import { isEstimate } from '../numbers/estimate.ts';
import { plainDigits, decimalMarkOf, isNumber, parseNumber } from '../numbers/number.ts';
import type { DecimalMark, NumberContext } from '../numbers/number.ts';
import type { DecodedText } from '../plain/text.ts';

/** A number comes from a spreadsheet's numeric cell; text is as it was typed. */
export type SheetCell = string | number;

/** A CSV file, a sheet of a workbook or pasted text, with every row and column where it was. */
export interface Sheet {
  /** For messages, such as `clinic.xlsx, sheet "Usual care"`. */
  source: string;
  /** The name of the sheet, or of the file without its ending. */
  name: string;
  /** Further names that it goes by: those of its workbook and its folder. */
  path?: string[];
  rows: SheetCell[][];
  /** Known when the sheet's numbers, or its separator, show it. */
  decimalMark?: DecimalMark;
  guess?: DecodedText['guess'];
}

export interface CellPlace {
  sheet: Sheet;
  row: number;
  column: number;
}

export function decimalMarkIn(rows: SheetCell[][]): DecimalMark | undefined {
  const cells = rows.slice(0, 2000).flatMap((row) => row.slice(0, 100));
  return decimalMarkOf(cells.filter((cell) => typeof cell === 'string'));
}

export function textOf(cell: SheetCell | undefined): string {
  return typeof cell === 'string' ? cell.trim() : String(cell ?? '');
}

export function cellAt({ sheet, row, column }: CellPlace): SheetCell {
  return sheet.rows[row]?.[column] ?? '';
}

export function columnName(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnName(Math.floor(column / 26) - 1) + letter;
}

/** The column of an address such as "AB12", counted from 0. */
export function columnIndex(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) > 64; at++)
    column = column * 26 + (address.charCodeAt(at) & 31);
  return column - 1;
}

/** A fault that the preview can point at. */
export class CellError extends InputError {
  readonly place: CellPlace;

  constructor(message: string, place: CellPlace) {
    super(message);
    this.place = place;
  }
}

export function cellError(place: CellPlace, reason: string): CellError {
  const { sheet, row, column } = place;
  const name = `${sheet.source}, row ${row + 1}, column ${columnName(column)}`;
  return new CellError(`${name}: ${reason}`, place);
}

/** Stands for a formula that a program wrote into a workbook without working it out. */
export const UNCALCULATED = '(uncalculated)';
/** The same, where the program stored a 0 as a placeholder. */
export const UNCALCULATED_ZERO = '(uncalculated 0)';

export function isDate(cell: SheetCell | undefined): boolean {
  return /^(\d{4}-\d\d-\d\d|\d\d?[./-]\d\d?[./-]\d{4})\b/.test(textOf(cell));
}

export function isNumeric(cell: SheetCell | undefined): boolean {
  if (typeof cell !== 'string') return cell !== undefined;
  if (/^\d{1,30}(\.\d{1,30})?$/.test(cell)) return true;
  // Words are turned away first, since a failed parse costs an exception.
  return (
    /^[^\p{L}]*\p{Nd}[^\p{L}]*(e[^\p{L}]+)?$/iu.test(cell.slice(0, 60)) &&
    isNumber(plainDigits(cell))
  );
}

/** Says "whatever the other cells of the row leave". */
export function isRemainder(cell: SheetCell | undefined): boolean {
  return /^(c|#|rest|remainder|complement)$/i.test(plainDigits(textOf(cell)));
}

/** Says "does not happen", as printed tables do. */
export function isDash(cell: SheetCell | undefined): boolean {
  return /^[-–—−.·]$/.test(textOf(cell));
}

/** A number, perhaps with an interval, a share or a footnote mark after it, or not yet worked out. */
export function isFigure(cell: SheetCell | undefined): boolean {
  if (isNumeric(cell) || cell === UNCALCULATED || cell === UNCALCULATED_ZERO) return true;
  return (
    typeof cell === 'string' &&
    /^\W{0,3}\d.*(?:[)\]±*†‡§¶ᵃᵇᶜᵈᵉᶠ]|\+\/-|CI)/.test(cell) &&
    isEstimate(cell)
  );
}

export function isValue(cell: SheetCell | undefined): boolean {
  return isFigure(cell) || isRemainder(cell);
}

/** Says "not known", which in a table of chances may or may not mean 0. */
export function isMissing(cell: SheetCell | undefined): boolean {
  return /^(n\/?a|nan|<na>|null)$/i.test(textOf(cell));
}

/** Throws an InputError that says what the cell holds instead. */
export function numberIn(cell: SheetCell, context: NumberContext = {}): number {
  if (typeof cell === 'number') return cell;
  if (cell === UNCALCULATED || cell === UNCALCULATED_ZERO) {
    throw new InputError(
      'this formula was never calculated, so the file holds no more than a placeholder for it. ' +
        'Open the workbook in a spreadsheet, recalculate it and save it.',
    );
  }
  if (isDate(cell)) throw new InputError(`${quoted(cell)} is a date, not a number.`);
  return parseNumber(plainDigits(cell), context);
}

/** Throws an InputError that names the cell. */
export function numberAt(place: CellPlace, context: NumberContext = {}): number {
  try {
    return numberIn(cellAt(place), { decimalMark: place.sheet.decimalMark, ...context });
  } catch (error) {
    throw error instanceof InputError ? cellError(place, error.message) : error;
  }
}
