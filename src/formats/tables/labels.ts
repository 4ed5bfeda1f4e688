import { quoted } from '../../model/place.ts';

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

const SAMPLE_SIZE = /(?<=\S),?\s*[([]?\s*\bn\s?=\s?(\d[\d,. ]*)[)\]]?\s*$/i;
const WHEN =
  /(?<=\S)[\s_]+(?:at (?:baseline|follow[- ]?up|(?:the )?(?:start|end))|\(?t ?(?:\+ ?1)?\)?)$/;

/** The 200 of "Well (n=200)". */
export function sampleSizeIn(label: string): number | undefined {
  const digits = SAMPLE_SIZE.exec(label.slice(0, 300).normalize('NFKC'))?.[1];
  return digits ? Number(digits.replace(/\D/g, '')) : undefined;
}

/** The label without a leading "To" or "From", or a trailing "(%)", "(n=200)" or footnote mark. */
export function bareLabel(label: string): string {
  return label
    .slice(0, 300)
    .replace(/(?<=\S)[*†‡§ᵃᵇᶜᵈ]+$/, '')
    .normalize('NFKC')
    .replace(/(?<=\S),?\s+(?:(?:n|no\.?) ?\(%\)|% ?\(n\))$/i, '')
    .replace(SAMPLE_SIZE, '')
    .replace(WHEN, '')
    .replace(/^\s*(?:(?:(?:moves?|moved|p)[\s_.])?(?:to|from)[\s_.:]+|p_|(?:→|->)\s*)(?=\S)/i, '')
    .replace(
      /(?<=\S)\s?(?:[([](?:%|n|p|prob\.?|probability|counts?|percent|95% ?CI)[)\]]|, ?%| %)\s*$/i,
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

export function isTotal(label: string): boolean {
  const total =
    /^(row|column|col|grand)?(totals?|totale|totaal|sums?|summe|somme|suma|gesamt|all|check|checksum|σ|∑)(check|ofrow)?$/;
  return total.test(bareKey(label));
}

export function isDeath(label: string): boolean {
  return /^(death|deaths|dead|died|die|deceased)$/.test(bareKey(label));
}

/** Such as "Dead", "Death from other causes" or "Discharged". */
export function isExit(label: string): boolean {
  return /dea(d|th)|died|deceased|mortal|discharg|\blost\b|ltfu|transfer|moved|\bleft\b|exit|drop|withdr|cured/i.test(
    label,
  );
}

/** The first spelling of each label, in order of appearance. */
export function distinctLabels(labels: Iterable<string>, keyOf = labelKey): string[] {
  const firsts = new Map<string, string>();
  for (const label of new Set(labels)) {
    if (!firsts.has(keyOf(label))) firsts.set(keyOf(label), label);
  }
  return [...firsts.values()];
}

export function quotedList(names: readonly string[]): string {
  const more = names.length > 8 ? ` and ${names.length - 8} more` : '';
  return names.slice(0, 8).map(quoted).join(', ') + more;
}
