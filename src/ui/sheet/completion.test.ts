import { expect, it } from 'vitest';
import { completionAt } from './completion.ts';

const NAMES = ['lapse', 'lapseLater', 'yearlyRise', 'cost', 'LN('].map((text) => ({
  text,
  detail: '',
}));
const offered = (text, caret = text.length) =>
  completionAt(text, caret, NAMES)?.options.map((one) => one.text);

it('offers the names that the word before the caret starts', () => {
  expect(offered('=2 * L')).toEqual(['lapse', 'lapseLater', 'LN(']);
  expect(offered('=MIN(ye, 1)', 7)).toEqual(['yearlyRise']);
});

it.each(['20% a year', 'c', '=lapse', '=1e'])('leaves %s alone', (text) => {
  expect(offered(text)).toBeUndefined();
});
