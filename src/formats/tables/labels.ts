import { quoted } from '../../model/place.ts';
import type { Care } from '../../model/types.ts';

/** A long table repeats a few labels many times. */
export function remembered<Result>(work: (label: string) => Result): (label: string) => Result {
  const results = new Map<string, Result>();
  return (label) => {
    if (!results.has(label)) results.set(label, work(label));
    return results.get(label) as Result;
  };
}

/** Drops case, accents, spacing and quotes, but keeps what tells "CD4 <200" from "CD4 >200". */
export function labelKey(label: string): string {
  return label
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f\s_'"‘’“”*`\u200b-\u200f\u2060\ufeff\ufffd]|[.:]\s*$/g, '')
    .replace(/(?<=\p{L})[-‐–—.](?=[\p{L}\d])/gu, '')
    .replace(/[‐–—−]/g, '-');
}

/** The label without a leading "To" or "From", or a trailing unit such as "(%)". */
export function bareLabel(label: string): string {
  return label
    .normalize('NFKC')
    .replace(/^\s*(?:(?:(?:moves?|moved|p)[\s_.])?(?:to|from)[\s_.:]+|p_|(?:→|->)\s*)(?=\S)/i, '')
    .replace(
      /(?<=\S)\s?(?:[([](?:%|n|p|prob\.?|probability|counts?|percent)[)\]]|, ?%| %)\s*$/i,
      '',
    )
    .replace(/^[VX](\d+)$/, '$1');
}

export function bareKey(label: string): string {
  return labelKey(bareLabel(label));
}

/** Finds a label among names: as written if possible, else loosely, and never among look-alikes. */
export function labelMatcher(names: readonly string[]): (label: string) => number {
  const asWritten = (text: string): string => text.trim().normalize();
  const tiers = [asWritten, labelKey, bareKey].map((keyOf) => ({ keyOf, keys: names.map(keyOf) }));
  return remembered((label) => {
    for (const { keyOf, keys } of tiers) {
      const key = keyOf(label);
      const index = keys.indexOf(key);
      if (index >= 0) return index === keys.lastIndexOf(key) ? index : -1;
    }
    return -1;
  });
}

const HEADINGS = {
  from: /^(id)?(state|group)?(from|source|origin|start|current|old)(health)?(state|group)?(id)?$/,
  to: /^(id)?(state|group)?(to|target|dest|destination|end|next|new)(health)?(state|group)?(id)?$|^s(prime|next)$/,
  state: /^(id)?(health)?(state|group|s)(id|name)?$/,
  action: /^(id)?(action|care|kindofcare|caretype|treatment|strategy|arm)(id|name)?$/,
  scenario: /^(id)?(scenario|outcome|model|sample|draw|run)(id|name|no|number)?$/,
  probability:
    /^(transition|trans)?(p|tp|pr|prob|probs|probability|probabilities|chance|proportion|share)$/,
  percent: /^(%|percent|percentage|pct)$/,
  count:
    /^(n|counts?|number|freq|frequency|observed|moves|transitions|((number|no)of)?(patients|people))$/,
  value: /^(value|mean|estimate)$/,
  reward: /^(r|rewards?|utility|utilities|qalys?|payoff|worth|qualityoflife)$/,
  finalReward: /^(final|terminal)(rewards?|value)$/,
  initial:
    /^(initial|starting)(mix|share|distribution|probability|population|count)?$|^(patients|people)at(the)?start$/,
  weight: /^(scenario)?weight$/,
};

export type Heading = keyof typeof HEADINGS;

/** What a column holds, going by its heading. */
export function headingOf(label: string): Heading | undefined {
  const key = labelKey(
    label
      .slice(0, 60)
      .normalize('NFKC')
      .replace(/(?<=\S)\s?[([].*[)\]]\s*$/, ''),
  );
  return (Object.keys(HEADINGS) as Heading[]).find((heading) => HEADINGS[heading].test(key));
}

export function isTotal(label: string): boolean {
  const total =
    /^(row|column|col|grand)?(totals?|totale|totaal|sums?|summe|somme|suma|gesamt|all|check|checksum|σ|∑)(check|ofrow)?$/;
  return total.test(bareKey(label));
}

export function isDeath(label: string): boolean {
  return /^(death|deaths|dead|died|die|deceased)$/.test(bareKey(label));
}

const REGULAR_WORDS = /\b(regular|usual|standard|control|routine)(care)?\b/;
const SPECIAL_WORDS = /\b(special|intervention|intensive|enhanced)(care)?\b/;

function wordsOf(label: string): string {
  return label.toLowerCase().replace(/[^a-z]+/g, ' ');
}

/** What a label says besides the kind of care: "hours" for "Hours of usual care". */
export function withoutCare(label: string): string {
  const filler = /^(care|arm|group|treatment|under|with|without|no|non|in|of|as)?$/;
  return wordsOf(label)
    .split(' ')
    .filter((word) => ![REGULAR_WORDS, SPECIAL_WORDS, filler].some((kind) => kind.test(word)))
    .join(' ');
}

/** The kind of care that a caption, a file name or an action names, if it names just one. */
export function careOf(label: string): Care | undefined {
  const words = wordsOf(label);
  if (/\b(no|non|not|without) (special|intervention)/.test(words)) return 'regular';
  const regular = REGULAR_WORDS.test(words);
  const special = SPECIAL_WORDS.test(words);
  return regular === special ? undefined : regular ? 'regular' : 'special';
}

export function quotedList(names: readonly string[]): string {
  const more = names.length > 8 ? ` and ${names.length - 8} more` : '';
  return names.slice(0, 8).map(quoted).join(', ') + more;
}
