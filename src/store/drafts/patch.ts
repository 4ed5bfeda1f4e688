/** The values to put at paths in a piece of JSON. A path without a value is deleted. */
export type Patch = [path: string[], value?: unknown][];

type Branch = Record<string, unknown>;

function areAlike(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length;
  return !Array.isArray(b);
}

function own(branch: unknown, key: string): unknown {
  return Object.hasOwn(branch as Branch, key) ? (branch as Branch)[key] : undefined;
}

export function patchBetween(before: unknown, after: unknown, path: string[] = []): Patch {
  if (before === after) return [];
  if (!areAlike(before, after)) return [after === undefined ? [path] : [path, after]];
  const keys = new Set([...Object.keys(before as Branch), ...Object.keys(after as Branch)]);
  return [...keys].flatMap((key) => {
    const [old, next] = [own(before, key), own(after, key)];
    return old === next ? [] : patchBetween(old, next, [...path, key]);
  });
}

/** Changes `data` in place. A key may be a name of the user's, such as `__proto__`. */
export function applyPatch(data: unknown, patch: Patch): unknown {
  const root = { data };
  for (const [path, value] of patch) {
    const keys = ['data', ...path];
    const key = keys.pop() as string;
    const branch = keys.reduce<unknown>(own, root) as Branch;
    if (value === undefined) delete branch[key];
    else
      Object.defineProperty(branch, key, {
        value,
        enumerable: true,
        writable: true,
        configurable: true,
      });
  }
  return root.data;
}
