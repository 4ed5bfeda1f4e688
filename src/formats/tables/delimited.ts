import Papa from 'papaparse';
import { InputError } from '../../model/inputError.ts';
import { checkCount, SIZE_LIMITS } from '../plain/sizeLimits.ts';
import { lineAt, withoutCodeFence } from '../plain/text.ts';
import { isArrayPrint, splitAligned } from './files/aligned.ts';
import { decimalMarkIn, isFigure, type Sheet } from './sheet.ts';

/** The earlier one wins a tie, since a comma may be a decimal mark. A space stands for any gap. */
const SEPARATORS = ['\t', ';', '|', ',', ' '];
const SAMPLE = 20_000;

function split(
  text: string,
  separator: string,
): Pick<Papa.ParseResult<string[]>, 'data' | 'errors'> {
  if (separator === ' ') return { data: splitAligned(text), errors: [] };
  const spaceBeforeQuote = new RegExp(`([${separator}]) +"`, 'g');
  const tight = text.replace(spaceBeforeQuote, '$1"');
  return Papa.parse<string[]>(tight, { delimiter: separator, newline: '\n' });
}

/** The right separator frees the most numbers or, in a table of words, the most cells. */
function guessSeparator(text: string): string {
  const start = text.slice(0, SAMPLE);
  if (isArrayPrint(start)) return ' ';
  const scores = SEPARATORS.map((separator) => {
    const rows = split(start, separator).data.filter((row) => row.length > 1);
    const numbers = rows.flat().filter(isFigure).length;
    const alike = rows.filter((row, at) => row.length === rows[at - 1]?.length).length;
    // Spaces also group thousands and fill titles, so they must win clearly.
    return (numbers + alike) * (separator === ' ' ? 0.5 : 1);
  });
  return SEPARATORS[scores.indexOf(Math.max(...scores))];
}

/** A LaTeX table as tabs, line for line. */
function withoutLatex(text: string): string {
  if (!/&.*\\\\/.test(text.slice(0, 2000))) return text;
  return text
    .replace(
      /\\(?:begin|end|label|c(?:mid)?(?:line|rule))\b.*|\\(?:h|top|mid|bottom)(?:line|rule)|\\\\|\\centering/g,
      '',
    )
    .replace(/\\(?:text\w\w|emph|caption)|[{}$]/g, '')
    .replace(/(?<!\\)&/g, '\t')
    .replace(/\\([%&_])/g, '$1')
    .replace(/(?<=\d)--(?=\d)/g, '–');
}

function checkSize(source: string, text: string, separator: string): void {
  const occurrences = (within: string, mark: string, limit: number): number => {
    let count = 0;
    for (let at = 0; count <= limit && (at = within.indexOf(mark, at) + 1) > 0;) count++;
    return count;
  };
  const { tableRows, tableCells } = SIZE_LIMITS;
  checkCount(source, occurrences(text, '\n', tableRows), tableRows, 'rows');
  const gaps = separator === ' ' ? text.replace(/ +/g, ' ') : text;
  checkCount(source, occurrences(gaps, separator, tableCells), tableCells, 'cells');
}

/** Reads CSV, TSV, a Markdown or LaTeX table, or columns lined up with spaces. */
export function readDelimited(source: string, name: string, fileText: string): Sheet {
  const declared = /^"?sep=(.)"?\W*?$/im.exec(fileText.slice(0, 40))?.[1];
  const text = withoutLatex(withoutCodeFence(fileText).replace(/^"?sep=.*/i, ''));
  const separator = declared && SEPARATORS.includes(declared) ? declared : guessSeparator(text);
  checkSize(source, text, separator);
  const { data: rows, errors } = split(text, separator);
  if (errors.length > 0) {
    const line = lineAt(text, errors[0].index ?? 0);
    throw new InputError(`${source}, line ${line}: a quotation mark is not closed.`);
  }
  const decimalMark = decimalMarkIn(rows) ?? (separator === ',' ? '.' : undefined);
  return { source, name, rows, decimalMark };
}
