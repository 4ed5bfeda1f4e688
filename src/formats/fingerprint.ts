import type { Model } from '../model/types.ts';
import { checksum } from './link/checksum.ts';
import { toModelFile } from './modelFile.ts';

/** None of these changes what a plan for whole groups earns. */
const ASIDE: Partial<Model> = {
  title: '',
  notes: undefined,
  source: undefined,
  question: undefined,
  planKind: 'groups',
};

const known = new WeakMap<Model, string>();

function sortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** Tells one exercise from another. It survives a link, a file and a new title or story. */
export function fingerprint(model: Model): string {
  const print =
    known.get(model) ?? checksum(JSON.stringify(toModelFile({ ...model, ...ASIDE }), sortedKeys));
  known.set(model, print);
  return print;
}
