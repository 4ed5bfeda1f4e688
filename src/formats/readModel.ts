import { InputError } from '../model/inputError.ts';
import type { Model } from '../model/types.ts';
import { formatList } from './numbers/display.ts';
import { isDraft, restoreDraft } from './draft.ts';
import { parseJson } from './plain/json.ts';
import { decodeLink } from './link/link.ts';
import { payloadOf } from './link/linkAddress.ts';
import { restore, type Snapshot } from './restore.ts';
import { checkBytes, SIZE_LIMITS } from './plain/sizeLimits.ts';
import type { Notes } from './tables/options.ts';
import { decodeText, withoutCodeFence, type InputFile } from './plain/text.ts';

/** Whether this is an address or its fragment, as opposed to a file name or a file's JSON. */
export function isLink(text: string): boolean {
  return /^\s*<?(?:[a-z]+:\/\/|(?:[^\s{]*\/)?(?:#|%23)(?:\/|%2F))/i.test(text.slice(0, 2000));
}

/** Throws an InputError. */
export function readLink(address: string): Snapshot {
  const payload = payloadOf(address);
  if (payload !== undefined) return decodeLink(payload);
  throw new InputError('This link holds no model. It may be cut off: make a new one with Share.');
}

/** Whether the file is for `readModelFile`, and not a table or a zip. */
export function isModelFile({ name, bytes }: InputFile): boolean {
  if (/\.json$/i.test(name)) return true;
  const start = new TextDecoder().decode(bytes.subarray(0, 2000)).replace(/[\0\uFFFD]/g, '');
  return /^\s*\{/.test(withoutCodeFence(start)) || isLink(start);
}

/** They are valid, since a longer horizon brings them back, but in a typed file they may be a slip. */
function noteLateRules({ rules, periods }: Model, notes: Notes): void {
  const late = rules.flatMap(({ from = 1 }, index) => (from >= periods ? `${index + 1}` : []));
  if (late.length === 0) return;
  const subject = late.length === 1 ? `Rule ${late[0]} has` : `Rules ${formatList(late, 5)} have`;
  notes.add(`${subject} no effect: the last decision period is ${periods - 1}.`);
}

/** Reads a model file, a downloaded draft, or a text file that holds a link. Throws an InputError. */
export function readModelFile(file: InputFile, notes: Notes): Snapshot {
  checkBytes(file.name, file.bytes.length, SIZE_LIMITS.modelBytes);
  const { text, guess } = decodeText(file);
  if (isLink(text)) return readLink(text);
  if (guess === 'unknown') {
    throw new InputError(
      `${file.name} is not UTF-8, so its names would be garbled. Save it as UTF-8.`,
    );
  }
  if (guess)
    notes.add(`${file.name} is not UTF-8, and was read as Windows-1252. Check its accents.`);
  const data = parseJson(file.name, text);
  const snapshot = isDraft(data) ? restoreDraft(data) : restore({ model: data });
  noteLateRules(snapshot.model, notes);
  return snapshot;
}
