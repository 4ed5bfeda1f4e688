import type { Block } from '../find/block.ts';
import { subjectOf } from '../headings.ts';
import { saysCounts, saysRates, scaleSaidBy, timeSaidBy } from '../units.ts';

/** What the words around some numbers say that they are. */
export interface Said {
  /** People also say "rate" for a chance, so without a time or "hazard" it is only a hint. */
  kind?: 'probabilities' | 'counts' | 'rates' | 'perhaps rates';
  /** What they are out of: 100 for percentages. */
  scale?: number;
  /** Amounts are given in thousands. */
  isInThousands?: boolean;
  /** The time that they are for. */
  years?: number;
  /** Another table of the import says "%" or "rates", which may be meant for this one too. */
  isInDoubt?: boolean;
}

function kindSaidBy(words: string): Said['kind'] {
  if (/probab|chance|proportion|\bprobs?\b/i.test(words)) return 'probabilities';
  if (saysCounts(words) || /\bn ?\(%\)/i.test(words)) return 'counts';
  if (!saysRates(words)) return undefined;
  const isSure =
    timeSaidBy(words) !== undefined || /hazard|intensit|generator|\bq[ _-]?matrix/i.test(words);
  return isSure ? 'rates' : 'perhaps rates';
}

export function cornerOf({ labels, labelColumn, columns }: Block): string {
  return labels[labelColumn ?? columns[0]] ?? '';
}

/** The words that may describe a block, nearest first. */
export function wordsAround(block: Block): string[] {
  const { captions, footnotes, sheet } = block;
  return [
    cornerOf(block),
    ...captions,
    ...footnotes,
    sheet.name,
    ...(sheet.path ?? []).slice(0, 1),
  ].filter(Boolean);
}

/** For each thing that can be said, the nearest words that say it. */
export function saidBy(words: string[]): Said {
  const first = <Value>(read: (text: string) => Value | undefined): Value | undefined =>
    words.map(read).find((value) => value !== undefined);
  const [kind, years] = [first(kindSaidBy), first(timeSaidBy)];
  const isPerTime = words.some(
    (text) => /\bper\b|\//i.test(text) && timeSaidBy(text) !== undefined,
  );
  return {
    kind: kind === 'perhaps rates' && isPerTime ? 'rates' : kind,
    scale: first(scaleSaidBy),
    isInThousands: words.some((text) =>
      /[£$€(] ?(['’]|1[,. ]?)?000s?(?![\d,.])|\bthousands\b|[£$€]k\b/i.test(text),
    ),
    years,
  };
}

/** What a block's own caption says that it is about, if that is anything but moves. */
export function otherSubject(block: Block, heading = ''): 'cost' | 'reward' | 'other' | undefined {
  const isWorkings = (text: string): boolean =>
    /\b(workings?|calculations?|scratch|check|old|do not use)\b/i.test(
      text.replace(/years? old/i, ''),
    );
  for (const text of [heading, cornerOf(block), ...block.captions.slice(0, 2)].filter(Boolean)) {
    const subject = subjectOf(text);
    if (/probab|chance|\bcounts?\b/i.test(text) && subject !== 'other') return undefined;
    if (subject === 'cost' || subject === 'reward' || subject === 'other') return subject;
    if (isWorkings(text)) return 'other';
  }
  return undefined;
}
