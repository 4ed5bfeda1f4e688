import { isModelFile, readModelFile } from '../../formats/readModel.ts';
import { checkBytes, checkCount, SIZE_LIMITS } from '../../formats/plain/sizeLimits.ts';
import { isTableName } from '../../formats/tables/tableNames.ts';
import type { InputFile } from '../../formats/plain/text.ts';
import { InputError } from '../../model/inputError.ts';
import { sum } from '../../model/vectors.ts';
import { openSnapshot } from '../../store/drafts.ts';
import { showToast } from '../../store/toasts.ts';
import { closeFileDialog, showFileDialog, useFileDialog } from './fileDialog.ts';

interface FoundFile {
  path: string;
  file: File;
}

async function collect(
  entry: FileSystemEntry,
  found: FoundFile[],
  visited: { count: number },
): Promise<void> {
  checkCount('The folder', ++visited.count, SIZE_LIMITS.files, 'files');
  if (entry.isFile) {
    if (!isTableName(entry.fullPath)) return;
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    found.push({ path: entry.fullPath.slice(1), file });
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  // A folder is listed in batches, and an empty one ends the list.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return;
    await Promise.all(batch.map((child) => collect(child, found, visited)));
  }
}

/** Checks the sizes before it reads a byte. */
async function readChosen(chosen: (File | FileSystemEntry)[]): Promise<InputFile[]> {
  const found: FoundFile[] = [];
  for (const item of chosen) {
    if (!(item instanceof File)) await collect(item, found, { count: 0 });
    else if (!item.webkitRelativePath) found.push({ path: item.name, file: item });
    else if (isTableName(item.webkitRelativePath))
      found.push({ path: item.webkitRelativePath, file: item });
  }
  if (found.length === 0) throw new InputError('The folder holds no CSV, TSV or xlsx files.');
  const isOne = found.length === 1;
  const limit =
    isOne && !isTableName(found[0].path) ? SIZE_LIMITS.modelBytes : SIZE_LIMITS.tableBytes;
  checkBytes(isOne ? found[0].path : 'The import', sum(found.map(({ file }) => file.size)), limit);
  return Promise.all(
    found.map(async ({ path, file }) => ({
      name: path,
      bytes: new Uint8Array(await file.arrayBuffer()),
    })),
  );
}

/** Opens a model file at once, and tables in the import dialog. Throws an InputError. */
export function openContents(files: InputFile[]): void {
  if (!files.some(isModelFile)) {
    const { dialog } = useFileDialog.getState();
    return showFileDialog({ ...(dialog?.kind === 'import' && dialog), kind: 'import', files });
  }
  if (files.length > 1)
    throw new InputError('Open a model file by itself. Only tables can be opened together.');
  const notes = new Set<string>();
  const snapshot = readModelFile(files[0], notes);
  closeFileDialog();
  openSnapshot(snapshot);
  showToast(`Opened “${snapshot.model.title}” as a draft of its own.`);
  for (const note of notes) showToast(note, { tone: 'warning' });
}

export async function openFiles(chosen: (File | FileSystemEntry)[]): Promise<void> {
  if (chosen.length > 0) openContents(await readChosen(chosen));
}
