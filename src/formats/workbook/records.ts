import { InputError } from '../../model/inputError.ts';
import { quoted } from '../../model/place.ts';
import { labelKey, labelMatcher, quotedList } from '../tables/labels.ts';
import type { Notes } from '../tables/options.ts';
import {
  cellAt,
  cellError,
  numberAt,
  textOf,
  type CellPlace,
  type Sheet,
} from '../tables/sheet.ts';

/** One row of a sheet. It gives the cell under a heading, empty if the column is missing. */
export type SheetRecord = (heading: string) => CellPlace;

/** The rows under these headings, which may stand anywhere and in any order. */
export function recordsOf(
  sheet: Sheet | undefined,
  headings: string[],
  notes: Notes,
): SheetRecord[] {
  if (!sheet?.rows.some((row) => row.some((cell) => textOf(cell)))) return [];
  const match = labelMatcher(headings);
  const found = (row: Sheet['rows'][number]): number[] => row.map((cell) => match(String(cell)));
  const header = sheet.rows
    .slice(0, 50)
    .findIndex((row) => found(row).filter((at) => at >= 0).length > 1);
  if (header < 0)
    throw new InputError(`${sheet.source} lacks the headings ${quotedList(headings)}.`);
  const indices = found(sheet.rows[header]);
  indices.forEach((index, column) => {
    const label = textOf(sheet.rows[header][column]);
    if (index >= 0 && indices.indexOf(index) < column) {
      throw cellError({ sheet, row: header, column }, `${quoted(label)} heads two columns.`);
    }
    if (index < 0 && label) notes.add(`${sheet.source}: the column ${quoted(label)} was left out.`);
  });
  const columns = new Map(headings.map((heading, index) => [heading, indices.indexOf(index)]));
  return [...sheet.rows.keys()]
    .slice(header + 1)
    .filter((row) => sheet.rows[row].some((cell, column) => indices[column] >= 0 && textOf(cell)))
    .map((row) => (heading) => ({ sheet, row, column: columns.get(heading) ?? -1 }));
}

export function optionalText(place: CellPlace): string | undefined {
  return String(cellAt(place)) || undefined;
}

export function optionalNumber(place: CellPlace): number | undefined {
  return textOf(cellAt(place)) ? numberAt(place) : undefined;
}

export function requiredNumber(record: SheetRecord, heading: string): number {
  const place = record(heading);
  if (place.column < 0)
    throw new InputError(`${place.sheet.source} has no column ${quoted(heading)}.`);
  return numberAt(place);
}

/** Reads cells that must hold one of `choices`, and gives its index. */
export function choiceReader(choices: readonly string[]): (place: CellPlace) => number {
  const match = labelMatcher(choices);
  return (place) => {
    const index = match(String(cellAt(place)));
    if (index >= 0) return index;
    const fault = `${quoted(textOf(cellAt(place)))} is not one of ${quotedList(choices)}.`;
    if (place.column >= 0) throw cellError(place, fault);
    throw new InputError(`${place.sheet.source} lacks the column for ${quotedList(choices)}.`);
  };
}

export function sheetNamed(sheets: Sheet[], name: string): Sheet | undefined {
  return sheets.find((sheet) => labelKey(sheet.name) === labelKey(name));
}
