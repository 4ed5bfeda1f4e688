import type { ZipEntry } from '../../plain/zip.ts';
import { UNCALCULATED, type SheetCell } from '../sheet.ts';
import { Grid, percentText, type Worksheet } from './grid.ts';
import { readXml, type Attributes, type XmlHandlers } from './xml.ts';

export function contentPart(parts: ZipEntry[]): ZipEntry | undefined {
  return parts.find(({ name }) => name === 'content.xml');
}

/** Undefined for a cell whose text is its value. */
function typedValue(attribute: Attributes): SheetCell | undefined {
  const type = attribute(':value-type');
  if (type === 'date') return attribute(':date-value')?.slice(0, 16);
  const value = Number(attribute(':value') ?? NaN);
  if (!Number.isFinite(value) || type === 'string') return undefined;
  return type === 'percentage' ? percentText(value) : value;
}

/** The sheets of an OpenDocument spreadsheet, from the files in its zip. */
export function readOds(
  source: string,
  parts: ZipEntry[],
  onProgress: (bytes: number) => void,
): Worksheet[] {
  const sheets: Worksheet[] = [];
  const grid = new Grid(source);
  const hiddenStyles = new Set<string | undefined>();
  let style: string | undefined;
  let sheet = { name: '', isHidden: false };
  let [row, column, height, width, inComment] = [0, 0, 1, 1, false];
  let paragraphs: string[] = [];
  let value: SheetCell | undefined;
  let [isFormula, inParagraph] = [false, false];
  const isCell = (tag: string): boolean => tag === 'table-cell' || tag === 'covered-table-cell';
  const repeats = (count: string | undefined): number => Math.max(1, Number(count) || 1);
  const addText = (text: string): void => {
    if (inParagraph) paragraphs[paragraphs.length - 1] += text;
  };

  const handlers: XmlHandlers = {
    open(tag, attribute) {
      if (tag === 'style') style = attribute(':name');
      else if (tag === 'table-properties' && attribute(':display') === 'false')
        hiddenStyles.add(style);
      else if (tag === 'table') {
        const isHidden = hiddenStyles.has(attribute(':style-name'));
        [sheet, row] = [{ name: attribute(':name') ?? '', isHidden }, 0];
      } else if (tag === 'table-row')
        [height, column] = [repeats(attribute(':number-rows-repeated')), 0];
      else if (isCell(tag)) {
        [width, value] = [repeats(attribute(':number-columns-repeated')), typedValue(attribute)];
        [paragraphs, isFormula] = [[], attribute(':formula') !== undefined];
      } else if (tag === 'annotation') inComment = true;
      else if (tag === 'p' && !inComment) inParagraph = paragraphs.push('') > 0;
      else if (tag === 's') addText(' ');
    },
    text: addText,
    close(tag) {
      if (tag === 'p') inParagraph = false;
      else if (tag === 'annotation') inComment = false;
      else if (tag === 'table-row') row += height;
      else if (tag === 'table') sheets.push({ ...sheet, rows: grid.take() });
      if (!isCell(tag)) return;
      const cell =
        value ?? (isFormula && paragraphs.length === 0 ? UNCALCULATED : paragraphs.join('\n'));
      if (cell !== '' && !sheet.isHidden) {
        for (let down = 0; down < height; down++)
          for (let across = 0; across < width; across++)
            grid.set(row + down, column + across, cell);
      }
      column += width;
    },
  };
  readXml(contentPart(parts), handlers, onProgress);
  return sheets;
}
