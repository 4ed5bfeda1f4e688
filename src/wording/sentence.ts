/** Text in which the page sets some parts in bold. The command prints it plain. */
export type Sentence = (string | { strong: string })[];

type Part = string | Sentence | false | undefined;

/** A template whose parts may be sentences themselves. False and undefined add nothing. */
export function say(texts: TemplateStringsArray, ...parts: Part[]): Sentence {
  return texts.flatMap((text, at) => [text, parts[at] || []].flat());
}

export function strong(text: string): Sentence {
  return [{ strong: text }];
}

export function plainText(sentence: Sentence): string {
  return sentence.map((part) => (typeof part === 'string' ? part : part.strong)).join('');
}
