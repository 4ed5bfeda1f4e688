import type { Area } from './area.ts';
import { isTable, type Block } from './find/block.ts';
import type { Mark, Role } from './options.ts';
import type { Reading } from './propose/reading.ts';
import { textOf, type CellPlace, type Sheet } from './sheet.ts';

export interface BlockView {
  area: Area;
  /** Undefined where the evidence is too thin. */
  role?: Role;
  /** The cares that it is for, or its caption. */
  name: string;
  mark?: Mark;
}

/** As much of a sheet as the preview shows: its start, that of each block, and any fault. */
export interface SheetView {
  source: string;
  name: string;
  height: number;
  width: number;
  rows: { row: number; cells: string[] }[];
  blocks: BlockView[];
}

const MOST_SHEETS = 40;
const MOST_BLOCKS = 40;
const MOST_COLUMNS = 60;
const MOST_CELLS = 1500;
const CELL_LENGTH = 80;

function blockView(block: Block, reading: Reading | undefined): BlockView {
  const { tables = [], figures = [] } = reading ?? {};
  const cares = [...new Set([...tables, ...figures.slice(0, 1000)].map(({ care }) => care))].filter(
    Boolean,
  );
  const name = cares.slice(0, 8).join(', ') || (block.captions[0] ?? '');
  return { area: block.area, role: reading?.role ?? block.mark?.role, name, mark: block.mark };
}

function sheetView(sheet: Sheet, blocks: BlockView[], fault: CellPlace | undefined): SheetView {
  const { source, name } = sheet;
  const height = sheet.rows.findLastIndex((cells) => cells.some((cell) => textOf(cell))) + 1;
  const near = (row: number, reach: number): number[] =>
    Array.from({ length: 2 * reach + 1 }, (_, step) => row - reach + step);
  const sought = [
    ...(fault?.sheet.source === source ? near(fault.row, 2) : []),
    ...blocks.flatMap(({ area }) => near(area.top, 3)),
  ];
  const widthOf = (rows: number[]): number =>
    Math.min(
      MOST_COLUMNS,
      Math.max(
        1,
        ...rows.map((row) => (sheet.rows[row]?.findLastIndex((cell) => textOf(cell)) ?? 0) + 1),
      ),
    );
  const width = widthOf([...near(100, 100), ...sought]);
  const first = Array.from(
    { length: Math.min(120, Math.ceil(MOST_CELLS / width)) },
    (_, row) => row,
  );
  const shown = [...new Set([...first, ...sought.slice(0, first.length)])]
    .filter((row) => row >= 0 && row < height)
    .sort((a, b) => a - b);
  const rows = shown.map((row) => ({
    row,
    cells: Array.from({ length: width }, (_, column) =>
      textOf(sheet.rows[row][column]).slice(0, CELL_LENGTH),
    ),
  }));
  return { source, name, height, width, rows, blocks };
}

/** `readings` go with `blocks`, unless a fault came first. */
export function sheetViews(
  sheets: Sheet[],
  blocks: Block[],
  readings: Reading[],
  marks: Mark[],
  fault?: CellPlace,
): SheetView[] {
  const shown = sheets.filter(
    ({ source }, at) => at < MOST_SHEETS || source === fault?.sheet.source,
  );
  return shown.map((sheet) => {
    const found = blocks.flatMap((block, at) => {
      const isShown = block.mark || readings[at]?.role || isTable(block);
      return isShown && block.sheet.source === sheet.source ? blockView(block, readings[at]) : [];
    });
    const unread = marks.filter(
      (mark) =>
        mark.sheet === sheet.source &&
        !found.some((view) => JSON.stringify(view.mark) === JSON.stringify(mark)),
    );
    const views = [
      ...found,
      ...unread.map((mark) => ({ area: mark.area, role: mark.role, name: '', mark })),
    ];
    views.sort((a, b) => a.area.top - b.area.top || a.area.left - b.area.left);
    return sheetView(sheet, views.slice(0, MOST_BLOCKS), fault);
  });
}
