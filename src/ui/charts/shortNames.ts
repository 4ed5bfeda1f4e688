/** Names up to this long are shown whole on a phone. */
const SHORT = 16;

/** Drops the words that all long names start with, which would otherwise be all that shows of them. */
export function shortNames(names: readonly string[]): readonly string[] {
  if (names.length < 2 || names.every((name) => name.length <= SHORT)) return names;
  const words = names.map((name) => name.split(' '));
  const firstToDiffer = words[0].findIndex((word, at) => words.some((own) => own[at] !== word));
  // The last shared word stays, as in "stage 3".
  const dropped = (firstToDiffer < 0 ? words[0].length : firstToDiffer) - 1;
  return dropped > 0 ? words.map((own) => `…${own.slice(dropped).join(' ')}`) : names;
}
