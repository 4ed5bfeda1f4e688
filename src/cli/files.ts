import { createReadStream, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join, resolve, sep } from 'node:path';
import { isLink, isModelFile, readLink, readModelFile } from '../formats/readModel.ts';
import type { Snapshot } from '../formats/restore.ts';
import { checkBytes, checkCount, joinBytes, SIZE_LIMITS } from '../formats/plain/sizeLimits.ts';
import { isTableName } from '../formats/tables/tableNames.ts';
import type { InputFile } from '../formats/plain/text.ts';
import { isZip } from '../formats/plain/zip.ts';
import { InputError, messageOf } from '../model/inputError.ts';
import { printNotes } from './output.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  ENAMETOOLONG: 'it is neither a file name nor a whole link',
};

export function fileError(action: string, path: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
  return new InputError(`Cannot ${action} ${path.slice(0, 300)}: ${cause}.`);
}

/** A pipe has no size to check beforehand. */
async function readStream(
  name: string,
  stream: AsyncIterable<Uint8Array>,
  limit: number,
): Promise<InputFile> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    checkBytes(name, (size += chunk.length), limit);
    chunks.push(chunk);
  }
  return { name, bytes: joinBytes(chunks) };
}

export async function readFile(path: string, limit: number): Promise<InputFile> {
  try {
    if (path === '-') return await readStream('Standard input', process.stdin, limit);
    const stats = statSync(path);
    if (!stats.isFile()) return await readStream(path, createReadStream(path), limit);
    checkBytes(path, stats.size, limit);
    return { name: path.replaceAll(sep, '/'), bytes: readFileSync(path) };
  } catch (error) {
    throw fileError('read', path, error);
  }
}

function tablesUnder(folder: string): string[] {
  const found: string[] = [];
  let visited = 0;
  const visit = (path: string): void => {
    for (const entry of readdirSync(path, { withFileTypes: true })) {
      checkCount(folder, ++visited, SIZE_LIMITS.files, 'files');
      if (entry.name.startsWith('.') || entry.name === '__MACOSX') continue;
      if (entry.isDirectory()) visit(join(path, entry.name));
      else if (isTableName(entry.name)) found.push(join(path, entry.name));
    }
  };
  // From inside Scenario_1, only the full path shows the folder's name.
  visit(basename(folder) === '.' ? resolve(folder) : folder);
  if (found.length === 0) throw new InputError(`${folder} holds no CSV, TSV or xlsx files.`);
  return found.sort();
}

/** The files at these paths, and the tables in any folder among them. */
export async function readTablePaths(paths: string[]): Promise<InputFile[]> {
  const expanded = paths.flatMap((path) => {
    try {
      return path !== '-' && statSync(path).isDirectory() ? tablesUnder(path) : path;
    } catch (error) {
      throw fileError('read', path, error);
    }
  });
  const files: InputFile[] = [];
  let size = 0;
  for (const path of expanded) {
    const file = await readFile(path, SIZE_LIMITS.tableBytes);
    checkBytes('The import', (size += file.bytes.length), SIZE_LIMITS.tableBytes);
    files.push(file);
  }
  return files;
}

/** Reads a FILE operand: a model file, a workbook or a link. */
export async function loadSnapshot(operand: string): Promise<Snapshot> {
  if (isLink(operand)) return readLink(operand);
  const file = await readFile(operand, SIZE_LIMITS.modelBytes);
  const notes = new Set<string>();
  const notAModel = new InputError(
    `${file.name} is not a model. To read tables, use "headroom import".`,
  );
  let snapshot: Snapshot;
  if (isZip(file.bytes)) {
    const { readTableFiles } = await import('../formats/tables/importTables.ts');
    const { isWorkbook, readWorkbook } = await import('../formats/workbook/readWorkbook.ts');
    const { sheets } = await readTableFiles([file]);
    if (!isWorkbook(sheets)) throw notAModel;
    snapshot = { model: readWorkbook(sheets, notes) };
  } else if (isTableName(file.name) && !isModelFile(file)) throw notAModel;
  else snapshot = readModelFile(file, notes);
  printNotes(notes);
  return snapshot;
}
