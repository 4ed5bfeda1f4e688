import type { Model } from '../../model/types.ts';

/** They change no plan's total. */
const WORDS = new Set(['title', 'notes', 'source', 'question', 'planKind']);

const known = new WeakMap<Model, string>();

function sortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The same for two models that differ only in their title and story. */
export function fingerprint(model: Model): string {
  let print = known.get(model);
  if (print === undefined) {
    const numbers = Object.entries(model).filter(([field]) => !WORDS.has(field));
    const text = JSON.stringify(Object.fromEntries(numbers), sortedKeys);
    let hash = 0;
    for (let at = 0; at < text.length; at++)
      hash = (hash * 257 + text.charCodeAt(at)) % (2 ** 44 - 17);
    known.set(model, (print = hash.toString(36)));
  }
  return print;
}
