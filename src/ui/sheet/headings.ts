import { careOf } from '../../formats/tables/careWords.ts';
import { isTotal, labelMatcher } from '../../formats/tables/labels.ts';
import { isValue } from '../../formats/tables/sheet.ts';
import { InputError } from '../../model/inputError.ts';
import { quoted } from '../../model/place.ts';
import type { Entry } from './block.ts';

/** Words, as opposed to a number, a slip in one, or a mark such as "#" or "NA". */
function isWords(cell: string): boolean {
  return /\p{L}/u.test(cell) && !isValue(cell) && !/^\s*(n\/?a|[\d.,]+\S?)\s*$/i.test(cell);
}

/** Whether a copied block has labels along its top or down its side. */
export function hasLabels(lines: string[][]): boolean {
  if (lines.length < 2 || lines[0].length < 2) return false;
  const sides = [lines[0].slice(1), lines.slice(1).map((line) => line[0])];
  return sides.some((side) => side.some(isWords) && !side.some(isValue));
}

/** The row that each line names in its first cell, if each names another. */
function rowsNamedBy(lines: string[][], rowNames: readonly string[]): number[] | undefined {
  const match = labelMatcher(rowNames);
  const rows = lines.map((line) => (line.length > 1 && isWords(line[0]) ? match(line[0]) : -1));
  return rows.includes(-1) || new Set(rows).size < rows.length ? undefined : rows;
}

function checkCareOrder(headings: string[], titles: readonly string[]): void {
  headings.forEach((heading, at) => {
    const [said, meant] = [careOf(heading), careOf(titles[at] ?? '')];
    if (!said || !meant || said === meant) return;
    throw new InputError(
      `Nothing was pasted: ${quoted(heading)} would land under ${quoted(titles[at])}.`,
    );
  });
}

interface ListTarget {
  rowNames: readonly string[];
  /** Of the columns from the pasted cell on. */
  titles: readonly string[];
  /** The pasted cell takes words. */
  takesNames: boolean;
}

/** Lands a copied list without its headings and totals, and by name where it names its rows. */
export function placeList(
  copied: string[][],
  { rowNames, titles, takesNames }: ListTarget,
  land: (lines: string[][]) => Entry[],
): Entry[] {
  const isWide = copied[0].length > 1;
  const top = copied[0].slice(takesNames || isWide ? 1 : 0);
  const hasHeadings = copied.length > 1 && top.length > 0 && top.every(isWords);
  const lines = copied.slice(hasHeadings ? 1 : 0);
  if (isWide && lines.length > 1 && isTotal(lines[lines.length - 1][0])) lines.pop();
  if (takesNames) return land(lines);

  const named = rowsNamedBy(lines, rowNames);
  // In a shorter list, words at the top may stand for a missing number.
  if (!named && lines.length !== rowNames.length) return land(copied);
  if (hasHeadings) checkCareOrder(copied[0].slice(named ? 1 : 0), titles);
  if (!named) return land(lines);
  return lines.flatMap((line, down) =>
    land([line.slice(1)]).map((entry) => ({ ...entry, row: named[down] })),
  );
}
