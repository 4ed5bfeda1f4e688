export function replaced<T>(values: readonly T[], index: number, value: T): T[] {
  return values.map((old, at) => (at === index ? value : old));
}

export function without<T>(values: readonly T[], index: number): T[] {
  return values.filter((_, at) => at !== index);
}

export function moved<T>(values: readonly T[], from: number, to: number): T[] {
  const rest = without(values, from);
  return [...rest.slice(0, to), values[from], ...rest.slice(to)];
}

/** Drops the noise of binary arithmetic, so that 1 − 0.7 is saved and shown as 0.3. */
export function tidy(value: number): number {
  return Number(value.toPrecision(12));
}

/** The first of "stem 1", "stem 2", … from `first` on that is not taken. */
export function freshName(stem: string, first: number, taken: readonly string[]): string {
  const names = new Set(taken.map((name) => name.trim()));
  let number = first;
  while (names.has(`${stem} ${number}`)) number++;
  return `${stem} ${number}`;
}

/** Keeps the list's identity if no item changes, so that what depends on it need not run again. */
export function mapped<T>(values: T[], change: (value: T, index: number) => T): T[] {
  let changed = values;
  for (let at = 0; at < values.length; at++) {
    const value = change(values[at], at);
    if (value === values[at]) continue;
    if (changed === values) changed = [...values];
    changed[at] = value;
  }
  return changed;
}

/** Keeps the object's identity if no field changes. */
export function patched<T extends object>(holder: T, change: Partial<T>): T {
  const keys = Object.keys(change) as (keyof T)[];
  return keys.every((key) => holder[key] === change[key]) ? holder : { ...holder, ...change };
}

/** By identity, which edits keep for whatever they leave alone. */
export function differOnlyIn(fields: readonly string[], a: object, b: object): boolean {
  return Object.keys({ ...a, ...b }).every(
    (field) => fields.includes(field) || Reflect.get(a, field) === Reflect.get(b, field),
  );
}

/** New values by state. A gap leaves that state as it is. */
export type ByState<T> = readonly (T | undefined)[];
