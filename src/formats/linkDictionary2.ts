/** What version 2 links add to the dictionary. They depend on every character of it. */
export const LINK_DICTIONARY_2: string = [
  '{"model":{"format":"headroom-model","version":2,"title":"',
].join('');
