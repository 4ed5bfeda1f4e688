import { InputError } from '../../model/inputError.ts';
import type { Care, Model } from '../../model/types.ts';
import { sum } from '../../model/vectors.ts';
import { checkBytes, checkCount, SIZE_LIMITS } from '../sizeLimits.ts';
import { decodeText, type DecodeOptions, type InputFile } from '../text.ts';
import { isWorkbook, readWorkbook } from '../workbook/readWorkbook.ts';
import { isZip, unzipFiles } from '../zip.ts';
import { readDelimited } from './delimited.ts';
import { actionsOf, careSaidBy, findTables } from './findTables.ts';
import { importMatrix, type MatrixTarget } from './importMatrix.ts';
import { importModel, stateLabelsOf } from './importModel.ts';
import { listNotes, type ImportOptions, type Notes } from './options.ts';
import { importScenarioFolders, isScenarioFile } from './scenarioFolders.ts';
import type { Sheet } from './sheet.ts';
import { isTableName } from './tableNames.ts';

/** Files, unpacked and split into cells. Reading them as a model is a separate, quicker step. */
export interface TableSource {
  sheets: Sheet[];
  scenarioFiles: InputFile[];
}

export interface Imported {
  model: Model;
  notes: string[];
}

export interface Survey {
  holds: 'workbook' | 'scenarios' | 'matrix';
  actions: string[];
  /** The states that nobody leaves. */
  sinks: string[];
  /** The kind of care that the first table's words name. */
  care?: Care;
}

function stemOf(name: string): string {
  return name.replace(/^.*[/\\]/, '').replace(/\.\w{1,5}$/, '');
}

function readText(file: InputFile, options: DecodeOptions): Sheet {
  if (file.bytes[0] === 0xd0 && file.bytes[1] === 0xcf && file.bytes[2] === 0x11) {
    throw new InputError(
      `${file.name} is an old .xls file, or has a password. Save it as plain xlsx or CSV.`,
    );
  }
  const { text, guess } = decodeText(file, options);
  if (!text.trim()) throw new InputError(`${file.name} is empty.`);
  return { ...readDelimited(file.name, stemOf(file.name), text), guess };
}

async function readFiles(
  files: InputFile[],
  options: DecodeOptions,
  inZip: boolean,
): Promise<TableSource> {
  checkCount('The import', files.length, SIZE_LIMITS.files, 'files');
  const source: TableSource = { sheets: [], scenarioFiles: files.filter(isScenarioFile) };
  if (source.scenarioFiles.length > 0) return source;
  for (const file of files) {
    const parts = isZip(file.bytes) ? unzipFiles(file) : undefined;
    if (!parts) source.sheets.push(readText(file, options));
    else if (parts.some(({ name }) => /^xl\/workbook[^/]*\.xml$/.test(name))) {
      const { readXlsx } = await import('./xlsx.ts');
      source.sheets.push(...(await readXlsx(file.name, stemOf(file.name), parts)));
    } else {
      const tables = inZip ? [] : parts.filter(({ name }) => isTableName(name));
      if (tables.length === 0)
        throw new InputError(`${file.name} is no xlsx workbook, and holds no CSV files.`);
      // Each workbook may unzip to the limit, so many of them would multiply it.
      if (tables.filter(({ bytes }) => isZip(bytes)).length > 2) {
        throw new InputError(
          `${file.name} holds more than two workbooks. Unzip it and choose among them.`,
        );
      }
      const inner = await readFiles(tables, options, true);
      source.sheets = source.sheets.concat(inner.sheets);
      source.scenarioFiles = source.scenarioFiles.concat(inner.scenarioFiles);
    }
  }
  return source;
}

/** Reads CSV, TSV, xlsx and zip files. Throws an InputError. */
export async function readTableFiles(
  files: InputFile[],
  options: DecodeOptions = {},
): Promise<TableSource> {
  const size = sum(files.map(({ bytes }) => bytes.length));
  checkBytes(files.length === 1 ? files[0].name : 'The import', size, SIZE_LIMITS.tableBytes);
  return readFiles(files, options, false);
}

/** The choices that the options have, as far as the tables can be made out. */
export function surveyTables(
  { sheets, scenarioFiles }: TableSource,
  options: ImportOptions,
): Survey {
  const survey: Survey = {
    holds: scenarioFiles.length > 0 ? 'scenarios' : 'matrix',
    actions: [],
    sinks: [],
  };
  if (isWorkbook(sheets)) return { ...survey, holds: 'workbook' };
  try {
    const { tables } = findTables(sheets, [], options, new Set());
    const actions = actionsOf(tables);
    const care = careSaidBy(tables[0]);
    const { sinks } = stateLabelsOf(tables);
    return { holds: actions.length > 1 ? 'scenarios' : 'matrix', actions, sinks, care };
  } catch (error) {
    // The import itself reports the fault.
    if (error instanceof InputError) return survey;
    throw error;
  }
}

function modelFrom(
  source: TableSource,
  options: ImportOptions,
  target: MatrixTarget | undefined,
  notes: Notes,
): Model {
  const { sheets, scenarioFiles } = source;
  if (target && scenarioFiles.length > 0) {
    throw new InputError('Scenario folders hold a whole model, so they cannot replace one matrix.');
  }
  if (target) return importMatrix(sheets, target, options, notes);
  if (scenarioFiles.length > 0) return importScenarioFolders(scenarioFiles, options, notes);
  return isWorkbook(sheets) ? readWorkbook(sheets, notes) : importModel(sheets, options, notes);
}

/** A new model, or the target's model with one matrix replaced. Throws an InputError. */
export function importTables(
  source: TableSource,
  options: ImportOptions,
  target?: MatrixTarget,
): Imported {
  const notes: Notes = new Set();
  return { model: modelFrom(source, options, target, notes), notes: listNotes(notes) };
}
