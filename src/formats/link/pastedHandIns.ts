import { InputError } from '../../model/inputError.ts';
import type { Model } from '../../model/types.ts';
import { fingerprint } from '../fingerprint.ts';
import { handInOf, readAnswer, type HandIn } from './handIn.ts';
import { decodeLink } from './link.ts';
import { payloadOf } from './linkAddress.ts';
import { checkCount } from '../plain/sizeLimits.ts';

const MOST_CHARACTERS = 4_000_000;
const MOST_LINKS = 1000;
/** A mail program may have wrapped a link over this many lines. */
const MOST_PIECES = 100;

/** One link of those that a teacher pasted. `line` counts from 1. */
export type PastedLink = { line: number } & (
  | { handIn: HandIn; payload: string }
  | {
      fault: string;
      name?: string;
      words?: string;
      /** The model that it answers, if that is another. */
      model?: Model;
    }
);

/** Each link's first piece, with the words after it, which may be the rest of it. */
function findLinks(text: string): { line: number; pieces: string[] }[] {
  const links: { line: number; pieces: string[] }[] = [];
  text.split(/\r\n?|\n/).forEach((content, at) => {
    for (const word of content.split(/[\s,<>"\u00ad\u200b]+|(?=https?:\/\/)/)) {
      const last = links.at(-1);
      if (/:\/\/|#\/|%23%2F/i.test(word)) links.push({ line: at + 1, pieces: [word] });
      else if (word && last && last.pieces.length < MOST_PIECES) last.pieces.push(word);
    }
  });
  return links;
}

/** What `read` makes of the fewest pieces that pass their checksum. Throws an InputError. */
function readJoined<Result>(pieces: string[], read: (link: string) => Result): Result {
  let [link, fault]: [string, unknown] = ['', undefined];
  for (const piece of pieces) {
    try {
      return read((link += piece));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      fault = error;
    }
  }
  throw fault;
}

function answerIn(link: string): string {
  // Some mail programs escape the address once more.
  const payload = /answer(?:=|%3D)([0-9a-z]*)/i.exec(link)?.[1];
  if (payload !== undefined) return payload;
  throw new InputError('This link holds no answer. Ask for the one that Hand in gives.');
}

function modelIn(pieces: string[], decoded: Map<string, Model>): Model | undefined {
  try {
    return readJoined(pieces, (link) => {
      const payload = payloadOf(link) ?? '';
      const model = decoded.get(payload) ?? decodeLink(payload).model;
      decoded.set(payload, model);
      return model;
    });
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Every link in the text, as an answer to `exercise` or with its fault. Throws an InputError if there is too much. */
export function readHandIns(text: string, exercise: Model): PastedLink[] {
  checkCount('This text', text.length, MOST_CHARACTERS, 'characters');
  const links = findLinks(text);
  checkCount('This text', links.length, MOST_LINKS, 'links');
  const decoded = new Map<string, Model>();
  return links.map(({ line, pieces }): PastedLink => {
    try {
      const [answer, payload] = readJoined(
        pieces,
        (link) => [readAnswer(answerIn(link)), answerIn(link)] as const,
      );
      if (answer.exercise !== fingerprint(exercise)) {
        // Another release may print the same model differently, so the link's own model decides.
        const model = modelIn(pieces, decoded);
        if (!model || fingerprint(model) !== fingerprint(exercise)) {
          const { name, words } = answer;
          return { line, name, words, model, fault: 'It answers a model with other numbers.' };
        }
      }
      return { line, payload, handIn: handInOf(answer, exercise) };
    } catch (error) {
      if (error instanceof InputError) return { line, fault: error.message };
      throw error;
    }
  });
}
