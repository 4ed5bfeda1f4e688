import type { ReactNode } from 'react';
import type { Sentence } from '../../wording/sentence.ts';

export function Said({ sentence }: { sentence: Sentence }): ReactNode {
  return sentence.map((part, at) =>
    typeof part === 'string' ? part : <strong key={at}>{part.strong}</strong>,
  );
}
