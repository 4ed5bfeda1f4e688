import { useState, type ReactNode } from 'react';
import {
  decimalMarkOf,
  editableNumber,
  parseNumber,
  type DecimalMark,
} from '../../formats/number.ts';
import type { ByState } from '../../model/edits/dynamics.ts';
import { InputError } from '../../model/inputError.ts';
import type { Model } from '../../model/types.ts';
import { editModel } from '../../store/workspace.ts';
import { refusalText } from '../controls/useTypedText.ts';
import { shortNumber, type Address, type Entry } from '../sheet/block.ts';
import { placeList } from '../sheet/headings.ts';
import { Sheet } from '../sheet/Sheet.tsx';
import { useSheetEvents, type SheetModel } from '../sheet/useSheetEvents.ts';
import { GroupName } from './GroupName.tsx';

interface Column<Kind, Value> {
  title: string;
  kind: Kind;
  values: readonly Value[];
  /** Gets the new values by row, with gaps for the rest. */
  apply: (model: Model, values: ByState<Value>) => Model;
  placeholder?: string;
  computed?: boolean;
  /** Marks the rows that differ from these values of regular care. */
  baseline?: readonly number[];
}

/** Counts and amounts cannot be negative, and in a count 1,600 is sixteen hundred. */
type NumberKind = 'count' | 'amount' | 'signed';
export type ValueColumn = Column<NumberKind, number> | Column<'text', string>;

interface ValueSheetProps {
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

function readNumber(text: string, kind: NumberKind, decimalMark: DecimalMark | undefined): number {
  if (!text.trim()) return 0;
  if (kind === 'count' && text.includes('%'))
    throw new InputError('Give a number, not a percentage.');
  const value = parseNumber(text, { kind: kind === 'count' ? kind : undefined, decimalMark });
  if (value < 0 && kind !== 'signed') throw new InputError('Cannot be negative.');
  return value;
}

/** A sheet whose cells are independent of each other. A paste is one undo step. */
export function ValueSheet(props: ValueSheetProps): ReactNode {
  const { rowNames, columns, trailing, growth } = props;
  const events = useSheetEvents();
  const [refused, setRefused] = useState<Refused[]>([]);
  const held = ({ row, column }: Address): string =>
    `${rowNames[row]} ${columns[column]?.values[row]}`;
  const labelOf = ({ row, column }: Address): string =>
    `${columns[column].title}: ${rowNames[row]}`;
  const current = refused.filter(
    (cell) =>
      cell.row < rowNames.length && cell.column < columns.length && cell.over === held(cell),
  );
  if (current.length < refused.length) setRefused(current);

  const enter = (entries: Entry[]): void => {
    const decimalMark = decimalMarkOf(entries.map((entry) => entry.text));
    const texts = columns.map((): string[] => []);
    const numbers = columns.map((): number[] => []);
    let fault: { entry: Entry; reason?: string } | undefined;
    for (const entry of entries) {
      const { row, column, text } = entry;
      const { kind } = columns[column];
      try {
        if (kind === 'text') texts[column][row] = text.trim();
        else numbers[column][row] = readNumber(text, kind, decimalMark);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        fault ??= { entry, reason: error.message };
      }
    }
    const change = (model: Model): Model =>
      columns.reduce(
        (edited, column, at) => {
          if (texts[at].length + numbers[at].length === 0) return edited;
          return column.kind === 'text'
            ? column.apply(edited, texts[at])
            : column.apply(edited, numbers[at]);
        },
        growth?.grow(model, entries[entries.length - 1].row + 1) ?? model,
      );
    const isSame = ({ row, column }: Address): boolean =>
      (texts[column][row] ?? numbers[column][row]) === columns[column].values[row];
    if (!fault && !entries.every(isSame))
      fault = { entry: entries[0], reason: refusalText(editModel(change)) };

    const others = current.filter(
      (old) => !entries.some(({ row, column }) => old.row === row && old.column === column),
    );
    if (!fault?.reason) return setRefused(others);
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
      { rowNames, titles, takesNames: columns[column].kind === 'text' },
      land,
    );
  };

  const rows = rowNames.map((name, row) => ({
    heading: props.heading?.(row) ?? <GroupName state={row}>{name}</GroupName>,
    trailing: trailing?.content(row),
    cells: columns.map(({ kind, values, baseline, computed, placeholder }, column) => {
      const value = values[row];
      const typed = current.find((cell) => cell.row === row && cell.column === column)?.text;
      const isText = typeof value === 'string';
      return {
        label: labelOf({ row, column }),
        text: typed ?? (isText ? value : shortNumber(value, kind === 'count' ? 5 : 9)),
        exact: typed ?? (isText ? value : editableNumber(value)),
        invalid: typed !== undefined,
        changed: baseline && baseline[row] !== value,
        isText,
        computed,
        placeholder,
      };
    }),
  }));

  return (
    <Sheet
      label={props.label}
      className={props.className}
      corner={props.corner ?? 'Group'}
      columns={columns.map((column) => column.title)}
      trailingColumn={trailing && (trailing.title ?? <span className="sr-only">Actions</span>)}
      rows={rows}
      mostRows={growth?.most}
      faults={current.map((cell) => ({ text: `${labelOf(cell)}. ${cell.reason}` }))}
      events={events}
      enter={enter}
      place={place}
      revert={(row) => setRefused(current.filter((cell) => cell.row !== row))}
    />
  );
}
