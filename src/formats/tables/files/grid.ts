import { checkCount, SIZE_LIMITS } from '../../plain/sizeLimits.ts';
import type { SheetCell } from '../sheet.ts';

/** A sheet of a workbook as its file has it. A hidden one is not read. */
export interface Worksheet {
  name: string;
  isHidden: boolean;
  rows: SheetCell[][];
}

/** Collects the cells of a workbook's sheets, within the limits for all of them together. */
export class Grid {
  readonly #source: string;
  #rows: SheetCell[][] = [];
  #width = 0;
  #earlierCells = 0;

  constructor(source: string) {
    this.#source = source;
  }

  set(row: number, column: number, cell: SheetCell): void {
    if (cell === '') return;
    const rows = this.#rows;
    if (row >= rows.length || column >= this.#width) {
      this.#width = Math.max(this.#width, column + 1);
      const height = Math.max(rows.length, row + 1);
      checkCount(this.#source, height, SIZE_LIMITS.tableRows, 'rows');
      const area = this.#earlierCells + height * this.#width;
      checkCount(this.#source, area, SIZE_LIMITS.tableCells, 'cells');
      while (rows.length < height) rows.push(blankRow(this.#width));
    }
    while (rows[row].length < column) rows[row].push('');
    rows[row][column] = cell;
  }

  /** The sheet so far, as a rectangle. Later cells start another. */
  take(): SheetCell[][] {
    const rows = this.#rows;
    for (const row of rows) while (row.length < this.#width) row.push('');
    this.#earlierCells += rows.length * this.#width;
    [this.#rows, this.#width] = [[], 0];
    return rows;
  }
}

function blankRow(width: number): SheetCell[] {
  // Made at its full size, a row takes a third of the memory of one that grows.
  return Array<SheetCell>(width).fill('');
}

/** A share as a cell formatted in percent shows it, so that no heading divides it by 100 again. */
export function percentText(share: number): string {
  const [digits, exponent] = String(share).split('e');
  if (exponent) return `${digits}e${Number(exponent) + 2}%`;
  const [whole, decimals = ''] = digits.split('.');
  const shifted = `${whole}${decimals.padEnd(2, '0').slice(0, 2)}`.replace(/^(-?)0+(?=\d)/, '$1');
  // Three decimals could pass for a group of thousands.
  const rest = decimals.length === 5 ? `${decimals.slice(2)}0` : decimals.slice(2);
  return `${shifted}${rest && `.${rest}`}%`;
}
