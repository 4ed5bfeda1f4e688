import { useState } from 'react';
import { decimalMarkOf, type DecimalMark } from '../../formats/number.ts';
import type { ByState } from '../../model/edits/dynamics.ts';
import { refusalText, type Refusal } from '../controls/useTypedText.ts';
import type { Entry } from '../sheet/block.ts';
import { readRow, type MatrixView, type RowReading, type TypedRow } from './matrixRow.ts';

/** A row that cannot be used yet. The model keeps the row that it was typed over. */
interface Draft {
  row: number;
  typed: TypedRow;
  over: string;
  decimalMark?: DecimalMark;
  refusal?: string;
}

export interface MatrixDrafts {
  /** The row with its draft, and with the cell being typed if that is in it. */
  read: (row: number, typing?: Entry) => RowReading & { typed: TypedRow };
  enter: (entries: Entry[]) => void;
  revert: (row: number) => void;
}

export function useMatrixDrafts(
  names: readonly string[],
  stored: readonly number[][],
  view: MatrixView,
  save: (rows: ByState<number[]>) => Refusal,
): MatrixDrafts {
  const [kept, setDrafts] = useState<Draft[]>([]);
  // By name, so that a choice follows its state through a reordering.
  const [remainders, setRemainders] = useState<ReadonlyMap<string, string>>(new Map());
  const held = (row: number): string => `${view} ${names[row]} ${stored[row]?.join()}`;
  const drafts = kept.filter(({ row, over }) => over === held(row));
  if (drafts.length < kept.length) setDrafts(drafts);

  const draftOf = (row: number, entries: Entry[]): Draft => {
    const old = drafts.find((draft) => draft.row === row);
    const typed = [...(old?.typed ?? [])];
    for (const entry of entries) if (entry.row === row) typed[entry.column] = entry.text;
    return { ...old, row, typed, over: held(row) };
  };
  const readDraft = ({ row, typed, decimalMark }: Draft): RowReading => {
    const chosen = names.indexOf(remainders.get(names[row]) ?? '');
    return readRow(stored[row], typed, view, chosen < 0 ? row : chosen, decimalMark);
  };

  const enter = (entries: Entry[]): void => {
    const decimalMark = decimalMarkOf(entries.map((entry) => entry.text));
    const touched = [...new Set(entries.map((entry) => entry.row))];
    const tried = touched.map((row) => ({ ...draftOf(row, entries), decimalMark }));
    const rows: number[][] = [];
    const chosen = new Map(remainders);
    const faulty = tried.filter((draft) => {
      const { values, remainder, fault } = readDraft(draft);
      if (fault) return true;
      if (remainder !== undefined) chosen.set(names[draft.row], names[remainder]);
      if (values.join() !== stored[draft.row].join()) rows[draft.row] = values;
      return false;
    });
    const refusal = rows.length > 0 ? refusalText(save(rows)) : undefined;
    const others = drafts.filter(({ row }) => !touched.includes(row));
    setDrafts([...others, ...(refusal ? tried : faulty).map((draft) => ({ ...draft, refusal }))]);
    setRemainders(chosen);
  };

  return {
    read: (row, typing) => {
      const draft = draftOf(row, typing ? [typing] : []);
      const reading = readDraft(draft);
      const refused = draft.refusal ? { reason: draft.refusal } : undefined;
      return { ...reading, fault: reading.fault ?? refused, typed: draft.typed };
    },
    enter,
    revert: (row) => setDrafts(drafts.filter((draft) => draft.row !== row)),
  };
}
