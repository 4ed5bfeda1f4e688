import { strFromU8, strToU8, zipSync } from 'fflate';
import readExcelFile from 'read-excel-file/universal';
import { InputError, messageOf } from '../../model/inputError.ts';
import { quoted } from '../../model/place.ts';
import { checkCount, SIZE_LIMITS } from '../sizeLimits.ts';
import type { InputFile } from '../text.ts';
import { decimalMarkIn, type Sheet, type SheetCell } from './sheet.ts';

/** The library fills the whole rectangle up to the last cell, however empty it is. */
function areaOf(source: string, xml: string): number {
  let rows = 0;
  let columns = 1;
  for (const [, letters, row, empty] of xml.matchAll(/\sr=["']([A-Z]*)(\d+)["'][^<>/]*(\/)?/g)) {
    // A formatted cell with nothing in it takes no room, but every listed row does.
    if (empty) checkCount(source, Number(row), 2 ** 20, 'rows');
    if (empty) continue;
    checkCount(source, Number(row), letters ? SIZE_LIMITS.tableRows : 2 ** 20, 'rows');
    if (!letters) continue;
    let column = 0;
    for (const letter of letters) column = column * 26 + letter.charCodeAt(0) - 64;
    rows = Math.max(rows, Number(row));
    columns = Math.max(columns, column);
  }
  return rows * columns;
}

/** The library reads errors such as #DIV/0!, and formulas never calculated, as empty cells. */
function withFaultsAsText(xml: string): string {
  const uncalculated = /<c ([^<>]*)><f\b[^<>]*(?:\/>|>[^<]*<\/f>)(?:<v ?\/>|<v><\/v>)?<\/c>/g;
  return xml
    .replace(/(\st=["'])e(["'])/g, '$1str$2')
    .replace(uncalculated, (cell, attributes: string) => {
      if (attributes.includes('t="str"')) return cell;
      const others = attributes.replace(/\bt="\w+"/, '');
      return `<c ${others} t="str"><v>a formula that was never calculated</v></c>`;
    });
}

function checkedWorkbook(source: string, parts: InputFile[]): Blob {
  let area = 0;
  const entries = parts
    .filter(({ name }) => /\.(xml|rels)$/.test(name))
    .map(({ name, bytes }): [string, Uint8Array] => {
      const xml = strFromU8(bytes);
      if (!xml.includes('sheetData')) return [name, bytes];
      checkCount(source, (area += areaOf(source, xml)), SIZE_LIMITS.tableCells, 'cells');
      return [name, strToU8(withFaultsAsText(xml))];
    });
  return new Blob([zipSync(Object.fromEntries(entries), { level: 0 })]);
}

function sheetCell(value: unknown): SheetCell {
  if (typeof value === 'number' || typeof value === 'string') return value;
  // A spreadsheet turns 1/8 into a date, which must not pass for a number.
  if (value instanceof Date) return `the date ${value.toJSON()?.slice(0, 10)}`;
  return typeof value === 'boolean' ? String(value) : '';
}

/** The sheets of a workbook, from the files in its zip. */
export async function readXlsx(source: string, name: string, parts: InputFile[]): Promise<Sheet[]> {
  const sheets = await readExcelFile(checkedWorkbook(source, parts), { trim: false }).catch(
    (error: unknown) => {
      throw new InputError(`${source} is a damaged workbook (${messageOf(error)}).`);
    },
  );
  return sheets.map(({ sheet, data }) => {
    const rows = data.map((row) => row.map(sheetCell));
    const names =
      sheets.length > 1
        ? { source: `${source}, sheet ${quoted(sheet)}`, name: sheet }
        : { source, name };
    return { ...names, rows, decimalMark: decimalMarkIn(rows) };
  });
}
