import { ArrowDown, ArrowUp, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { flushSync } from 'react-dom';
import type { Model } from '../../../model/types.ts';
import { IconButton } from '../../controls/Button.tsx';
import { editOrTell } from '../editOrTell.ts';

/** Puts the focus on the first cell of a row of the sheet with this label. */
export function focusRow(sheet: string, row: number): void {
  const input = document.querySelector<HTMLInputElement>(
    `table[aria-label="${sheet}"] [data-row="${row}"]`,
  );
  input?.focus();
  input?.select();
}

export function editRow(
  sheet: string,
  row: number,
  change: (model: Model) => Model,
  done?: string,
): void {
  flushSync(() => editOrTell(change, done));
  focusRow(sheet, row);
}

interface RowButtonsProps {
  sheet: string;
  names: readonly string[];
  row: number;
  /** Rows before this one stay where they are. */
  first?: number;
  move: (model: Model, from: number, to: number) => Model;
  remove: (model: Model, row: number) => Model;
  /** What else a removal did. */
  removal?: string;
}

export function RowButtons(props: RowButtonsProps): ReactNode {
  const { sheet, names, row, first = 0, removal = '' } = props;
  const name = names[row];
  const count = names.length - first;
  const button = { size: 'sm', tabIndex: -1, disabled: count === 1 } as const;
  const move = (step: number): void => {
    const to = first + ((row - first + step + count) % count);
    editRow(sheet, to, (model) => props.move(model, row, to));
  };
  const remove = (): void =>
    editRow(
      sheet,
      Math.min(row, names.length - 2),
      (model) => props.remove(model, row),
      `Removed ${name}. ${removal}`.trim(),
    );
  return (
    <>
      <IconButton {...button} icon={ArrowUp} label={`Move ${name} up`} onClick={() => move(-1)} />
      <IconButton
        {...button}
        icon={ArrowDown}
        label={`Move ${name} down`}
        onClick={() => move(1)}
      />
      <IconButton {...button} icon={Trash2} label={`Remove ${name}`} onClick={remove} />
    </>
  );
}
