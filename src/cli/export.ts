import { writeFileSync } from 'node:fs';
import { extname } from 'node:path';
import { writeModelFile } from '../formats/modelFile.ts';
import { writeLp, writeMps } from '../formats/program/programFile.ts';
import { MPS_NOTES } from '../formats/program/programFileNotes.ts';
import { writeWorkbook } from '../formats/workbook/writeWorkbook.ts';
import { InputError } from '../model/inputError.ts';
import type { Model } from '../model/types.ts';
import { fileError, loadSnapshot } from './files.ts';
import type { Arguments } from './flags.ts';
import { printNotes } from './output.ts';
import { noteWholeGroups } from './plans.ts';

type Writer = (model: Model, options: { minimize: boolean }) => string | Promise<Uint8Array>;

const WRITERS: Record<string, Writer> = {
  '.xlsx': async (model) => new Uint8Array(await (await writeWorkbook(model)).arrayBuffer()),
  '.lp': writeLp,
  '.mps': writeMps,
  '.json': (model) => writeModelFile(model),
};

export async function exportModel(args: Arguments): Promise<void> {
  const path = args.text('output') ?? '';
  const extension = extname(path).toLowerCase();
  const write = WRITERS[extension];
  if (!write)
    throw new InputError(
      `Give --output a name that ends in one of ${Object.keys(WRITERS).join(', ')}.`,
    );
  const minimize = args.has('minimize');
  if (minimize && extension !== '.mps') throw new InputError('--minimize is for .mps files only.');
  const { model } = await loadSnapshot(args.operand('model file or link'));
  if (extension === '.lp' || extension === '.mps') noteWholeGroups(model);
  const content = await write(model, { minimize });
  try {
    writeFileSync(path, content);
  } catch (error) {
    throw fileError('write', path, error);
  }
  if (extension !== '.mps') return;
  printNotes([minimize ? MPS_NOTES.minimize : `${MPS_NOTES.maximize} For those, add --minimize.`]);
}
