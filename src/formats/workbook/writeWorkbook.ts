import writeExcelFile from 'write-excel-file/universal';
import type { Model } from '../../model/types.ts';
import type { Table } from '../plain/csv.ts';
import { toModelFile } from '../modelFile.ts';
import { checkCount, SIZE_LIMITS } from '../plain/sizeLimits.ts';
import { labelKey } from '../tables/labels.ts';
import type { NamedTable } from './commonRows.ts';
import { SHEETS } from './layout.ts';
import { SHEETS_2 } from './layout2.ts';
import { version1Tables } from './writeVersion1.ts';
import { version2Tables } from './writeVersion2.ts';

export type { NamedTable };

const LONGEST_SHEET_NAME = 31;

function modelTables(model: Model): NamedTable[] {
  const file = toModelFile(model);
  return file.version === 1
    ? version1Tables(file, model.absorbingState)
    : version2Tables(file, model.absorbingState);
}

/** Under names that a spreadsheet accepts, and that the reader cannot take for the model's. */
function resultSheets(results: NamedTable[]): NamedTable[] {
  const taken = new Set([SHEETS, SHEETS_2].flatMap(Object.values).map(labelKey));
  return results.map((table, at) => {
    const plain = table.name
      .replace(/[[\]:*?/\\'\p{C}]/gu, ' ')
      .slice(0, LONGEST_SHEET_NAME)
      .trim();
    const name = plain && !taken.has(labelKey(plain)) ? plain : `Result ${at + 1} ${plain}`;
    taken.add(labelKey(name));
    return { ...table, name: name.slice(0, LONGEST_SHEET_NAME) };
  });
}

function spelled(character: string): string {
  return `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
}

/** XML cannot hold control characters, so xlsx spells them _x000D_, and so escapes that spelling. */
function escaped(text: string): string {
  // The library indexes strings in a plain object, where "constructor" is taken.
  if (text in {}) return text.replace(/./, spelled);
  return text.replace(/_(?=x[0-9a-f]{4}_)|(?![\t\n])[\p{Cc}\p{Cs}\uFFFD-\uFFFF]/giu, spelled);
}

function columnWidth({ columns, rows }: Table, column: number): number {
  const texts = rows
    .slice(0, 200)
    .map((row) => row[column])
    .filter((cell) => typeof cell === 'string');
  return Math.min(
    56,
    Math.max(9, columns[column].length, ...texts.map(({ length }) => length)) + 3,
  );
}

/** The whole model as an xlsx file that `readWorkbook` reads back, with `results` on further sheets. */
export function writeWorkbook(model: Model, results: NamedTable[] = []): Promise<Blob> {
  const tables = [...modelTables(model), ...resultSheets(results)];
  const cells = tables.reduce(
    (total, { columns, rows }) => total + columns.length * rows.length,
    0,
  );
  checkCount('This model, as a workbook,', cells, SIZE_LIMITS.workbookCells, 'cells');
  const sheets = tables.map((table) => ({
    sheet: table.name,
    stickyRowsCount: 1,
    columns: table.columns.map((_, column) => ({ width: columnWidth(table, column) })),
    data: [
      table.columns.map((heading, column) => ({
        value: escaped(heading),
        fontWeight: 'bold' as const,
        align: typeof table.rows.at(0)?.[column] === 'number' ? ('right' as const) : undefined,
      })),
      ...table.rows.map((row) =>
        row.map((cell) => {
          const value = typeof cell === 'string' ? escaped(cell) || null : cell;
          const isSetting = table.name === SHEETS.model && value !== null;
          return isSetting
            ? { value, wrap: true, align: 'left' as const, alignVertical: 'top' as const }
            : value;
        }),
      ),
    ],
  }));
  return writeExcelFile(sheets, { fontFamily: 'Calibri', fontSize: 11 }).toBlob();
}
