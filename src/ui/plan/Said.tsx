import type { ReactNode } from 'react';
import type { Sentence } from '../../wording/sentence.ts';

/** Keeps a name such as "Low-Simple" from breaking at its hyphen. */
function unbroken(text: string): ReactNode[] {
  return text.split(/( )/).map((word, at) =>
    word.includes('-') ? (
      <span key={at} className="inline-block max-w-full">
        {word}
      </span>
    ) : (
      word
    ),
  );
}

export function Said({ sentence }: { sentence: Sentence }): ReactNode {
  return sentence.map((part, at) =>
    typeof part === 'string' ? (
      part
    ) : (
      <strong key={at} className="font-semibold">
        {unbroken(part.strong)}
      </strong>
    ),
  );
}
