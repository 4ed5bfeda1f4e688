import { parseModel } from '../../model/parseModel.ts';
import type { Model } from '../../model/types.ts';
import { labelKey } from '../tables/labels.ts';
import type { Notes } from '../tables/options.ts';
import { cellAt, textOf, type Sheet } from '../tables/sheet.ts';
import { readSettings } from './commonFields.ts';
import { COLUMNS, SETTINGS, SHEETS } from './layout.ts';
import { SETTINGS_2 } from './layout2.ts';
import { readVersion1 } from './readVersion1.ts';
import { readVersion2 } from './readVersion2.ts';
import { optionalNumber, recordsOf, sheetNamed } from './records.ts';

export function isWorkbook(sheets: Sheet[]): boolean {
  const rows = sheetNamed(sheets, SHEETS.model)?.rows ?? [];
  return rows.some((row) => row.some((cell) => labelKey(textOf(cell)) === 'headroommodel'));
}

/** The model in a workbook that `writeWorkbook` made and a person may have edited. */
export function readWorkbook(sheets: Sheet[], notes: Notes): Model {
  const settings = recordsOf(sheetNamed(sheets, SHEETS.model), COLUMNS.model, notes);
  const stated = settings.find((row) => labelKey(textOf(cellAt(row('Setting')))) === 'version');
  const version = (stated && optionalNumber(stated('Value'))) ?? 1;
  const file = readSettings(settings, version > 1 ? SETTINGS_2 : SETTINGS, notes);
  // A newer workbook gets the reader's message about its version, not one about its sheets.
  if (version <= 2) (version === 2 ? readVersion2 : readVersion1)(sheets, file, notes);
  return parseModel(file);
}
