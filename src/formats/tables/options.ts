import { InputError } from '../../model/inputError.ts';

export const VALUE_KINDS = ['probabilities', 'percentages', 'counts'] as const;
export type ValueKind = (typeof VALUE_KINDS)[number];

/** What the tables do not say. Each is a flag of the command and a field of the import dialog. */
export interface ImportOptions {
  /** The action, sheet or file that holds regular care. */
  regular?: string;
  special?: string;
  absorbing?: string;
  periods?: number;
  capacity?: number;
  population?: number;
  /** Columns, not rows, are the states that people leave. */
  transpose?: boolean;
  values?: ValueKind;
  encoding?: string;
}

/** `into` and `care` choose a matrix to replace. */
export type OptionName = keyof ImportOptions | 'into' | 'care';

/** A fault that these options would, or might, put right. */
export class OptionError extends InputError {
  readonly options: OptionName[];

  constructor(message: string, options: OptionName[]) {
    super(message);
    this.options = options;
  }
}

/** Sentences on every liberty taken in reading, for the user to check. */
export type Notes = Set<string>;

const MOST_NOTES = 12;

export function listNotes(notes: Notes): string[] {
  const all = [...notes];
  if (all.length <= MOST_NOTES) return all;
  // Notes on single rows come in thousands, and must not hide the others.
  const isOnRow = (note: string): boolean => note.includes('rounding explains');
  const onRows = all.filter(isOnRow);
  const more = onRows.length > 3 ? [`${onRows.length - 3} more rows were scaled alike.`] : [];
  return [...all.filter((note) => !isOnRow(note)), ...onRows.slice(0, 3), ...more];
}
