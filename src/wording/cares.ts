import type { Model } from '../model/types.ts';

/** A care's name in the middle of a sentence: "nurse visits", but "CBT" and "St John Ward". */
export function inSentence(name: string): string {
  const isPlain = /^\p{Lu}\p{Ll}+(?![\p{L}\p{N}])/u.test(name) && !/.\p{Lu}\p{Ll}/u.test(name);
  return isPlain ? name[0].toLowerCase() + name.slice(1) : name;
}

export function careName({ cares }: Model, care: number): string {
  return inSentence(cares[care]);
}

/**
 * A letter or two for each care, so that colour is never the only signal. The first care needs
 * none, and neither does the only other one.
 */
export function careTags(cares: readonly string[]): string[] {
  if (cares.length <= 2) return cares.map(() => '');
  const words = cares.slice(1).map((name) => name.toUpperCase().match(/[\p{L}\p{N}]+/gu) ?? []);
  const initials = words.map((own) => own.map((word) => Array.from(word)[0]));
  const choices = [
    initials.map((own) => own[0]),
    initials.map((own) => own.at(-1)),
    initials.map((own) => own.slice(0, 2).join('')),
  ];
  const distinct = choices.find(
    (tags): tags is string[] => tags.every(Boolean) && new Set(tags).size === tags.length,
  );
  return ['', ...(distinct ?? words.map((_, at) => String(at + 1)))];
}

export function gridTitle(model: Model): string {
  return `Who gets ${model.cares.length > 2 ? 'which care' : careName(model, 1)}, and when`;
}
