import { InputError, messageOf } from '../../model/inputError.ts';
import { quoted } from '../../model/place.ts';
import { lineAt, withoutCodeFence } from './text.ts';

const STRING = String.raw`"[^"\\\n]*(?:\\.[^"\\\n]*)*"`;

/** Blanks what people add by hand and JSON forbids, keeping every position. */
function withoutCommentsAndLastCommas(text: string): string {
  const blankOutsideStrings = (source: string, pattern: string): string =>
    source.replace(new RegExp(`${STRING}|${pattern}`, 'g'), (match) =>
      match.startsWith('"') ? match : match.replace(/./g, ' '),
    );
  const uncommented = blankOutsideStrings(text, String.raw`//.*|/\*[^]*?(?:\*/|$)|\u00a0`);
  return blankOutsideStrings(uncommented, String.raw`,(?=\s*[\]}])`);
}

/** JSON.parse keeps the last of two fields with one name, and says nothing. */
function checkRepeatedFields(name: string, text: string): void {
  const open: Set<string>[] = [];
  for (const match of text.matchAll(new RegExp(String.raw`(${STRING})(\s*:)?|[{}]`, 'g'))) {
    const [token, key, colon] = match;
    if (token === '{') open.push(new Set());
    else if (token === '}') open.pop();
    else if (colon && open.at(-1)?.has(key)) {
      const field = quoted(key.slice(1, -1));
      throw new InputError(`${name}, line ${lineAt(text, match.index)}: ${field} is given twice.`);
    } else if (colon) open.at(-1)?.add(key);
  }
}

function syntaxFault(name: string, text: string, error: unknown): InputError {
  const message = messageOf(error);
  const position = /position (\d+)/.exec(message)?.[1];
  if (message.includes('end of') || Number(position) >= text.trimEnd().length) {
    return new InputError(`${name} is not valid JSON: it ends too soon, so it may be cut off.`);
  }
  // Where the engine gives no position, the cause is a word that JSON does not know.
  const tokens = new RegExp(
    String.raw`${STRING}|-?\d[\d.eE+-]*|true|false|null|([^\s,:[\]{}]+)`,
    'g',
  );
  for (const match of position ? [] : text.matchAll(tokens)) {
    if (!match[1]) continue;
    const place = `${name}, line ${lineAt(text, match.index)}`;
    return new InputError(`${place}: ${quoted(match[1])} is not valid JSON.`);
  }
  const place = position ? `${name}, line ${lineAt(text, Number(position))}` : name;
  return new InputError(`${place}: not valid JSON (${message.replace(/ in JSON at.*/s, '')}).`);
}

/** Throws an InputError that names the file and the line. */
export function parseJson(name: string, text: string): unknown {
  if (!text.trim()) throw new InputError(`${name} is empty.`);
  let data: unknown;
  let source = text;
  try {
    data = JSON.parse(source);
  } catch {
    source = withoutCommentsAndLastCommas(withoutCodeFence(text));
    try {
      data = JSON.parse(source);
    } catch (error) {
      throw syntaxFault(name, source, error);
    }
  }
  checkRepeatedFields(name, source);
  return data;
}
