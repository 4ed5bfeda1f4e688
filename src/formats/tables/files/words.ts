import { isDash, isMissing, isValue } from '../sheet.ts';

/** A piece of a line of text, and the characters that it takes up. */
export interface Word {
  text: string;
  start: number;
  end: number;
}

/** Quoted text, or a run of letters with any brackets, "± 0.1" or "%" that belongs to it. */
const WORD = /"([^"]*)"|(?:[^\s(]|\([^()]*\)|\()+(?: ?%| ?\([^()]*\)| ?\[[^[\]]*\]| ?± ?\S+)*/g;

export function wordsOf(line: string): Word[] {
  return [...line.matchAll(WORD)].map(({ 0: whole, 1: quoted, index }) => ({
    text: quoted ?? whole,
    start: index,
    end: index + whole.length,
  }));
}

export function joined(words: Word[]): Word {
  const text = words.map((word) => word.text).join(' ');
  return { text, start: words[0]?.start ?? 0, end: words.at(-1)?.end ?? 0 };
}

function keyOf(words: Word[]): string {
  return joined(words)
    .text.toLowerCase()
    .replace(/ ?\([^()]*\)$/, '');
}

/** Joins each run of words that spells one of the names, the longest first. */
function withNames(words: Word[], names: Set<string>): Word[] {
  const cells: Word[] = [];
  for (let at = 0; at < words.length;) {
    let length = Math.min(8, words.length - at);
    while (length > 1 && !names.has(keyOf(words.slice(at, at + length)))) length--;
    cells.push(joined(words.slice(at, (at += length))));
  }
  return cells;
}

/** The words that a line starts with, if they are one label: a name in the header, or all its words. */
function labelOf(line: Word[], header: string): Word[] {
  const isWord = ({ text }: Word): boolean => !isValue(text) && !isDash(text) && !isMissing(text);
  const lead = line.findIndex((word, at) => !isWord(word) && (at > 0 || word.text !== 'C'));
  for (let length = Math.min(8, line.length - 1); length >= Math.max(1, lead); length--) {
    const label = line.slice(0, length);
    if (label.some(isWord) && header.includes(` ${keyOf(label)} `)) return label;
  }
  const words = line.slice(0, Math.max(0, lead));
  const isOneCell = words.every((word, at) => at === 0 || word.start - words[at - 1].end === 1);
  return isOneCell ? words : [];
}

/** Makes one cell of each label of several words, such as "Mild disease" or "Stage 1". */
export function gluePhrases(
  top: Word[],
  body: Word[][],
): { header: Word[]; lines: Word[][]; names: Set<string> } {
  const heading = ` ${top.map((word) => keyOf([word])).join(' ')} `;
  const labels = body.map((line) => keyOf(labelOf(line, heading))).filter(Boolean);
  // A list starts its lines with two states, which are no single label.
  const isList =
    / (from|var1|state) (state )?(to|var2|next) /.test(heading) &&
    !labels.some((label) => heading.includes(` ${label} `));
  const hasIds = body.length > 1 && body.every((line) => line.length === top.length);
  const names = new Set(
    isList
      ? repeatedPhrases(labels)
      : labels.filter((label) => !hasIds || heading.includes(` ${label} `)),
  );
  return {
    header: withNames(top, names),
    lines: body.map((line) => withNames(line, names)),
    names,
  };
}

/** The states of a list, from its rows for staying: "mild disease mild disease". */
function repeatedPhrases(labels: string[]): string[] {
  const staying = labels.flatMap((label) => /^(.+) \1$/.exec(label)?.[1] ?? []);
  const reached = labels.flatMap((label) => {
    const origin = staying
      .filter((name) => label.startsWith(`${name} `))
      .sort((a, b) => b.length - a.length)[0];
    return origin ? label.slice(origin.length + 1) : [];
  });
  return [...staying, ...reached];
}
