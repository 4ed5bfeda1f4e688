import type { ValueKind } from './options.ts';
import {
  cellError,
  isNumeric,
  textOf,
  type CellPlace,
  type Sheet,
  type SheetCell,
} from './sheet.ts';
import { headingOf, labelKey, remembered, type Heading } from './labels.ts';

/** One cell of a transition table, with the labels that it stands under. */
export interface Move extends CellPlace {
  from: string;
  to: string;
  /** The column of this move's own reward, in the same row. */
  rewardColumn?: number;
}

/** The moves of one action in one scenario: one matrix, whatever its layout was. */
export interface MoveTable {
  sheet: Sheet;
  layout: 'matrix' | 'list';
  /** From an action column, or else the table's caption, sheet or file. */
  action: string;
  /** The words above the table. */
  caption: string;
  /** Empty when the table has no scenario column. */
  scenario: string;
  /** What the headings say the numbers are. */
  announced?: ValueKind;
  moves: Move[];
}

/** A number that belongs to a state or a scenario and not to a move. */
export interface Figure extends CellPlace {
  kind: 'reward' | 'finalReward' | 'initial' | 'weight';
  /** Each is empty where the figure holds for all. */
  state: string;
  action: string;
  scenario: string;
}

export interface Findings {
  tables: MoveTable[];
  figures: Figure[];
}

export function headingsIn(row: SheetCell[]): (Heading | undefined)[] {
  return row.map((cell) => (typeof cell === 'string' && cell ? headingOf(cell) : undefined));
}

/** Reads a column of labels in which an empty cell, as under a merged one, repeats the last. */
export function labelReader(column: number): (row: SheetCell[]) => string {
  let last = '';
  return (row) => (last = textOf(row[column]) || last);
}

/** Refuses a number to the right of the last heading. */
export function checkNoSurplus(sheet: Sheet, row: number, lastNamed: number): void {
  const column = sheet.rows[row].findIndex((cell, at) => at > lastNamed && isNumeric(cell));
  if (column < 0) return;
  const reason = 'this number has no heading. Is a number split at its comma?';
  throw cellError({ sheet, row, column }, reason);
}

/** Sorts moves into one table per action and scenario. */
export function tableCollector(shared: Omit<MoveTable, 'moves' | 'scenario'>): {
  add(action: string, scenario: string, move: Move): void;
  tables(): MoveTable[];
} {
  const tables = new Map<string, MoveTable>();
  const keyOf = remembered(labelKey);
  return {
    add(action, scenario, move) {
      const key = `${keyOf(action)}\0${keyOf(scenario)}`;
      const table = tables.get(key) ?? {
        ...shared,
        action: action || shared.action,
        scenario,
        moves: [],
      };
      tables.set(key, table);
      table.moves.push(move);
    },
    tables: () => [...tables.values()],
  };
}

/** The words in the rows from `first` up to `end`, nearest row first. */
export function captionsAbove(
  sheet: Sheet,
  first: number,
  end: number,
  columns?: number[],
): string[] {
  return sheet.rows
    .slice(Math.max(first, end - 6), end)
    .map((row) => (columns ? columns.map((column) => row[column]) : row))
    .map((cells) => cells.map(textOf).filter((text) => text && !/^(to|from)\b.{0,7}$/i.test(text)))
    .filter((texts) => texts.length > 0)
    .map((texts) => texts[0])
    .reverse();
}

export function announcedBy(words: string): ValueKind | undefined {
  if (/%|percent/i.test(words.normalize('NFKC'))) return 'percentages';
  return /\b(counts?|observed moves|numbers? of)\b/i.test(words) ? 'counts' : undefined;
}
