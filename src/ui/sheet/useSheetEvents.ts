import { useCallback, useState, type HTMLAttributes, type KeyboardEvent } from 'react';
import { flushSync } from 'react-dom';
import { InputError } from '../../model/inputError.ts';
import {
  addressesIn,
  ARROW_STEPS,
  copiedLines,
  pastedEntries,
  type Address,
  type Block,
  type Entry,
} from './block.ts';

export interface SheetModel {
  rowCount: number;
  columnCount: number;
  /** How many rows a paste may reach, if the sheet can grow. */
  mostRows?: number;
  copy: (address: Address) => string;
  /** Called on leaving a typed cell, and with a whole block on a paste or a delete. */
  enter: (entries: Entry[]) => void;
  /** Places a copied block that may have labels. Without it, cells land as they were copied. */
  place?: (lines: string[][], at: Address, land: (lines: string[][]) => Entry[]) => Entry[];
  /** Drops what was refused in this row. */
  revert: (row: number) => void;
  focus?: (address: Address) => void;
}

export interface SheetEvents {
  /** The cell being typed in, which takes effect on leaving it. */
  typing: (Entry & { caret: number }) | undefined;
  focused: Address | undefined;
  block: Block | undefined;
  pasteFault: string | undefined;
  onType: (row: number, column: number, text: string, caret: number) => void;
  handlers: (sheet: SheetModel) => HTMLAttributes<HTMLTableElement>;
}

function addressOf(target: EventTarget): Address | undefined {
  if (!(target instanceof HTMLInputElement)) return undefined;
  return { row: Number(target.dataset.row), column: Number(target.dataset.column) };
}

function isAllSelected(input: HTMLInputElement): boolean {
  return input.selectionStart === 0 && input.selectionEnd === input.value.length;
}

/** Left and right move the caret until it reaches the end of the text. */
function movesCaret(target: EventTarget, across: number, extending: boolean): boolean {
  if (!(target instanceof HTMLInputElement) || across === 0 || isAllSelected(target)) return false;
  if (extending) return true;
  return across < 0 ? target.selectionEnd !== 0 : target.selectionStart !== target.value.length;
}

/** Arrow keys reach a row's buttons too, which Tab passes over. */
function stopsIn(row: HTMLTableRowElement | undefined): HTMLElement[] {
  return [...(row?.querySelectorAll<HTMLElement>('input, button') ?? [])];
}

function moveFocus(table: HTMLTableElement, row: number, column: number): void {
  const stop = stopsIn(table.tBodies[0].rows[row])[column];
  stop?.focus();
  if (stop instanceof HTMLInputElement) stop.select();
}

/** A spreadsheet's keys, selection and clipboard, for a table whose cells are inputs. */
export function useSheetEvents(): SheetEvents {
  const [typing, setTyping] = useState<SheetEvents['typing']>();
  const [focused, setFocused] = useState<Address>();
  const [block, setBlock] = useState<Block>();
  const [pasteFault, setPasteFault] = useState<string>();
  const onType = useCallback((row: number, column: number, text: string, caret: number) => {
    setTyping({ row, column, text, caret });
    setBlock(undefined);
    setPasteFault(undefined);
  }, []);

  const handlers: SheetEvents['handlers'] = (sheet) => {
    const enter = (entries: Entry[], target: EventTarget): void => {
      flushSync(() => {
        setTyping(undefined);
        setPasteFault(undefined);
        if (entries.length > 0) sheet.enter(entries);
      });
      if (target instanceof HTMLInputElement) target.select();
    };
    const blockAt = (anchor: Address): Block => block ?? { anchor, end: anchor };
    const within = (row: number, column: number): Address => ({
      row: Math.max(0, Math.min(sheet.rowCount - 1, row)),
      column: Math.max(0, Math.min(sheet.columnCount - 1, column)),
    });
    const clear = (at: Address, target: EventTarget): void => {
      const cells = addressesIn(blockAt(at)).flat();
      enter(
        cells.map((cell) => ({ ...cell, text: '' })),
        target,
      );
    };
    const copy = (target: EventTarget, clipboard: DataTransfer): Address | undefined => {
      const at = addressOf(target);
      if (!at || typing || !(block || isAllSelected(target as HTMLInputElement))) return undefined;
      const lines = addressesIn(blockAt(at)).map((line) => line.map(sheet.copy).join('\t'));
      clipboard.setData('text/plain', lines.join('\n'));
      return at;
    };

    /** Whether the key was the sheet's. */
    const press = (event: KeyboardEvent<HTMLTableElement>): boolean => {
      const { key, shiftKey, target, currentTarget: table } = event;
      const line = (target as HTMLElement).closest('tr') ?? undefined;
      const row = line?.sectionRowIndex ?? 0;
      const column = stopsIn(line).indexOf(target as HTMLElement);
      const input = target instanceof HTMLInputElement ? target : undefined;
      const command = event.ctrlKey || event.metaKey;
      const last = within(Infinity, Infinity);
      const step = key === 'Enter' && input ? [shiftKey ? -1 : 1, 0] : ARROW_STEPS[key];

      if (step) {
        if (event.altKey || movesCaret(target, step[1], shiftKey)) return false;
        if (typing) enter([typing], target);
        if (shiftKey && key !== 'Enter') {
          const { anchor, end } = blockAt(within(row, column));
          setBlock({ anchor, end: within(end.row + step[0], end.column + step[1]) });
        } else {
          setBlock(undefined);
          moveFocus(table, row + step[0], column + step[1]);
        }
      } else if (!input) return false;
      else if (command && key === 'Home') moveFocus(table, 0, 0);
      else if (command && key === 'End') moveFocus(table, last.row, last.column);
      else if (command && key === 'a' && !typing && isAllSelected(input)) {
        setBlock({ anchor: within(0, 0), end: last });
      } else if (key === 'F2') input.setSelectionRange(input.value.length, input.value.length);
      else if (key === 'Escape') {
        // Otherwise Escape is left to close the dialog around the sheet.
        if (
          !typing &&
          !block &&
          table.closest('dialog') &&
          !line?.querySelector('[aria-invalid=true]')
        )
          return false;
        if (!typing) sheet.revert(row);
        setBlock(undefined);
        enter([], target);
      } else if (block && (key === 'Delete' || key === 'Backspace')) clear({ row, column }, target);
      else return false;
      return true;
    };

    return {
      onKeyDown: (event) => {
        if (!event.nativeEvent.isComposing && press(event)) event.preventDefault();
      },
      onFocus: ({ target }) => {
        const at = addressOf(target);
        setFocused(at);
        if (at) sheet.focus?.(at);
      },
      onBlur: () => {
        setFocused(undefined);
        setBlock(undefined);
        setTyping(undefined);
        if (typing) sheet.enter([typing]);
      },
      onMouseDown: (event) => {
        const at = addressOf(event.target);
        const active = document.activeElement;
        if (!at || event.button !== 0) return;
        setBlock(undefined);
        if (event.target === active) return;
        event.preventDefault();
        const anchor = event.currentTarget.contains(active) && active && addressOf(active);
        if (event.shiftKey && anchor) setBlock({ anchor, end: at });
        else moveFocus(event.currentTarget, at.row, at.column);
      },
      onMouseOver: (event) => {
        const [active, end] = [document.activeElement, addressOf(event.target)];
        const anchor = event.currentTarget.contains(active) && active && addressOf(active);
        if (event.buttons !== 1 || !anchor || !end) return;
        setBlock(event.target === active ? undefined : { anchor, end });
      },
      onCopy: (event) => {
        if (copy(event.target, event.clipboardData)) event.preventDefault();
      },
      onCut: (event) => {
        const at = block && copy(event.target, event.clipboardData);
        if (!at) return;
        event.preventDefault();
        clear(at, event.target);
      },
      onPaste: (event) => {
        const at = addressOf(event.target);
        const text = event.clipboardData.getData('text/plain');
        if (!at || !text) return;
        const isPartOfText = !block && !isAllSelected(event.target as HTMLInputElement);
        if (isPartOfText && !/[\t\n]/.test(text)) return;
        event.preventDefault();
        try {
          const rows = sheet.mostRows ?? sheet.rowCount;
          const land = (lines: string[][]): Entry[] =>
            pastedEntries(lines, blockAt(at), rows, sheet.columnCount);
          const lines = copiedLines(text);
          const [[corner]] = addressesIn(blockAt(at));
          enter(sheet.place?.(lines, corner, land) ?? land(lines), event.target);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          setPasteFault(error.message);
        }
      },
    };
  };

  return { typing, focused, block, pasteFault, onType, handlers };
}
