import { deflateSync, Inflate, strFromU8, strToU8 } from 'fflate';
import { InputError } from '../../model/inputError.ts';
import { fromBase62, toBase62 } from './base62.ts';
import { checksum, CHECKSUM_LENGTH } from './checksum.ts';
import { LINK_DICTIONARY } from './linkDictionary.ts';
import { LINK_DICTIONARY_2 } from './linkDictionary2.ts';
import { restore, storeSnapshot, type Snapshot, type StoredSnapshot } from '../restore.ts';
import {
  checkBytes,
  checkCount,
  joinBytes,
  pushInSlices,
  SIZE_LIMITS,
} from '../plain/sizeLimits.ts';

/** By version, from 1. A link has the version of its model. */
const DICTIONARIES = [LINK_DICTIONARY, LINK_DICTIONARY + LINK_DICTIONARY_2].map((text) =>
  strToU8(text),
);

function damaged(): InputError {
  return new InputError(
    'This link is cut off or damaged. Copy the whole of it, or ask the sender for the model file.',
  );
}

/** Wraps JSON text as "v1x" or "v2x", a checksum, and the deflated text in base 62. */
export function packLink(json: string, version = 1): string {
  const dictionary = DICTIONARIES[version - 1];
  const body = toBase62(deflateSync(strToU8(json), { level: 9, dictionary }));
  return `v${version}x${checksum(body)}${body}`;
}

function inflated(body: string, dictionary: Uint8Array): unknown {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const inflate = new Inflate({ dictionary }, (chunk) => {
    checkBytes('The model in this link', (size += chunk.length), SIZE_LIMITS.unpackedLinkBytes);
    chunks.push(chunk);
  });
  try {
    pushInSlices(inflate, fromBase62(body));
    return JSON.parse(strFromU8(joinBytes(chunks)));
  } catch (error) {
    throw error instanceof InputError ? error : damaged();
  }
}

/** The payload of a link. Throws an InputError when no browser could open it. */
export function encodeLink(snapshot: Snapshot): string {
  const stored = storeSnapshot(snapshot);
  const json = JSON.stringify(stored);
  const payload =
    json.length <= SIZE_LIMITS.unpackedLinkBytes / 2
      ? packLink(json, stored.model.version)
      : undefined;
  if (payload && payload.length <= SIZE_LIMITS.linkCharacters) return payload;
  throw new InputError('This model is too large for a link. Send its file instead.');
}

/** The JSON that `packLink` wrapped. Throws an InputError. */
export function unpackLink(payload: string): unknown {
  checkCount('This link', payload.length, SIZE_LIMITS.linkCharacters, 'characters');
  const [prefix, version] = /^v(\d+)x/.exec(payload) ?? [];
  if (Number(version) > DICTIONARIES.length) {
    throw new InputError('This link comes from a newer version of Headroom. Update to open it.');
  }
  const dictionary = DICTIONARIES[Number(version) - 1];
  if (!prefix || !dictionary) throw damaged();
  const body = payload.slice(prefix.length + CHECKSUM_LENGTH);
  if (!payload.startsWith(prefix + checksum(body))) throw damaged();
  return inflated(body, dictionary);
}

/** Throws an InputError. */
export function decodeLink(payload: string): Snapshot {
  return restore(Object(unpackLink(payload)) as StoredSnapshot);
}
