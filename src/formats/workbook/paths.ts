/** A model file, or a part of one. Its keys may be the user's names, such as "__proto__". */
export type Fields = Record<string, unknown>;

export function valueAt(data: unknown, path: readonly string[]): unknown {
  const own = (holder: unknown, key: string): unknown =>
    Object.hasOwn(Object(holder), key) ? (holder as Fields)[key] : undefined;
  return path.reduce(own, data);
}

export function newFields(): Fields {
  return Object.create(null) as Fields;
}

/** Makes the objects on the way, unless the value is undefined. */
export function setAt(fields: Fields, [key, ...rest]: readonly string[], value: unknown): void {
  if (value === undefined) return;
  if (rest.length > 0) setAt((fields[key] ??= newFields()) as Fields, rest, value);
  else fields[key] = value;
}

/** A path in which a number stands for that one of a row's keys. */
export type Template = readonly (string | number)[];

export function filledIn(template: Template, keys: readonly string[]): string[] {
  return template.map((step) => (typeof step === 'number' ? keys[step] : step));
}

/** Every value on a path of this form, with the keys that lead to it. */
export function gather(
  data: unknown,
  [step, ...rest]: Template,
  keys: string[] = [],
): [string[], unknown][] {
  if (data === undefined) return [];
  if (step === undefined) return [[keys, data]];
  if (typeof step === 'string') return gather(valueAt(data, [step]), rest, keys);
  return Object.entries(data as Fields).flatMap(([key, inner]) =>
    gather(inner, rest, [...keys, key]),
  );
}
