import { useState } from 'react';
import { decimalMarkOf } from '../../../formats/numbers/number.ts';
import { editModel } from '../../../store/workspace.ts';
import type { Entry } from '../../sheet/block.ts';
import { refusalInPlace } from '../cells/formulas.ts';
import type { RowReading, TypedRow } from './matrixRow.ts';
import type { MatrixRows, RowDraft } from './matrixRows.ts';

/** A row that cannot be used yet. The model keeps the row that it was typed over. */
interface Draft extends RowDraft {
  over: string;
  refusal?: string;
}

export interface MatrixDrafts {
  /** The row with its draft, and with the cell being typed if that is in it. */
  read: (row: number, typing?: Entry) => RowReading & { typed: TypedRow };
  enter: (entries: Entry[]) => void;
  revert: (row: number) => void;
}

/** A draft goes when its row's name, numbers or `view` change. */
export function useMatrixDrafts(
  names: readonly string[],
  rows: MatrixRows,
  view: string,
): MatrixDrafts {
  const [kept, setDrafts] = useState<Draft[]>([]);
  const held = (row: number): string => `${view} ${names[row]} ${rows.stored[row]?.join()}`;
  const drafts = kept.filter(({ row, over }) => over === held(row));
  if (drafts.length < kept.length) setDrafts(drafts);

  const draftOf = (row: number, entries: Entry[]): Draft => {
    const old = drafts.find((draft) => draft.row === row);
    const typed = [...(old?.typed ?? [])];
    for (const entry of entries) if (entry.row === row) typed[entry.column] = entry.text;
    return { ...old, row, typed, over: held(row) };
  };

  const enter = (given: Entry[]): void => {
    const decimalMark = decimalMarkOf(given.map((entry) => entry.text));
    // Emptying cells makes them inherit, but a gap among pasted numbers is a zero.
    const isClearing = given.every(({ text }) => !text.trim());
    const entries = given.map((entry) =>
      isClearing || entry.text.trim() || entry.row === entry.column
        ? entry
        : { ...entry, text: '0' },
    );
    const touched = [...new Set(entries.map((entry) => entry.row))];
    const tried = touched.map((row) => ({ ...draftOf(row, entries), decimalMark }));
    const faulty = tried.filter((draft) => rows.read(draft).fault);
    const sound = tried.filter((draft) => !faulty.includes(draft));
    const refusal =
      sound.length > 0 ? refusalInPlace(editModel((model) => rows.save(model, sound))) : undefined;
    const others = drafts.filter(({ row }) => !touched.includes(row));
    setDrafts([...others, ...(refusal ? tried : faulty).map((draft) => ({ ...draft, refusal }))]);
  };

  return {
    read: (row, typing) => {
      const draft = draftOf(row, typing ? [typing] : []);
      const reading = rows.read(draft);
      const refused = draft.refusal ? { reason: draft.refusal } : undefined;
      return { ...reading, fault: reading.fault ?? refused, typed: draft.typed };
    },
    enter,
    revert: (row) => setDrafts(drafts.filter((draft) => draft.row !== row)),
  };
}
