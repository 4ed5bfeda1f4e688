import { InputError } from '../../../model/inputError.ts';
import { checkCount, SIZE_LIMITS } from '../../plain/sizeLimits.ts';
import { areaName, type Area } from '../area.ts';
import { labelMatcher } from '../labels.ts';
import type { Mark } from '../options.ts';
import { isNumeric, textOf, type Sheet } from '../sheet.ts';
import {
  areaOf,
  claim,
  cropped,
  isTable,
  span,
  type Block,
  type Canvas,
  type Outline,
} from './block.ts';
import { findIslands } from './islands.ts';
import { listFinder } from './lists.ts';
import { matrixFinder } from './matrices.ts';

/** Rows tried as a header in vain before giving up, which bounds the time on a long unknown table. */
const MOST_TRIES = 1500;
const CAPTION_ROWS = 6;
const FOOTNOTE = /^(notes?\b|values?\b|data\b|all\b|figures\b|numbers\b|cells\b|entries\b|[*†])/i;

/** The cells that a block takes. A matrix that borrows its row labels leaves them be. */
function ownArea(outline: Outline, earlier: Outline[]): Area {
  const borrows = earlier.some(
    (other) =>
      other !== outline && other.rows === outline.rows && other.columns[0] < outline.columns[0],
  );
  return areaOf(borrows ? { ...outline, labelColumn: undefined } : outline);
}

function couldHead(cells: Canvas[number]): boolean {
  const words = cells.filter(
    (cell) => textOf(cell) && (!isNumeric(cell) || /^\d{1,3}$/.test(textOf(cell))),
  );
  return words.length > 1;
}

/** Finds and claims the blocks that their headers give away. */
function findHeaded(canvas: Canvas, isKnown: (label: string) => boolean): Outline[] {
  const [matrixAt, listAt] = [matrixFinder(canvas, isKnown), listFinder(canvas)];
  const outlines: Outline[] = [];
  for (let row = 0, tries = 0; row < canvas.length && tries < MOST_TRIES; row++) {
    while (couldHead(canvas[row]) && outlines.length <= SIZE_LIMITS.blocks) {
      tries++;
      const outline = matrixAt(row, outlines) ?? listAt(row);
      if (!outline) break;
      outlines.push(outline);
      claim(canvas, ownArea(outline, outlines));
      tries = 0;
    }
  }
  return outlines;
}

/** The lines of words over a block, nearest first, up to the block above it. */
function captionsOf(canvas: Canvas, area: Area, others: Area[]): string[] {
  const above = others.filter(
    ({ left, right, bottom }) => bottom < area.top && left <= area.right && right >= area.left,
  );
  const first = Math.max(area.top - CAPTION_ROWS, 0, ...above.map(({ bottom }) => bottom + 1));
  // A title may start to the left of its table, unless another table stands there.
  const beside = others.filter(
    ({ top, right, bottom }) => right < area.left && bottom >= area.top && top <= area.bottom,
  );
  const reach =
    beside.length > 0 ? Math.max(area.left - 1, ...beside.map(({ right }) => right + 1)) : 0;
  const wordsIn = (row: number, columns: number[]): string[] =>
    columns
      .map((column) => textOf(canvas[row][column]))
      .filter((text) => text && !/^(to|from)\b.{0,7}$/i.test(text));
  const rows = span(first, area.top - 1).reverse();
  const over = rows.flatMap(
    (row) => wordsIn(row, span(area.left, area.right)).slice(0, 2).join(' ') || [],
  );
  const before = [area.top, ...rows].flatMap((row) =>
    wordsIn(row, span(reach, area.left - 1)).slice(-1),
  );
  return (over.length > 0 ? over : before).map((caption) => caption.slice(0, 300));
}

function footnotesOf(canvas: Canvas, { bottom, right }: Area): string[] {
  const lines = canvas.slice(bottom + 1, bottom + 4).map((cells) =>
    cells
      .slice(0, right + 1)
      .map(textOf)
      .join(' ')
      .trim(),
  );
  return lines.filter((line) => FOOTNOTE.test(line));
}

/** What is in a range that the user chose. Labels right beside the chosen numbers count too. */
function findMarked(sheet: Sheet, mark: Mark, isKnown: (label: string) => boolean): Outline[] {
  const { area, role } = mark;
  if (role === 'ignore') return [];
  const grown = { ...area, top: Math.max(0, area.top - 1), left: Math.max(0, area.left - 1) };
  for (const within of role === 'moves' || role === 'visits' ? [area, grown] : [area]) {
    const headed = findHeaded(cropped(sheet.rows, within), isKnown);
    if (headed.length > 0) return headed;
  }
  const islands = findIslands(cropped(sheet.rows, area), area);
  if (islands.length > 0) return islands;
  throw new InputError(`${sheet.source} has no table in ${areaName(area)}.`);
}

/** Every block on a sheet, from top to bottom. `states` are those of the model to import into. */
export function findBlocks(sheet: Sheet, states: readonly string[], marks: Mark[]): Block[] {
  const match = labelMatcher(states);
  const isKnown = (label: string): boolean => match(label) >= 0;
  const canvas = [...sheet.rows];
  const ignored = marks.filter(({ role }) => role === 'ignore');
  for (const { area } of ignored) claim(canvas, area);
  const kept = { ...sheet, rows: [...canvas] };
  const marked = marks.flatMap((mark) =>
    findMarked(kept, mark, isKnown).map((outline) => ({ ...outline, mark })),
  );
  for (const area of [...marks.map((mark) => mark.area), ...marked.map(areaOf)])
    claim(canvas, area);
  const headed = findHeaded(canvas, isKnown);
  checkCount(sheet.source, headed.length, SIZE_LIMITS.blocks, 'tables');
  const islands = findIslands(canvas).slice(0, SIZE_LIMITS.blocks);
  // A line such as "Cycle length, 1 year" is a caption too, so only larger islands are claimed.
  const tables = islands.filter((island) => island.header >= 0 || isTable(island));
  for (const table of tables) claim(canvas, areaOf(table));

  const outlines = [...marked, ...headed, ...islands];
  const areas = outlines.map((outline) => ownArea(outline, outlines));
  const solid = areas.filter(
    (_, at) => at < marked.length + headed.length || tables.includes(outlines[at]),
  );
  return outlines
    .map((outline, at): Block => {
      const area = areas[at];
      const words = {
        captions: captionsOf(canvas, area, solid),
        footnotes: footnotesOf(canvas, area),
      };
      return { ...outline, sheet: kept, area, ...words };
    })
    .sort((a, b) => a.area.top - b.area.top || a.area.left - b.area.left);
}
