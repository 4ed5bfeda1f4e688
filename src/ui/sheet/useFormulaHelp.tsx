import { useState, type KeyboardEvent, type ReactNode } from 'react';
import type { Address } from './block.ts';
import { completionAt, type Suggestion } from './completion.ts';
import { FormulaHelp, type Reading } from './FormulaHelp.tsx';
import type { SheetEvents } from './useSheetEvents.ts';

/** What a sheet whose cells take formulas knows about them. */
export interface Formulas {
  /** Undefined for a column that takes none. */
  suggestionsFor: (column: number) => readonly Suggestion[] | undefined;
  /** Undefined where there is nothing to say, as for a plain number. */
  read: (address: Address, text: string) => Reading | undefined;
}

interface Help {
  popup: ReactNode;
  /** The id of the name that Tab would take. */
  activeOption: string | undefined;
  /** Takes the keys that choose a name, before the sheet moves on them. */
  onKeyDownCapture: (event: KeyboardEvent) => void;
}

export function useFormulaHelp(
  id: string,
  { typing, focused, onType }: SheetEvents,
  textAt: (address: Address) => string,
  formulas: Formulas | undefined,
): Help {
  const [choice, setChoice] = useState({ text: '', index: 0 });
  const suggestions = focused && formulas?.suggestionsFor(focused.column);
  const completion = typing && suggestions && completionAt(typing.text, typing.caret, suggestions);
  const chosen = choice.text === typing?.text ? choice.index : 0;
  const options = (chosen >= 0 && completion?.options) || [];
  const reading = suggestions && formulas?.read(focused, typing?.text ?? textAt(focused));

  const pick = ({ text }: Suggestion): void => {
    const input = document.activeElement;
    if (!typing || !completion || !(input instanceof HTMLInputElement)) return;
    input.setRangeText(text, completion.start, completion.end, 'end');
    onType(typing.row, typing.column, input.value, completion.start + text.length);
  };

  return {
    popup: (options.length > 0 || reading) && (
      <FormulaHelp {...{ id, reading, options, chosen }} onPick={pick} />
    ),
    activeOption: options.length > 0 ? `${id}-name-${chosen}` : undefined,
    onKeyDownCapture: (event) => {
      if (!typing || options.length === 0 || event.nativeEvent.isComposing) return;
      const step = { ArrowDown: 1, ArrowUp: options.length - 1 }[event.key];
      if (step !== undefined)
        setChoice({ text: typing.text, index: (chosen + step) % options.length });
      else if (event.key === 'Escape') setChoice({ text: typing.text, index: -1 });
      else if (event.key === 'Enter' || (event.key === 'Tab' && !event.shiftKey))
        pick(options[chosen]);
      else return;
      event.preventDefault();
      event.stopPropagation();
    },
  };
}
