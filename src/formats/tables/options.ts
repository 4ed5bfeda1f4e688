import { InputError } from '../../model/inputError.ts';
import type { Area } from './area.ts';
import type { CellPlace } from './sheet.ts';

export const VALUE_KINDS = ['probabilities', 'percentages', 'counts', 'rates'] as const;
export type ValueKind = (typeof VALUE_KINDS)[number];

export const DATE_ORDERS = ['dmy', 'mdy'] as const;

export const ROLES = [
  'moves',
  'visits',
  'rewards',
  'costs',
  'head-counts',
  'parameters',
  'life-table',
  'ignore',
] as const;
export type Role = (typeof ROLES)[number];

export function isUsed({ role }: { role?: Role }): boolean {
  return role !== undefined && role !== 'ignore';
}

/** Cells that the user has given a role. It overrules whatever was found there. */
export interface Mark {
  /** The sheet's name or source. It may be left out where there is only one. */
  sheet?: string;
  area: Area;
  role: Role;
  care?: string;
}

/** What the tables do not say. Each is a flag of the command and a field of the import dialog. */
export interface ImportOptions {
  /** The action, caption, sheet or file that holds regular care. */
  regular?: string;
  special?: string;
  /** All the kinds of care to take, least intensive first. */
  cares?: string[];
  absorbing?: string;
  periods?: number;
  capacity?: number;
  population?: number;
  range?: Mark[];
  /** Columns, not rows, are the states that people leave. */
  transpose?: boolean;
  values?: ValueKind;
  /** The years that the chances or rates are for. */
  per?: number | 'period';
  /** In years. */
  periodLength?: number;
  startAge?: number;
  /** Of a life table. */
  column?: string;
  dates?: (typeof DATE_ORDERS)[number];
  /** Later cares list only the moves that differ from the first's. */
  differences?: boolean;
  /** Scenarios are drawn from the counts or intervals of the moves. */
  uncertainty?: boolean;
  encoding?: string;
}

/** `into` and `care` choose a matrix to replace. */
export type OptionName = keyof ImportOptions | 'into' | 'care';

interface OptionDetails {
  /** A fault is something wrong in the table, unless an option says otherwise. */
  kind?: 'question' | 'fault';
  /** The answers that the first option can have. */
  choices?: string[];
  place?: CellPlace;
}

/** Something that these options would settle, or might put right. */
export class OptionError extends InputError {
  readonly options: OptionName[];
  readonly details: OptionDetails;

  constructor(message: string, options: OptionName[], details: OptionDetails = {}) {
    super(message);
    this.options = options;
    this.details = details;
  }
}

/** Sentences on every liberty taken in reading, for the user to check. */
export type Notes = Set<string>;

/** Notes of a kind that can come in thousands, and must not hide the others. */
const repeated = new WeakMap<Notes, Map<string, number>>();
const MOST_ALIKE = 3;

/** Adds a note unless there are several of its kind already. `rest` follows the count of the others. */
export function noteOneOfMany(notes: Notes, note: string, rest: string): void {
  const counts = repeated.get(notes) ?? new Map<string, number>();
  if (notes.has(note)) return;
  repeated.set(notes, counts.set(rest, (counts.get(rest) ?? 0) + 1));
  if ((counts.get(rest) ?? 0) <= MOST_ALIKE) notes.add(note);
}

export function listNotes(notes: Notes): string[] {
  const more = [...(repeated.get(notes) ?? [])].filter(([, count]) => count > MOST_ALIKE);
  return [...notes, ...more.map(([rest, count]) => `${count - MOST_ALIKE} more ${rest}`)];
}
