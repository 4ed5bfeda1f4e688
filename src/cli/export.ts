import { writeFileSync } from 'node:fs';
import { extname } from 'node:path';
import { writeModelFile } from '../formats/modelFile.ts';
import { writeLp, writeMps } from '../formats/programFile.ts';
import { writeWorkbook } from '../formats/workbook/writeWorkbook.ts';
import { InputError } from '../model/inputError.ts';
import type { Model } from '../model/types.ts';
import { fileError, loadSnapshot } from './files.ts';
import type { Arguments } from './flags.ts';

const WRITERS: Record<string, (model: Model) => string | Promise<Uint8Array>> = {
  '.xlsx': async (model) => new Uint8Array(await (await writeWorkbook(model)).arrayBuffer()),
  '.lp': writeLp,
  '.mps': writeMps,
  '.json': writeModelFile,
};

export async function exportModel(args: Arguments): Promise<void> {
  const path = args.text('output') ?? '';
  const write = WRITERS[extname(path).toLowerCase()];
  if (!write)
    throw new InputError(
      `Give --output a name that ends in one of ${Object.keys(WRITERS).join(', ')}.`,
    );
  const { model } = await loadSnapshot(args.operand('model file or link'));
  const content = await write(model);
  try {
    writeFileSync(path, content);
  } catch (error) {
    throw fileError('write', path, error);
  }
}
