import { useState, type ChangeEvent, type KeyboardEvent } from 'react';
import { capitalized } from '../../formats/numbers/display.ts';
import { InputError } from '../../model/inputError.ts';
import { ModelError } from '../../model/place.ts';

/** What an `onChange` returns to refuse a value. The field shows it in place. */
export type Refusal = Error | string | undefined | void;

export function refusalText(refusal: Refusal): string | undefined {
  if (refusal instanceof ModelError) return `${capitalized(refusal.reason)}.`;
  return refusal instanceof Error ? refusal.message : (refusal ?? undefined);
}

type TextElement = HTMLInputElement | HTMLTextAreaElement;

export interface TypedText {
  error: string | undefined;
  inputProps: {
    value: string;
    'aria-invalid': boolean;
    /** Tells the page's undo shortcut to leave this field to the browser. */
    'data-typing': true | undefined;
    onChange: (event: ChangeEvent<TextElement>) => void;
    onBlur: () => void;
    onKeyDown: (event: KeyboardEvent<TextElement>) => void;
  };
}

/** Text that takes effect on Enter or on leaving the field. Refused text stays, with the reason. */
export function useTypedText(shown: string, accept: (text: string) => Refusal): TypedText {
  const [draft, setDraft] = useState<{ text: string; over: string; error?: string }>();
  // A value changed from elsewhere, as by undo, replaces what was typed.
  if (draft && draft.over !== shown) setDraft(undefined);

  const commit = (): void => {
    if (!draft) return;
    let error: string | undefined;
    try {
      if (draft.text !== shown) error = refusalText(accept(draft.text));
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
      error = refusalText(thrown);
    }
    setDraft(error ? { ...draft, error } : undefined);
  };

  return {
    error: draft?.error,
    inputProps: {
      value: draft?.text ?? shown,
      'aria-invalid': Boolean(draft?.error),
      'data-typing': draft && true,
      onChange: (event) => setDraft({ text: event.target.value, over: shown }),
      onBlur: commit,
      onKeyDown: (event) => {
        if (event.key === 'Enter' && event.currentTarget instanceof HTMLInputElement) commit();
        if (event.key === 'Escape' && draft) {
          event.preventDefault();
          setDraft(undefined);
        }
      },
    },
  };
}
