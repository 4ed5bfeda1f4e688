import Papa from 'papaparse';
import { InputError } from '../../model/inputError.ts';
import { checkCount, SIZE_LIMITS } from '../sizeLimits.ts';
import { lineAt, withoutCodeFence } from '../text.ts';
import { decimalMarkIn, isNumeric, type Sheet } from './sheet.ts';

/** The earlier one wins a tie, since a comma may be a decimal mark. */
const SEPARATORS = ['\t', ';', '|', ',', '  ', ' '];

function split(text: string, separator: string): Papa.ParseResult<string[]> {
  if (separator.startsWith(' ')) {
    const gaps = new RegExp(`("[^"\\n]*")|${separator} *`, 'g');
    const trimmed = text.split('\n').map((line) => line.trim());
    return split(
      trimmed.join('\n').replace(gaps, (_, quoted?: string) => quoted ?? '\t'),
      '\t',
    );
  }
  const spaceBeforeQuote = new RegExp(`([${separator}]) +"`, 'g');
  const tight = text.replace(spaceBeforeQuote, '$1"');
  return Papa.parse<string[]>(tight, { delimiter: separator, newline: '\n' });
}

/** The right separator is the one that frees the most numbers. */
function guessSeparator(text: string): string {
  const start = text.slice(0, 20_000);
  const freed = SEPARATORS.map((separator) => {
    const rows = split(start, separator).data.filter((row) => row.length > 1);
    const numbers = rows.flat().filter(isNumeric).length;
    // Spaces also group thousands and fill titles, so they must win clearly.
    return separator === ' ' ? numbers / 2 : numbers;
  });
  const most = Math.max(...freed);
  return most > 0 ? SEPARATORS[freed.indexOf(most)] : ',';
}

function checkSize(source: string, text: string, separator: string): void {
  const occurrences = (mark: string, limit: number): number => {
    let count = 0;
    for (let at = 0; count <= limit && (at = text.indexOf(mark, at) + 1) > 0;) count++;
    return count;
  };
  const { tableRows, tableCells } = SIZE_LIMITS;
  checkCount(source, occurrences('\n', tableRows), tableRows, 'rows');
  checkCount(source, occurrences(separator, tableCells), tableCells, 'cells');
}

/** Reads CSV, TSV, a Markdown table or columns lined up with spaces. */
export function readDelimited(source: string, name: string, fileText: string): Sheet {
  const declared = /^"?sep=(.)"?\W*?$/im.exec(fileText.slice(0, 40))?.[1];
  const text = withoutCodeFence(fileText).replace(/^"?sep=.*/i, '');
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
