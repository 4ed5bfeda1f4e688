import { InputError } from '../../model/inputError.ts';
import { printedCount } from '../../model/limits.ts';

const MEGABYTE = 1_000_000;

export const SIZE_LIMITS = {
  modelBytes: 128 * MEGABYTE,
  /** A CSV, a workbook or a zip as it is stored; also all the tables of one import together. */
  tableBytes: 32 * MEGABYTE,
  unzippedBytes: 100 * MEGABYTE,
  files: 50_000,
  actions: 100,
  /** Separate tables on one sheet. */
  blocks: 2000,
  moveTables: 500,
  tableRows: 1_000_000,
  tableCells: 5_000_000,
  /** Written into a workbook. Few enough that it can always be read back. */
  workbookCells: 1_500_000,
  /** The longest address that browsers open. */
  linkCharacters: 2_000_000,
  unpackedLinkBytes: 16 * MEGABYTE,
} as const;

export function checkBytes(subject: string, bytes: number, limit: number): void {
  if (bytes <= limit) return;
  throw new InputError(`${subject} is too large: the limit is ${limit / MEGABYTE} MB.`);
}

export function checkCount(subject: string, count: number, limit: number, things: string): void {
  if (count <= limit) return;
  const most = printedCount(limit);
  throw new InputError(`${subject} is too large: the limit is ${most} ${things}.`);
}

/** Deflate expands up to a thousandfold, so input goes in by slices and the output is counted. */
export function pushInSlices(
  stream: { push(slice: Uint8Array, final: boolean): void },
  bytes: Uint8Array,
): void {
  const size = 4096;
  for (let at = 0; at < bytes.length; at += size) {
    stream.push(bytes.subarray(at, at + size), at + size >= bytes.length);
  }
}

export function joinBytes(chunks: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(chunks.reduce((total, chunk) => total + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    joined.set(chunk, at);
    at += chunk.length;
  }
  return joined;
}
