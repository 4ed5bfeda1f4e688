import { Inflate, strFromU8 } from 'fflate';
import { InputError } from '../../model/inputError.ts';
import { checkBytes, checkCount, joinBytes, pushInSlices, SIZE_LIMITS } from './sizeLimits.ts';
import { isTableName } from '../tables/tableNames.ts';
import type { InputFile } from './text.ts';

/** A file in a zip, not yet unpacked. */
export interface ZipEntry {
  name: string;
  size: number;
  /** Unpacks it piece by piece. Throws an InputError if it is not what the directory says. */
  stream(take: (chunk: Uint8Array) => void): void;
}

/** An entry as the central directory lists it. */
interface Listing {
  name: string;
  method: number;
  checksum: number;
  size: number;
  packedSize: number;
  offset: number;
}

const SIGNATURE = { end: 0x06054b50, locator64: 0x07064b50, listing: 0x02014b50 };
const METHOD = { stored: 0, deflated: 8 };
/** In place of a size or offset that zip64 gives elsewhere. */
const IN_ZIP64 = 0xffffffff;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1;
  return byte;
});

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 6;
}

function damaged(name: string): InputError {
  return new InputError(`${name} is cut off, damaged or protected by a password.`);
}

/** Where a streamed entry ends can only be read here, and fflate keeps these offsets to itself. */
function readDirectory({ name, bytes }: InputFile, view: DataView): Listing[] {
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  const huge = (at: number): number => long(at) + long(at + 4) * 2 ** 32;
  let end = bytes.length - 22;
  while (long(end) !== SIGNATURE.end) end--;
  const end64 = end >= 20 && long(end - 20) === SIGNATURE.locator64 ? huge(end - 12) : undefined;
  const count = end64 === undefined ? short(end + 10) : huge(end64 + 32);
  checkCount(name, count, SIZE_LIMITS.files, 'files');
  let at = end64 === undefined ? long(end + 16) : huge(end64 + 48);
  return Array.from({ length: count }, () => {
    if (long(at) !== SIGNATURE.listing) throw damaged(name);
    const extras = at + 46 + short(at + 28);
    const extrasEnd = extras + short(at + 30);
    let field = extras;
    while (field < extrasEnd && short(field) !== 1) field += 4 + short(field + 2);
    let next = 0;
    const [size, packedSize, offset] = [24, 20, 42].map((place) =>
      long(at + place) === IN_ZIP64 ? huge(field + 4 + 8 * next++) : long(at + place),
    );
    const listing = {
      name: strFromU8(bytes.subarray(at + 46, extras)).replaceAll('\\', '/'),
      method: short(at + 10),
      checksum: long(at + 16),
    };
    at = extrasEnd + short(at + 32);
    return { ...listing, size, packedSize, offset };
  });
}

function unpack(
  archive: InputFile,
  packed: Uint8Array,
  { method, size, checksum }: Listing,
  take: (chunk: Uint8Array) => void,
): void {
  let left = size;
  let crc = -1;
  const check = (chunk: Uint8Array): void => {
    if ((left -= chunk.length) < 0) throw damaged(archive.name);
    for (let at = 0; at < chunk.length; at++)
      crc = CRC_TABLE[(crc ^ chunk[at]) & 255] ^ (crc >>> 8);
    take(chunk);
  };
  if (method === METHOD.stored) pushInSlices({ push: check }, packed);
  else if (method === METHOD.deflated) pushInSlices(new Inflate(check), packed);
  if (left > 0 || ~crc >>> 0 !== checksum) throw damaged(archive.name);
}

/** The files in a zip. Throws an InputError when it is damaged or past the limits. */
export function zipEntries(archive: InputFile): ZipEntry[] {
  const { name, bytes } = archive;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const guarded = <Result>(read: () => Result): Result => {
    try {
      return read();
    } catch (error) {
      throw error instanceof InputError ? error : damaged(name);
    }
  };
  let total = 0;
  return guarded(() => readDirectory(archive, view))
    .filter((listing) => !listing.name.endsWith('/'))
    .map((listing) => {
      const { size, offset, packedSize } = listing;
      checkBytes(`${name}, unzipped,`, (total += size), SIZE_LIMITS.unzippedBytes);
      if (isTableName(listing.name)) checkBytes(listing.name, size, SIZE_LIMITS.tableBytes);
      const stream: ZipEntry['stream'] = (take) =>
        guarded(() => {
          const start =
            offset + 30 + view.getUint16(offset + 26, true) + view.getUint16(offset + 28, true);
          unpack(archive, bytes.subarray(start, start + packedSize), listing, take);
        });
      return { name: listing.name, size, stream };
    });
}

export function unpacked(entry: ZipEntry): InputFile {
  const chunks: Uint8Array[] = [];
  entry.stream((chunk) => chunks.push(chunk));
  return { name: entry.name, bytes: joinBytes(chunks) };
}

export function unzipFiles(archive: InputFile): InputFile[] {
  return zipEntries(archive).map(unpacked);
}
