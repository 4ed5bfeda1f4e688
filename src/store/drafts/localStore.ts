/** Even naming `localStorage` throws where the browser blocks it. */
export function withStorage<Result>(action: (storage: Storage) => Result): Result | undefined {
  try {
    return action(localStorage);
  } catch {
    return undefined;
  }
}

/** The text under each key that has this prefix, by the rest of the key. */
export function storedUnder(prefix: string): [string, string][] {
  const keys = withStorage((storage) => Object.keys(storage)) ?? [];
  return keys
    .filter((key) => key.startsWith(prefix))
    .map((key) => [key.slice(prefix.length), localStorage.getItem(key) ?? '']);
}
