/** A name that a formula can use. A function's ends in its opening bracket. */
export interface Suggestion {
  text: string;
  detail: string;
}

export interface Completion {
  /** Where the unfinished word starts and ends. */
  start: number;
  end: number;
  options: Suggestion[];
}

const MOST_OPTIONS = 6;
/** A word after a number, as in "20% a year", is no name. */
const UNFINISHED = /(?:^|[=+\-*/^(,<>])\s*([\p{L}_][\p{L}\p{M}\p{Nd}_]*)$/u;

export function completionAt(
  text: string,
  caret: number,
  suggestions: readonly Suggestion[],
): Completion | undefined {
  const word = UNFINISHED.exec(text.slice(0, caret))?.[1].toLowerCase();
  // A lone letter may be a mark, such as the C that stands for the rest.
  if (!word || text.trim().length < 2 || /^[\p{L}\p{Nd}_(]/u.test(text.slice(caret)))
    return undefined;
  const options = suggestions.filter((option) => option.text.toLowerCase().startsWith(word));
  if (options.length === 0 || options.some((option) => option.text.toLowerCase() === word))
    return undefined;
  return { start: caret - word.length, end: caret, options: options.slice(0, MOST_OPTIONS) };
}
