import { isNumeric } from '../sheet.ts';
import { isCell, splitTable } from './columns.ts';
import { joined, wordsOf, type Word } from './words.ts';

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
