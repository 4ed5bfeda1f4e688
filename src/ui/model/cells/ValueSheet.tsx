import { useState, type ReactNode } from 'react';
import { decimalMarkOf } from '../../../formats/numbers/number.ts';
import { perPeriod, type Typed } from '../../../model/edits/enter.ts';
import { InputError } from '../../../model/inputError.ts';
import type { Model } from '../../../model/types.ts';
import { editModel } from '../../../store/workspace.ts';
import type { Address, Entry } from '../../sheet/block.ts';
import { placeList } from '../../sheet/headings.ts';
import { Sheet } from '../../sheet/Sheet.tsx';
import type { CellContent } from '../../sheet/SheetCell.tsx';
import type { Formulas } from '../../sheet/useFormulaHelp.tsx';
import { useSheetEvents, type SheetModel } from '../../sheet/useSheetEvents.ts';
import type { ShownEstimates } from '../useEstimates.ts';
import type { ValueColumn } from './columns.ts';
import {
  readCell,
  readingOf,
  readNumber,
  refusalInPlace,
  suggestionsIn,
  workedOut,
} from './formulas.ts';
import { GroupName } from './GroupName.tsx';
import { contentOf } from './shownCell.ts';

export interface ValueSheetProps {
  estimates: ShownEstimates;
  label: string;
  corner?: string;
  rowNames: readonly string[];
  /** The rows are groups unless this says otherwise. */
  heading?: (row: number) => ReactNode;
  columns: readonly ValueColumn[];
  /** A last column of figures or buttons. Without a title it is called Actions. */
  trailing?: { title?: ReactNode; content: (row: number) => ReactNode };
  /** Lets a paste add rows, up to `most`. */
  growth?: { most: number; grow: (model: Model, rowCount: number) => Model };
  className?: string;
}

interface Refused extends Entry {
  reason: string;
  /** What the cell held. If that changes, as by undo, the refused text goes. */
  over: string;
}

function contentAt(column: ValueColumn, row: number): Omit<CellContent, 'label'> {
  const { placeholder } = column;
  if (column.takes === 'text')
    return { text: column.values[row], exact: column.values[row], isText: true, placeholder };
  const cell = column.takes === 'numbers' ? { number: column.values[row] } : column.values[row];
  return { ...contentOf(cell, column.kind === 'count' ? 5 : 9), placeholder };
}

/** A sheet whose cells are independent of each other. A paste is one undo step. */
export function ValueSheet(props: ValueSheetProps): ReactNode {
  const { estimates, rowNames, columns, trailing, growth } = props;
  const events = useSheetEvents();
  const [refused, setRefused] = useState<Refused[]>([]);
  const exactAt = ({ row, column }: Address): string | undefined =>
    row < rowNames.length && column < columns.length
      ? contentAt(columns[column], row).exact
      : undefined;
  const held = (address: Address): string => `${rowNames[address.row]} ${exactAt(address)}`;
  const labelOf = ({ row, column }: Address): string =>
    `${columns[column].title}: ${rowNames[row]}`;
  const current = refused.filter((cell) => cell.over === held(cell));
  if (current.length < refused.length) setRefused(current);

  const enter = (entries: Entry[]): void => {
    const decimalMark = decimalMarkOf(entries.map((entry) => entry.text));
    const isClearing = entries.every(({ text }) => !text.trim());
    const readEntry = ({ column: at, text }: Entry): string | number | Typed | null => {
      const column = columns[at];
      if (column.takes === 'text') return text.trim();
      if (column.takes === 'numbers') return readNumber(text, column.kind, decimalMark);
      if (isClearing) return null;
      const typed = readCell(estimates.model, text, column, decimalMark);
      const value = perPeriod(estimates.model, typed, column.accrual);
      if (typeof value === 'string') workedOut(estimates, value, column.period);
      return typed;
    };
    const values = columns.map((): unknown[] => []);
    let fault: { entry: Entry; reason?: string } | undefined;
    for (const entry of entries) {
      const column = columns[entry.column];
      const isSame = entry.text === exactAt(entry) && !('years' in column && column.years);
      try {
        if (!isSame) values[entry.column][entry.row] = readEntry(entry);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        fault ??= { entry, reason: error.message };
      }
    }
    // Names come last, since the other columns know their rows by the old ones.
    const change = (model: Model): Model =>
      columns.reduceRight(
        (edited, column, at) =>
          values[at].length > 0 ? column.apply(edited, values[at] as never[]) : edited,
        growth?.grow(model, entries[entries.length - 1].row + 1) ?? model,
      );
    const changeWithUnits = (model: Model): Model =>
      entries.reduce(
        (edited, { column, text }) => columns[column].adoptUnit?.(edited, text) ?? edited,
        change(model),
      );
    fault ??= { entry: entries[0], reason: refusalInPlace(editModel(changeWithUnits)) };

    const others = current.filter(
      (old) => !entries.some(({ row, column }) => old.row === row && old.column === column),
    );
    if (!fault.reason) return setRefused(others);
    // A block goes in whole or not at all, so that no row is left half changed.
    const entry = { ...fault.entry, row: Math.min(fault.entry.row, rowNames.length - 1) };
    const reason =
      entries.length > 1 ? `${fault.reason} The whole block was left out.` : fault.reason;
    setRefused([...others, { ...entry, reason, over: held(entry) }]);
  };

  const place: SheetModel['place'] = (lines, { column }, land) => {
    const titles = columns.slice(column).map(({ title }) => title);
    return placeList(
      lines,
      { rowNames, titles, takesNames: columns[column].takes === 'text' },
      land,
    );
  };

  const formulas: Formulas = {
    suggestionsFor: (at) =>
      columns[at]?.takes === 'formulas' ? suggestionsIn(estimates.model) : undefined,
    read: ({ row, column: at }, text) => {
      const column = columns[at];
      const cell = column.takes === 'formulas' && column.values[row];
      return cell ? readingOf(estimates, text, column, cell) : undefined;
    },
  };

  const rows = rowNames.map((name, row) => ({
    heading: props.heading?.(row) ?? <GroupName state={row}>{name}</GroupName>,
    trailing: trailing?.content(row),
    cells: columns.map((own, column) => {
      const text = current.find((cell) => cell.row === row && cell.column === column)?.text;
      const typed = text !== undefined && {
        text,
        exact: text,
        source: undefined,
        note: undefined,
        invalid: true,
      };
      return { label: labelOf({ row, column }), ...contentAt(own, row), ...typed };
    }),
  }));

  return (
    <Sheet
      label={props.label}
      className={props.className}
      corner={props.corner ?? 'Group'}
      columns={columns.map((column) => column.title)}
      trailingColumn={trailing && (trailing.title ?? <span className="sr-only">Actions</span>)}
      mostRows={growth?.most}
      faults={current.map((cell) => ({ text: `${labelOf(cell)}. ${cell.reason}` }))}
      revert={(row) => setRefused(current.filter((cell) => cell.row !== row))}
      {...{ rows, events, enter, place, formulas }}
    />
  );
}
