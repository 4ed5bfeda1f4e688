import { isDash, isMissing, isValue } from '../sheet.ts';
import { gluePhrases, joined, type Word } from './words.ts';

export function isCell({ text }: Word): boolean {
  return isValue(text) || isDash(text) || isMissing(text);
}

/** Columns as the eye sees them: the stretches between gutters that no line crosses. */
function byGutters(lines: Word[][]): string[][] | undefined {
  const spans: [number, number][] = [];
  for (const { start, end } of lines.flat().sort((a, b) => a.start - b.start)) {
    const last = spans.at(-1);
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else spans.push([start, end]);
  }
  // Names of two words can line up so well that their spaces look like a gutter.
  const within = ([start, end]: number[], words: Word[]): Word[] =>
    words.filter((word) => word.start >= start && word.end <= end);
  for (let at = spans.length - 1; at > 0; at--) {
    const pair = [spans[at - 1], spans[at]];
    const areWords = !lines
      .slice(1)
      .some((words) => pair.some((span) => within(span, words).some(isCell)));
    if (
      areWords &&
      pair[1][0] - pair[0][1] === 1 &&
      pair.some((span) => within(span, lines[0]).length === 0)
    )
      spans.splice(at - 1, 2, [pair[0][0], pair[1][1]]);
  }
  const rows = lines.map((words) => spans.map((span) => within(span, words)));
  const isMuddled = rows.some((cells) =>
    cells.some((cell) => cell.length > 1 && cell.every(isCell)),
  );
  // Where a heading stands beside its numbers and not over them, the lines are not aligned.
  const isHeaded = spans.slice(1).every((_, at) => rows[0][at + 1].length > 0);
  const isFilled = spans.every((_, at) => rows.slice(1).some((cells) => cells[at].length > 0));
  const isLabelled = rows.slice(1).every((cells) => !cells[0].slice(1).some(isCell));
  const mostCells = Math.max(...lines.slice(1).map((words) => words.filter(isCell).length));
  if (isMuddled || !isHeaded || !isLabelled || spans.length < mostCells) return undefined;
  const isSparse = new Set(lines.slice(1).map(({ length }) => length)).size > 1;
  return isFilled || isSparse
    ? rows.map((cells) => cells.map((cell) => joined(cell).text))
    : undefined;
}

/** Joins the words that only one space parts, unless they are separate numbers. */
function byWideGaps(words: Word[]): Word[] {
  const cells: Word[] = [];
  for (const word of words) {
    const last = cells.at(-1);
    const isThousands = last && /^\d{1,3}( \d{3})*$/.test(last.text) && /^\d{3}$/.test(word.text);
    const isClose =
      last && word.start - last.end === 1 && (isThousands || !isCell(word) || !isCell(last));
    if (isClose) cells[cells.length - 1] = joined([last, word]);
    else cells.push(word);
  }
  return cells;
}

/** Makes one cell of the words that end a line, such as its source. */
function withTail(words: Word[], width: number): Word[] {
  const tail = words.slice(Math.max(1, width - 1));
  return tail.length > 1 && !isCell(tail[0]) && words.slice(0, width - 1).some(isCell)
    ? [...words.slice(0, width - 1), joined(tail)]
    : words;
}

/** Joins the words of a header that are no known name, until it has `width` cells or one fewer. */
function headerOfWidth(words: Word[], width: number, names: Set<string>): Word[] {
  const isKnown = ({ text }: Word): boolean => names.has(text.toLowerCase());
  const cells = [...words];
  // A word in lower case continues a heading more surely than one in capitals.
  for (const continues of [/^[\p{Ll}(]/u, /^/]) {
    const least = cells.length > 0 && isKnown(cells[0]) ? width - 1 : width;
    for (let at = 1; at < cells.length && cells.length > least; at++) {
      if (isKnown(cells[at]) || isKnown(cells[at - 1]) || !continues.test(cells[at].text)) continue;
      cells.splice(at - 1, 2, joined(cells.slice(at - 1, at + 1)));
      at--;
    }
  }
  return cells;
}

/** A run of lines with numbers, under the line that may head them. */
export function splitTable(top: Word[], body: Word[][]): string[][] {
  const texts = (lines: Word[][]): string[][] =>
    lines.map((words) => words.map(({ text }) => text));
  const { header, lines, names } = gluePhrases(top, body);
  const withHeader = ([first, ...rest]: Word[][]): string[][] | undefined => {
    const width = rest[0].length;
    if (rest.some(({ length }) => length !== width)) return undefined;
    if (first.length === width || first.length === 0) return texts([first, ...rest]);
    // R writes no cell above the row names.
    return first.length === width - 1 ? [['', ...texts([first])[0]], ...texts(rest)] : undefined;
  };
  const all = [header, ...lines];
  const widest = Math.max(...lines.map(({ length }) => length));
  const hasWideGaps =
    lines.every((words) => byWideGaps(words).length > 1) && byWideGaps(header).length > 1;
  const plain = withHeader(all);
  // With as many headings as cells, a column may still be blank from top to bottom.
  const seen = header.length > 1 ? byGutters(all) : undefined;
  if (seen && (!plain || header[0].start > lines[0][0].end)) return seen;
  const fitted = [headerOfWidth(header, widest, names), ...lines];
  return (
    plain ??
    (hasWideGaps ? withHeader(all.map(byWideGaps)) : undefined) ??
    withHeader([header, ...lines.map((words) => withTail(words, header.length))]) ??
    withHeader(fitted) ??
    withHeader([header, ...lines.map(byWideGaps)]) ??
    texts(fitted)
  );
}
