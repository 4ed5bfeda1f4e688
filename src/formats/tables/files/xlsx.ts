import { InputError } from '../../../model/inputError.ts';
import type { ZipEntry } from '../../plain/zip.ts';
import { columnIndex, UNCALCULATED, UNCALCULATED_ZERO, type SheetCell } from '../sheet.ts';
import { Grid, percentText, type Worksheet } from './grid.ts';
import { readXml, type XmlHandlers } from './xml.ts';

type NumberStyle = 'date' | 'percent' | undefined;

/** What all the sheets of a workbook share. */
interface Book {
  sheets: { name: string; id: string; isHidden: boolean }[];
  /** The serial number of 1 January 1970. */
  epoch: number;
  /** Set by programs that store 0 for every formula, and leave the sums to whoever opens the file. */
  needsCalculating: boolean;
  strings: string[];
  styles: NumberStyle[];
}

const DAY = 86_400_000;

function isOn(flag: string | undefined): boolean {
  return flag === '1' || flag === 'true';
}

/** Excel writes a control character as _x000D_. */
function unescaped(text: string): string {
  return text.replace(/_x([\dA-F]{4})_/g, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );
}

function styleOf(id: number, code: string | undefined): NumberStyle {
  if (code === undefined) {
    if (id === 9 || id === 10) return 'percent';
    const isDate = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 58);
    return isDate && id !== 48 && id !== 49 ? 'date' : undefined;
  }
  const marks = code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general|standard/gi, '');
  if (marks.includes('%')) return 'percent';
  return /[dmyh]/i.test(marks) ? 'date' : undefined;
}

function readStyles(part: ZipEntry | undefined): NumberStyle[] {
  const codes = new Map<number, string | undefined>();
  const styles: NumberStyle[] = [];
  let section = '';
  readXml(part, {
    open(tag, attribute) {
      if (/^(numFmts|cellStyleXfs|cellXfs|dxfs)$/.test(tag)) section = tag;
      const id = Number(attribute('numFmtId') ?? 0);
      if (tag === 'numFmt' && section === 'numFmts') codes.set(id, attribute('formatCode'));
      if (tag === 'xf' && section === 'cellXfs') styles.push(styleOf(id, codes.get(id)));
    },
  });
  return styles;
}

function readStrings(part: ZipEntry | undefined, onProgress: (bytes: number) => void): string[] {
  const strings: string[] = [];
  let [text, inText, inPhonetics] = ['', false, false];
  const handlers: XmlHandlers = {
    open(tag) {
      inText = tag === 't' && !inPhonetics;
      inPhonetics ||= tag === 'rPh';
      if (tag === 'si') text = '';
    },
    text(more) {
      if (inText) text += more;
    },
    close(tag) {
      inText = false;
      inPhonetics &&= tag !== 'rPh';
      if (tag === 'si') strings.push(unescaped(text));
    },
  };
  readXml(part, handlers, onProgress);
  return strings;
}

function numberCell(text: string, style: NumberStyle, { epoch }: Book): SheetCell {
  const value = Number(text);
  if (!Number.isFinite(value)) return text;
  if (style === 'percent') return percentText(value);
  // A spreadsheet turns 1/8 into a date, which must not pass for a number.
  const date = style === 'date' ? new Date(Math.round((value - epoch) * DAY)).toJSON() : null;
  return date?.slice(0, Number.isInteger(value) ? 10 : 16) ?? value;
}

function rowIndex(address: string): number {
  let row = 0;
  for (let at = 0; at < address.length; at++) {
    if (address.charCodeAt(at) < 65) row = 10 * row + address.charCodeAt(at) - 48;
  }
  return row - 1;
}

function cellReader(book: Book, grid: Grid): XmlHandlers {
  let [row, column, type, text] = [-1, -1, '', ''];
  let [inValue, inPhonetics, isFormula] = [false, false, false];
  let style: NumberStyle;
  let hasAddresses = false;
  const cell = (): SheetCell => {
    if (isFormula && !text && type !== 'str') return UNCALCULATED;
    if (isFormula && text === '0' && book.needsCalculating) return UNCALCULATED_ZERO;
    if (!text) return '';
    if (type === 's') return book.strings[Number(text)] ?? '#REF!';
    if (type === 'b') return text === '1' ? 'true' : 'false';
    return type === 'n' ? numberCell(text, style, book) : unescaped(text);
  };
  return {
    open(tag, attribute) {
      inValue = tag === 'v' || (tag === 't' && !inPhonetics);
      if (tag === 'c') {
        const address = attribute('r');
        column = address ? columnIndex(address) : column + 1;
        hasAddresses = address !== undefined;
        if (address) row = rowIndex(address);
        type = attribute('t') ?? 'n';
        style = type === 'n' ? book.styles[Number(attribute('s') ?? 0)] : undefined;
        text = '';
        isFormula = false;
      } else if (tag === 'row') {
        // Reading attributes is slow, and cells with addresses give the row anyway.
        row = hasAddresses ? row + 1 : Number(attribute('r') ?? row + 2) - 1;
        column = -1;
      } else if (tag === 'f') isFormula = true;
      else if (tag === 'rPh') inPhonetics = true;
    },
    text(more) {
      if (inValue) text += more;
    },
    close(tag) {
      inValue = false;
      if (tag === 'c') grid.set(row, column, cell());
      else if (tag === 'rPh') inPhonetics = false;
    },
  };
}

export function workbookPart(parts: ZipEntry[]): ZipEntry | undefined {
  return parts.find(({ name }) => /^\/?xl\/workbook[^/]*\.xml$/.test(name));
}

/** The worksheets of an xlsx file, from the files in its zip. A chart sheet has no cells. */
export function readXlsx(
  source: string,
  parts: ZipEntry[],
  onProgress: (bytes: number) => void,
): Worksheet[] {
  const part = (path: RegExp): ZipEntry | undefined => parts.find(({ name }) => path.test(name));
  const book: Book = {
    sheets: [],
    epoch: 25_569,
    needsCalculating: false,
    strings: readStrings(part(/^\/?xl\/sharedStrings\d*\.xml$/i), onProgress),
    styles: readStyles(part(/^\/?xl\/styles\d*\.xml$/i)),
  };
  readXml(workbookPart(parts), {
    open(tag, attribute) {
      if (tag === 'workbookPr' && isOn(attribute('date1904'))) book.epoch = 24_107;
      if (tag === 'calcPr') book.needsCalculating = isOn(attribute('fullCalcOnLoad'));
      if (tag !== 'sheet') return;
      const [name = '', id = '', state = ''] = ['name', ':id', 'state'].map(attribute);
      book.sheets.push({ name: unescaped(name), id, isHidden: /hidden/i.test(state) });
    },
  });
  const targets = new Map<string | undefined, string | undefined>();
  readXml(part(/^\/?xl\/_rels\/workbook[^/]*\.rels$/), {
    open: (_, attribute) => void targets.set(attribute('Id'), attribute('Target')),
  });

  const grid = new Grid(source);
  const read = new Set<ZipEntry>();
  return book.sheets.flatMap(({ name, id, isHidden }) => {
    const path = targets.get(id)?.replace(/^\/?(xl\/)?/, 'xl/');
    if (path?.includes('chartsheets/')) return [];
    const cells = parts.find((entry) => entry.name.replace(/^\//, '') === path);
    if (!cells || read.has(cells)) throw new InputError(`${source} is a damaged workbook.`);
    read.add(cells);
    if (!isHidden) readXml(cells, cellReader(book, grid), onProgress);
    return [{ name, isHidden, rows: grid.take() }];
  });
}
