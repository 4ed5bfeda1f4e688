import { InputError } from '../../model/inputError.ts';
import { range } from '../../model/vectors.ts';
import { entryAt } from './chanceRow.ts';
import { cellError, isNumeric, textOf, type Sheet, type SheetCell } from './sheet.ts';
import { saysRates, scaleSaidBy } from './units.ts';

/** One column of a life table, ready for LOOKUP. */
export interface LifeColumn {
  /** Such as "Female" or "Males qx". */
  name: string;
  /** Rising ages, each with its number. "Per 1,000" and "%" are already divided out. */
  rows: [age: number, value: number][];
  /** Undefined where the headings do not say. */
  holds?: 'chances' | 'rates';
}

/** Survivors, deaths, years lived and life expectancy, which stand beside the risks. */
const NO_RISK = /^n?[ldtea]\(?x\)?$|expectan|surviv|\blives\b|\balive\b|^number|^year$|population/i;

export function isAgeHeading(cell: SheetCell | undefined): boolean {
  return /^(x|(exact |start(ing)? |patient )?ages?([\s_.(,](?![\s<≥>=]*\d).{0,24}|group|band)?|alter|âge|edad)$/i.test(
    textOf(cell),
  );
}

/** The first age of "70", "70–74", "85+" or "under 1". */
export function ageIn(cell: SheetCell | undefined): number | undefined {
  const text = textOf(cell).replace(/^aged?\s*/i, '');
  if (/^(<|under |less than )\s*\d/i.test(text)) return 0;
  const age =
    /^(?:[≥[]|>=)?\s*(\d{1,3}(?:\.\d+)?)\s*(?:$|\+|(?:[-–—]|to|,)\s*\d{1,3}\b(?![-/])|y|and|or)/i.exec(
      text,
    );
  return age ? Number(age[1]) : undefined;
}

/** The words over a column: its heading, and a heading that spans it, such as "Females". */
function spanningLabel(sheet: Sheet, header: number, column: number): string {
  const above = (sheet.rows[header - 1] ?? []).map(textOf);
  return above.filter(Boolean).length > 1
    ? (above.slice(0, column + 1).findLast(Boolean) ?? '')
    : '';
}

/** The risks in these rows and columns. `header` is −1 without one, and `words` are its captions. */
export function lifeColumnsIn(
  sheet: Sheet,
  { header, rows, columns }: { header: number; rows: number[]; columns: number[] },
  words: string,
): LifeColumn[] {
  const label = (column: number): string => textOf(sheet.rows[header]?.[column]);
  const ageColumn = columns.find((column) => isAgeHeading(label(column))) ?? columns[0];
  const aged = rows.filter((row) => ageIn(sheet.rows[row][ageColumn]) !== undefined);
  const ageAt = (row: number): number => ageIn(sheet.rows[row][ageColumn]) ?? 0;
  const others = columns.filter((column) => column !== ageColumn && !isAgeHeading(label(column)));
  const isKey = (column: number): boolean =>
    /^(sex|gender|year|period)$/i.test(label(column)) ||
    !aged.some((row) => isNumeric(sheet.rows[row][column]));
  const keys = new Set(aged.map(ageAt)).size < aged.length ? others.filter(isKey) : [];
  const groups = new Map<string, number[]>();
  for (const row of aged) {
    const group = keys.map((column) => textOf(sheet.rows[row][column])).join(' ');
    if (!groups.get(group)?.push(row)) groups.set(group, [row]);
  }

  const risks = others.filter((column) => !isKey(column) && !NO_RISK.test(label(column)));
  return risks.flatMap((column) => {
    const heading = `${spanningLabel(sheet, header, column)} ${label(column)}`;
    const scale = scaleSaidBy(heading) ?? scaleSaidBy(words) ?? 1;
    const said = [heading, words].map((text): LifeColumn['holds'] => {
      if (/\bn?q\(?x\b|probab|chance|\brisk/i.test(text)) return 'chances';
      return /\bn?m\(?x\b/i.test(text) || saysRates(text) ? 'rates' : undefined;
    });
    return [...groups].flatMap(([group, members]) => {
      const sorted = [...members].sort((a, b) => ageAt(a) - ageAt(b));
      const table = sorted.map((row, at): [number, number] => {
        const place = { sheet, row, column };
        if (at > 0 && ageAt(row) === ageAt(sorted[at - 1]))
          throw cellError({ ...place, column: ageColumn }, `age ${ageAt(row)} is given twice.`);
        const { value, form, text } = entryAt(place, { kind: 'probability' });
        if (form !== 'number' || value < 0) throw cellError(place, 'a risk of death is needed.');
        return [ageAt(row), text.includes('%') ? value : Number((value / scale).toPrecision(15))];
      });
      const holds = said[0] ?? said[1];
      // A rate passes 1 at the oldest ages, but a chance never does.
      if (table.some(([, value]) => value > (holds === 'rates' ? 3 : 1))) return [];
      const name = `${group} ${heading}`.replace(/\s+/g, ' ').trim() || `Column ${column + 1}`;
      return [{ name, rows: table, holds }];
    });
  });
}

/** The columns of the life table on a sheet, for the user to pick from. Throws an InputError. */
export function readLifeTable(sheet: Sheet): LifeColumn[] {
  const header = sheet.rows.findIndex((row) => row.some(isAgeHeading));
  const width = Math.max(0, ...sheet.rows.slice(header + 1, header + 20).map((row) => row.length));
  const rows = range(sheet.rows.length).slice(header + 1);
  const words = sheet.rows.slice(0, Math.max(0, header)).flat().join(' ');
  const found = lifeColumnsIn(sheet, { header, rows, columns: range(width) }, words);
  if (found.length > 0) return found;
  throw new InputError(
    `${sheet.source} is no life table. It needs a column of ages, and one of yearly chances or ` +
      'rates of death. If those are out of 100 or 1,000, say "%" or "per 1,000" in their heading.',
  );
}
