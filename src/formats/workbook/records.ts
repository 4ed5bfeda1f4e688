import { InputError } from '../../model/inputError.ts';
import { quoted } from '../../model/place.ts';
import { labelKey, labelMatcher, quotedList } from '../tables/labels.ts';
import type { Notes } from '../tables/options.ts';
import {
  cellAt,
  cellError,
  isDate,
  isNumeric,
  numberAt,
  textOf,
  UNCALCULATED,
  UNCALCULATED_ZERO,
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

/** A number, or a formula as its text. A date is what a spreadsheet makes of 1/4, and is refused. */
export function optionalValue(place: CellPlace): number | string | undefined {
  const cell = cellAt(place);
  if (typeof cell === 'number' || !textOf(cell)) return optionalNumber(place);
  const isTypedNumber = isNumeric(cell) && /[^\d\s.e+\-/]|\d\s+\d/i.test(cell);
  const isUnusable = isDate(cell) || cell === UNCALCULATED || cell === UNCALCULATED_ZERO;
  return isTypedNumber || isUnusable ? numberAt(place) : cell;
}

export function yesOrNo(place: CellPlace): boolean | undefined {
  if (!textOf(cellAt(place))) return undefined;
  return choiceReader(['no', 'yes', 'false', 'true'])(place) % 2 === 1;
}

export function requiredColumn(record: SheetRecord, heading: string): CellPlace {
  const place = record(heading);
  if (place.column >= 0) return place;
  throw new InputError(`${place.sheet.source} has no column ${quoted(heading)}.`);
}

export function requiredNumber(record: SheetRecord, heading: string): number {
  return numberAt(requiredColumn(record, heading));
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

/** Like `choiceReader`, but gives the name as the model spells it. */
export function nameReader(names: readonly string[]): (place: CellPlace) => string {
  const read = choiceReader(names);
  return (place) => names[read(place)];
}

export function sheetNamed(sheets: Sheet[], name: string): Sheet | undefined {
  return sheets.find((sheet) => labelKey(sheet.name) === labelKey(name));
}
