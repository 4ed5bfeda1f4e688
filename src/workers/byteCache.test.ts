import { expect, it } from 'vitest';
import { ByteCache } from './byteCache.ts';

const namesIn = (cache, names) => names.filter((name) => cache.find((kept) => kept.name === name));

it('drops the entries that were used longest ago', () => {
  const cache = new ByteCache(2.5e6);
  const add = (name) => cache.add({ name, rows: [{ numbers: new Float64Array(125_000) }] });
  add('a');
  add('b');
  cache.find(({ name }) => name === 'a');
  add('c');
  expect(namesIn(cache, ['a', 'b', 'c'])).toEqual(['a', 'c']);
  expect(cache.bytes / 2e6).toBeCloseTo(1, 2);
});

it('counts a large part once, however many entries hold it', () => {
  const cache = new ByteCache(1.5e6);
  const scenarios = Array.from({ length: 1000 }, () => ({ row: Array(125).fill(0.5) }));
  for (const name of 'abc') cache.add({ name, model: { scenarios } });
  expect(namesIn(cache, ['a', 'b', 'c'])).toEqual(['a', 'b', 'c']);
  expect(cache.bytes).toBeGreaterThan(1e6);
});
