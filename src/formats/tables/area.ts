import { InputError } from '../../model/inputError.ts';
import { quoted } from '../../model/place.ts';
import { columnIndex, columnName } from './sheet.ts';

/** A rectangle of cells, counted from 0, with its last row and column. */
export interface Area {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

type Corner = { row: number; column: number };

export function areaBetween(a: Corner, b: Corner): Area {
  return {
    top: Math.min(a.row, b.row),
    left: Math.min(a.column, b.column),
    bottom: Math.max(a.row, b.row),
    right: Math.max(a.column, b.column),
  };
}

export function holds({ top, left, bottom, right }: Area, row: number, column: number): boolean {
  return row >= top && row <= bottom && column >= left && column <= right;
}

export function overlap(a: Area, b: Area): boolean {
  return a.top <= b.bottom && b.top <= a.bottom && a.left <= b.right && b.left <= a.right;
}

export function areaName({ top, left, bottom, right }: Area): string {
  return `${columnName(left)}${top + 1}:${columnName(right)}${bottom + 1}`;
}

/** Reads `B2:E5` or one cell. Throws an InputError. */
export function parseArea(text: string): Area {
  const corners = text.replace(/[$\s]/g, '').split(':');
  const cells = corners
    .filter((corner) => /^[a-z]{1,3}[1-9]\d{0,6}$/i.test(corner))
    .map((corner) => ({ row: Number(corner.replace(/\D/g, '')) - 1, column: columnIndex(corner) }));
  if (cells.length === corners.length && cells.length <= 2)
    return areaBetween(cells[0], cells[1] ?? cells[0]);
  throw new InputError(`${quoted(text)} is not a range of cells, such as B2:E5.`);
}
