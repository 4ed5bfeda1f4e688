import { InputError } from '../../model/inputError.ts';
import { quoted } from '../../model/place.ts';

export interface InputFile {
  /** With its folders, when it came from a folder or a zip. */
  name: string;
  bytes: Uint8Array;
}

/** Windows code pages, by the names that browsers give them. */
export const CODE_PAGES = {
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-1257': 'Baltic',
  'windows-1258': 'Vietnamese',
  'windows-874': 'Thai',
  shift_jis: 'Japanese',
  gbk: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  'euc-kr': 'Korean',
  macintosh: 'Mac Roman',
} as const;

export interface DecodedText {
  text: string;
  /** Set when the file marks no encoding and is not UTF-8, so that its accents are a guess. */
  guess?: 'western' | 'unknown';
}

function decodeAs(encoding: string, bytes: Uint8Array, fatal = false): string {
  const decoder = new TextDecoder(encoding, { fatal });
  // Without streaming, Node 20 reads windows-1252 as Latin-1 and loses "€" and curly quotes.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  const [first, second, third, fourth] = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && fourth === 0)) {
    return 'utf-16le';
  }
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && third === 0)) {
    return 'utf-16be';
  }
  return undefined;
}

/** The code page under which most of the expected names appear, if any does. */
function codePageShowing(names: readonly string[], bytes: Uint8Array): string | undefined {
  const telling = names.filter((name) => /\P{ASCII}/u.test(name));
  let best: string | undefined;
  let most = 0;
  for (const encoding of telling.length > 0 ? ['utf-8', ...Object.keys(CODE_PAGES)] : []) {
    const text = decodeAs(encoding, bytes.subarray(0, 100_000)).toLowerCase();
    const shown = telling.filter((name) => text.includes(name.normalize().toLowerCase())).length;
    if (shown > most) [best, most] = [encoding, shown];
  }
  return best;
}

export interface DecodeOptions {
  /** For a file that marks none and is not UTF-8. */
  encoding?: string;
  /** Names that the text should contain, which tell its code page. */
  names?: readonly string[];
}

function decodeUnmarked(bytes: Uint8Array, { encoding, names = [] }: DecodeOptions): DecodedText {
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes) };
  } catch {
    const known = encoding ?? codePageShowing(names, bytes);
    if (known) return { text: decodeAs(known, bytes) };
    const text = decodeAs('windows-1252', bytes);
    // Western words have no run of accents; other scripts, and broken UTF-8, are made of them.
    return { text, guess: /\P{ASCII}{3}|Ã\P{ASCII}/u.test(text) ? 'unknown' : 'western' };
  }
}

export function checkEncoding(encoding: string): void {
  try {
    decodeAs(encoding, new Uint8Array());
  } catch {
    throw new InputError(`${quoted(encoding)} is not an encoding. Try one such as windows-1251.`);
  }
}

/** The text of a file, with "\n" line ends. */
export function decodeText({ name, bytes }: InputFile, options: DecodeOptions = {}): DecodedText {
  const marked = markedEncoding(bytes);
  const { text, guess }: DecodedText = marked
    ? { text: decodeAs(marked, bytes) }
    : decodeUnmarked(bytes, options);
  if (text.includes('\0')) {
    throw new InputError(`${name} is not a text file. Save it as CSV, xlsx or JSON.`);
  }
  return { text: text.replace(/^\uFEFF+/, '').replace(/\r\n?/g, '\n'), guess };
}

/** Blanks the ``` lines around text copied from a chat, keeping the line numbers. */
export function withoutCodeFence(text: string): string {
  return text.replace(/^```.*$/gm, '');
}

export function lineAt(text: string, position: number): number {
  return text.slice(0, position).split('\n').length;
}
