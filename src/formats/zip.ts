import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { InputError } from '../model/inputError.ts';
import { checkBytes, checkCount, joinBytes, pushInSlices, SIZE_LIMITS } from './sizeLimits.ts';
import { isTableName } from './tables/tableNames.ts';
import type { InputFile } from './text.ts';

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 6;
}

/** Each entry's size according to the zip's directory, read without unpacking anything. */
function declaredSizes({ name, bytes }: InputFile): Map<string, number> {
  const sizes = new Map<string, number>();
  let count = 0;
  let total = 0;
  unzipSync(bytes, {
    filter(entry) {
      checkCount(name, ++count, SIZE_LIMITS.files, 'files');
      checkBytes(`${name}, unzipped,`, (total += entry.originalSize), SIZE_LIMITS.unzippedBytes);
      if (isTableName(entry.name))
        checkBytes(entry.name, entry.originalSize, SIZE_LIMITS.tableBytes);
      sizes.set(entry.name, entry.originalSize);
      return false;
    },
  });
  return sizes;
}

function unpack(archive: InputFile): InputFile[] {
  const sizes = declaredSizes(archive);
  const files: InputFile[] = [];
  const unzip = new Unzip((entry) => {
    let left = sizes.get(entry.name) ?? NaN;
    sizes.delete(entry.name);
    const chunks: Uint8Array[] = [];
    entry.ondata = (error, chunk, final) => {
      if (error) throw error;
      left -= chunk.length;
      if (!(left >= 0) || (final && left > 0)) throw new RangeError('An entry has another size.');
      chunks.push(chunk);
      if (final) files.push({ name: entry.name.replaceAll('\\', '/'), bytes: joinBytes(chunks) });
    };
    entry.start();
  });
  unzip.register(UnzipInflate);
  pushInSlices(unzip, archive.bytes);
  if (sizes.size > 0) throw new RangeError('An entry is missing.');
  return files.filter(({ name }) => !name.endsWith('/'));
}

/** The files in a zip. Throws an InputError when it is damaged or past the limits. */
export function unzipFiles(archive: InputFile): InputFile[] {
  try {
    return unpack(archive);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${archive.name} is cut off, damaged or protected by a password.`);
  }
}
