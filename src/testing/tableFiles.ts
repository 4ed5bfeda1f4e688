import { expect } from 'vitest';
import writeExcelFile from 'write-excel-file/universal';
import type { TableCell } from '../formats/plain/csv.ts';
import type { Target } from '../formats/tables/build/intoModel.ts';
import {
  importTables,
  knownIn,
  readTableFiles,
  type Imported,
} from '../formats/tables/importTables.ts';
import type { ImportOptions } from '../formats/tables/options.ts';
import { writeModelFile } from '../formats/modelFile.ts';
import type { ModelFile1 } from '../model/file/schema1.ts';
import { centralNumbers } from '../model/numbers.ts';
import type { Model } from '../model/types.ts';

export type Content = string | Uint8Array;

/** The model as the command prints it, for models that version 1 holds. */
export function fileOf(model: Model): ModelFile1 {
  return JSON.parse(writeModelFile(model)) as ModelFile1;
}

/** By care, the matrix of the first period. */
export function chancesIn(model: Model): number[][][] {
  return centralNumbers(model)
    .at(0)
    .cares.map(({ transitions }) => transitions);
}

/** A matrix to compare with, give or take the last digits. */
export function near(matrix: number[][]): unknown[][] {
  return matrix.map((row) => row.map((value): unknown => expect.closeTo(value, 10)));
}

export async function xlsxOf(sheets: Record<string, TableCell[][]>): Promise<Uint8Array> {
  const blob = await writeExcelFile(
    Object.entries(sheets).map(([sheet, data]) => ({ sheet, data })),
  ).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}

/** Imports files given by name, as the command and the page do. */
export async function importContents(
  contents: Record<string, Content>,
  options: ImportOptions = {},
  target?: Target,
): Promise<Imported> {
  const files = Object.entries(contents).map(([name, content]) => ({
    name,
    bytes: Buffer.from(content),
  }));
  const names = knownIn(target).states;
  return importTables(await readTableFiles(files, { ...options, names }), options, target);
}
