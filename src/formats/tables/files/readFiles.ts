import { InputError } from '../../../model/inputError.ts';
import { quoted } from '../../../model/place.ts';
import { sum } from '../../../model/vectors.ts';
import { checkBytes, checkCount, SIZE_LIMITS } from '../../plain/sizeLimits.ts';
import { decodeText, type DecodeOptions, type InputFile } from '../../plain/text.ts';
import { isZip, unpacked, zipEntries, type ZipEntry } from '../../plain/zip.ts';
import { readDelimited } from '../delimited.ts';
import { decimalMarkIn, type Sheet } from '../sheet.ts';
import { isScenarioFile, isTableName } from '../tableNames.ts';
import type { Worksheet } from './grid.ts';
import { contentPart, readOds } from './ods.ts';
import { readXlsx, workbookPart } from './xlsx.ts';

/** Files, unpacked and split into cells. Reading them as a model is a separate, quicker step. */
export interface TableSource {
  sheets: Sheet[];
  scenarioFiles: InputFile[];
  notes: string[];
}

export interface ReadOptions extends DecodeOptions {
  /** From 0 to 1. */
  onProgress?: (share: number) => void;
}

/** Files that people take for tables, by their first bytes. */
const OTHER_FORMATS: [start: string, advice: string][] = [
  ['\xd0\xcf\x11', 'is an old .xls file, or has a password. Save it as plain xlsx or CSV.'],
  ['%PDF', 'is a PDF. Copy the table in it, and paste that.'],
  ['{\\rtf', 'is a document. Copy the table in it, and paste that.'],
];

function stemOf(name: string): string {
  return name.replace(/^.*[/\\]/, '').replace(/\.\w{1,5}$/, '');
}

/** The names of the file and of its folder, which may say what it holds. */
function pathOf(name: string): string[] {
  return [stemOf(name), ...name.split('/').slice(-2, -1)];
}

function readText(file: InputFile, options: DecodeOptions): Sheet {
  const start = String.fromCharCode(...file.bytes.subarray(0, 5));
  const advice = OTHER_FORMATS.find(([mark]) => start.startsWith(mark))?.[1];
  if (advice) throw new InputError(`${file.name} ${advice}`);
  const { text, guess } = decodeText(file, options);
  if (!/\S/.test(text)) throw new InputError(`${file.name} is empty.`);
  return { ...readDelimited(file.name, stemOf(file.name), text), path: pathOf(file.name), guess };
}

function addWorksheets(source: TableSource, file: string, worksheets: Worksheet[]): void {
  for (const { name, isHidden, rows } of worksheets) {
    const within = `${file}, sheet ${quoted(name)}`;
    if (isHidden) source.notes.push(`${within} is hidden, and was left out.`);
    if (rows.length === 0) continue;
    const names =
      worksheets.length > 1
        ? { source: within, name, path: pathOf(file) }
        : { source: file, name: stemOf(file), path: [name, ...pathOf(file)] };
    source.sheets.push({ ...names, rows, decimalMark: decimalMarkIn(rows) });
  }
}

function tablesAmong(archive: string, parts: ZipEntry[], inZip: boolean): InputFile[] {
  if (parts.some(({ name }) => name === 'word/document.xml'))
    throw new InputError(`${archive} is a Word document. Copy the table in it, and paste that.`);
  const tables = inZip ? [] : parts.filter(({ name }) => isTableName(name)).map(unpacked);
  if (tables.length === 0)
    throw new InputError(`${archive} is no xlsx or ods workbook, and holds no CSV files.`);
  // Each workbook may unzip to the limit, so many of them would multiply it.
  if (tables.filter(({ bytes }) => isZip(bytes)).length > 2) {
    throw new InputError(
      `${archive} holds more than two workbooks. Unzip it and choose among them.`,
    );
  }
  return tables;
}

function readInto(
  source: TableSource,
  files: InputFile[],
  options: ReadOptions,
  inZip: boolean,
): void {
  checkCount('The import', files.length, SIZE_LIMITS.files, 'files');
  if (files.some(isScenarioFile)) {
    source.scenarioFiles = source.scenarioFiles.concat(files.filter(isScenarioFile));
    return;
  }
  files.forEach((file, index) => {
    const onProgress = (share: number): void =>
      options.onProgress?.((index + share) / files.length);
    onProgress(0);
    if (!isZip(file.bytes)) return void source.sheets.push(readText(file, options));
    const parts = zipEntries(file);
    const read = workbookPart(parts) ? readXlsx : contentPart(parts) && readOds;
    if (!read)
      return readInto(
        source,
        tablesAmong(file.name, parts, inZip),
        { ...options, onProgress },
        true,
      );
    const size = sum(parts.map((part) => part.size));
    let done = 0;
    const worksheets = read(file.name, parts, (bytes) => onProgress((done += bytes) / size));
    if (worksheets.every(({ rows }) => rows.length === 0))
      throw new InputError(`${file.name} has no cells on any visible sheet.`);
    addWorksheets(source, file.name, worksheets);
  });
}

/** Reads CSV, TSV, plain text, xlsx, ods and zip files. Throws an InputError. */
export function readFiles(files: InputFile[], options: ReadOptions = {}): TableSource {
  const size = sum(files.map(({ bytes }) => bytes.length));
  checkBytes(files.length === 1 ? files[0].name : 'The import', size, SIZE_LIMITS.tableBytes);
  const source: TableSource = { sheets: [], scenarioFiles: [], notes: [] };
  readInto(source, files, options, false);
  return source;
}
