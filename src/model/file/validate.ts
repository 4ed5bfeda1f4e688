import * as v from 'valibot';
import { ModelError, quoted, type Path } from '../place.ts';

function pathOf(issue: v.BaseIssue<unknown>): Path {
  return (issue.path ?? []).map(({ key }) => (typeof key === 'number' ? key : String(key)));
}

function objectFault(
  data: unknown,
  issue: v.BaseIssue<unknown>,
  path: Path,
  fields: string[],
): ModelError {
  const key = String(path.at(-1));
  if (issue.expected === 'never') {
    const stem = (name: string): string =>
      name
        .toLowerCase()
        .replace(/[^a-z]/g, '')
        .slice(0, 5);
    const meant = fields.find((name) => path.length === 1 && stem(name) === stem(key));
    const hint = meant ? ` (is "${meant}" meant?)` : '';
    return new ModelError(data, path.slice(0, -1), `has an unknown field ${quoted(key)}${hint}`);
  }
  if (issue.input === undefined) {
    return new ModelError(data, path.slice(0, -1), `lacks the field ${quoted(key)}`);
  }
  return new ModelError(data, path, 'must be an object with named fields');
}

function schemaFault(
  data: unknown,
  issue: v.BaseIssue<unknown>,
  fields: string[],
  parent: Path = [],
): ModelError {
  const path = [...parent, ...pathOf(issue)];
  // Of a union's branches, the one that got past the type check knows the real cause.
  const branch = issue.issues?.find(
    (inner) =>
      inner.path ||
      inner.kind === 'validation' ||
      inner.issues?.some(({ kind }) => kind === 'validation'),
  );
  if (branch) return schemaFault(data, branch, fields, path);
  if (issue.type === 'strict_object') return objectFault(data, issue, path, fields);
  const found = typeof issue.input === 'string' && issue.type !== 'max_length';
  const received = found ? quoted(String(issue.input)) : issue.received;
  return new ModelError(data, path, `${issue.message} (found ${received})`);
}

/** The data with its defaults filled in. Throws a ModelError that names the first fault's place. */
export function validated<Schema extends v.GenericSchema & { entries: object }>(
  schema: Schema,
  data: unknown,
): v.InferOutput<Schema> {
  const parsed = v.safeParse(schema, data, { abortEarly: true });
  if (parsed.success) return parsed.output;
  throw schemaFault(data, parsed.issues[0], Object.keys(schema.entries));
}

/** Throws unless `values` has one entry per state. */
export function checkLength(file: { states: string[] }, path: Path, values: unknown[]): void {
  const { length } = file.states;
  if (values.length === length) return;
  throw new ModelError(file, path, `needs ${length} entries, one per state, not ${values.length}`);
}

export function checkCapacity(
  file: { periods: number },
  path: Path,
  capacity: number | number[],
): void {
  const decisions = file.periods - 1;
  if (!Array.isArray(capacity) || capacity.length === decisions) return;
  const reason = `needs one number, or ${decisions}, one per decision period, not ${capacity.length}`;
  throw new ModelError(file, path, reason);
}

/** Throws unless each has a name of its own. `pathOf` places the one at an index. */
export function checkNames(file: unknown, names: string[], pathOf: (index: number) => Path): void {
  const seen = new Set<string>();
  names.forEach((name, index) => {
    if (!name.trim()) throw new ModelError(file, pathOf(index), 'needs a name');
    if (seen.has(name.trim()))
      throw new ModelError(file, pathOf(index), `${quoted(name)} is used twice`);
    seen.add(name.trim());
  });
}

export function checkStateNames(file: { states: string[]; absorbingState: string }): void {
  const { states, absorbingState } = file;
  if (states.length === 0) throw new ModelError(file, ['states'], 'needs at least one');
  checkNames(file, [...states, absorbingState], (at) =>
    at < states.length ? ['states', at] : ['absorbingState'],
  );
}

export function checkCareNames(file: { cares: string[] }): void {
  if (file.cares.length < 2) throw new ModelError(file, ['cares'], 'needs at least two');
  checkNames(file, file.cares, (at) => ['cares', at]);
}
