import { isDash, isMissing, isNumeric, isValue } from '../sheet.ts';
import { gluePhrases, joined, wordsOf, type Word } from './words.ts';

/** Past this many characters, text comes from a program that puts a word in every cell. */
const LONGEST_PRINT = 1_000_000;
const LONGEST_LINE = 10_000;

/** Holds the place of R's [1,] and [,1], which label nothing. */
const INDEX = '¤';

/** Whether this is an array as numpy, PyTorch or a list of lists prints. */
export function isArrayPrint(text: string): boolean {
  return /^[ \t]*(?:[\w.]+ ?= ?)?(?:[\w.]+\()?\[\s*\[[\s[]*-?[\d.]/m.test(text);
}

/** Each innermost bracket is a row, and a closed matrix leaves a blank row. */
function splitArray(text: string): string[][] {
  const rows: string[][] = [];
  for (const [, inner, closing, words] of text.matchAll(
    /\[([^[\]]*)\](\s*,?\s*\])?|^(?:>>> .*|([^[\]\n]*\p{L}[^[\]\n]*)$)|^[ \t]*(\w+)(?= ?= ?)/gmu,
  )) {
    if (inner !== undefined)
      rows.push(
        inner
          .trim()
          .split(/[\s,]+/)
          .map((cell) => cell.replace(/^'|'$/g, '')),
      );
    if (words) rows.push([words.trim()]);
    if (closing) rows.push([]);
  }
  return rows;
}

/** A line without what R, knitr and rules add to it. Columns stay where they were. */
function cleaned(line: string): string {
  const text = line.replace(/^(##|#>)( |$)/, '').replace(/[^\S\t]/g, ' ');
  const layer = /^, , (?:[^=]*= )?(.*)/.exec(text)?.[1];
  if (layer !== undefined) return `"${/^\d+\s*$/.test(layer) ? `Table ${layer}` : layer}"`;
  const isClutter = /^(>+ [A-Za-z]|# A tibble|\s*[-=─_+ ]{4,}$|\s*(<\w+>\s*){2,}$)/.test(text);
  if (isClutter) return '';
  return text
    .replace(/^\$`?([^`]+)`?$/, '"$1"')
    .replace(/\[\d+,\]|\[,\d+\]/g, ({ length }) => INDEX.repeat(length));
}

function isCell({ text }: Word): boolean {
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
function splitTable(top: Word[], body: Word[][]): string[][] {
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

/** R prints a wide matrix in pieces, each with all the row names. */
function joinPieces(rows: string[][], [top, end]: number[], piece: string[][]): boolean {
  const earlier = rows.slice(top, end);
  const isSequel =
    earlier.length === piece.length &&
    piece.every((cells, at) => cells[0] === earlier[at][0]) &&
    !piece[0].slice(1).some((label) => earlier[0].includes(label)) &&
    piece[0]
      .slice(1)
      .some(
        (label) =>
          piece.some((cells, at) => at > 0 && cells[0] === label) || /^dea(d|th)$/i.test(label),
      );
  if (isSequel) piece.forEach((cells, at) => earlier[at].push(...cells.slice(1)));
  return isSequel;
}

/** Splits print-outs and text copied from a PDF into cells, line for line. */
export function splitAligned(text: string): string[][] {
  if (text.length > LONGEST_PRINT || text.split('\n').some(({ length }) => length > LONGEST_LINE))
    return text
      .split('\n')
      .map((line) => (line.match(/"[^"]*"|\S+/g) ?? []).map((word) => word.replaceAll('"', '')));
  if (isArrayPrint(text)) return splitArray(text);
  const lines = text.split('\n').map((line) => wordsOf(cleaned(line)));
  const rows = lines.map((words) => (words.length > 0 ? [joined(words).text] : []));
  const isIndexLine = (words: Word[]): boolean =>
    words.length > 1 && words.slice(1).every(({ text: word }) => /^\d+$/.test(word));
  const isData = (at: number): boolean => {
    const words = lines[at] ?? [];
    const isLike = (other: Word[] = []): boolean =>
      other.length === words.length && other.some(isCell) === words.some(isCell);
    if (words.length < 2) return false;
    if (/^table\b/i.test(words[0].text) && isNumeric(words[1].text.replace(/[.:]$/, '')))
      return false;
    if (isCell(words[words.length - 1])) return true;
    const hasDecimal = (line: Word[] = []): boolean =>
      line.some((word) => isCell(word) && /[.,·]/.test(word.text));
    if (hasDecimal(words) && hasDecimal(lines[at + 1])) return true;
    // A list may end in words, as records and sources do.
    return (
      words.filter(isCell).length > 1 ||
      (words.some(isCell) && (isLike(lines[at + 1]) || isLike(lines[at - 1])))
    );
  };
  let previous: number[] = [];
  for (let first = 0; first < lines.length; first++) {
    if (!isData(first)) continue;
    let end = first + 1;
    const isLoneLabel = (at: number): boolean =>
      lines[at]?.length === 1 &&
      lines[at][0].start <= lines[at - 1][0]?.start &&
      isData(at + 1) &&
      !isIndexLine(lines[at + 1]);
    while (
      isData(end) ||
      isLoneLabel(end) ||
      (lines[end]?.length === 0 && end === first + 1 && isData(end + 1))
    )
      end++;
    // Between a header and its numbers there may be a rule, or the name of the index.
    let top = first - 1;
    while (top > first - 3 && top > (previous[1] ?? 0) && lines[top].length < 2) top--;
    const body = [...lines.keys()].slice(first, end).filter((at) => lines[at].length > 1);
    const hasTop =
      top >= (previous[1] ?? 0) &&
      (lines[top].length > 1 || (top === previous[1] && lines[top][0]?.start > 1));
    const isOwnHeader =
      body.length > 1 &&
      namesRows(
        lines[first],
        body.slice(1).map((at) => lines[at]),
      );
    const places = hasTop && !isOwnHeader ? [top, ...body] : isOwnHeader ? body : [-1, ...body];
    const [header = [], ...rest] = places.map((at) => lines[at]);
    const table = splitTable(header, rest);
    const isPiece = places[0] === previous[1] && joinPieces(rows, previous, table);
    places.forEach(
      (at, index) =>
        at >= 0 &&
        (rows[at] = isPiece
          ? []
          : table[index].map((cell) => (cell.startsWith(INDEX) ? '' : cell))),
    );
    previous = isPiece ? [previous[0], previous[1]] : [Math.max(0, places[0]), end];
    first = end - 1;
  }
  return rows;
}

/** Whether a line with numbers in it is a header, as "from 1 2 3" and "Stage 1 Stage 2" are. */
function namesRows(line: Word[], below: Word[][]): boolean {
  const text = ` ${joined(line).text} `;
  const numbers = line.filter(isCell).map((word) => word.text);
  const areNames =
    new Set(numbers).size === numbers.length && numbers.every((word) => /^\d+$/.test(word));
  const isNamed = (words: Word[]): boolean => {
    const isNumbered = isCell(words[1]) && !isCell(words[0]) && text.includes(` ${words[0].text} `);
    return text.includes(` ${joined(words.slice(0, isNumbered ? 2 : 1)).text} `);
  };
  return areNames && numbers.length > 0 && 2 * below.filter(isNamed).length > below.length;
}
