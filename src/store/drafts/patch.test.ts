import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applyPatch, patchBetween } from './patch.ts';

const stored = (data) => JSON.parse(JSON.stringify(data));

it('turns any JSON into any other, also after being stored itself', () => {
  const key = fc.constantFrom('a', 'b', 'constructor', '__proto__');
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(0, 1, null, 'x'),
      fc.array(tie('tree'), { maxLength: 2 }),
      fc.array(fc.tuple(key, tie('tree')), { maxLength: 3 }).map(Object.fromEntries),
    ),
  }));
  fc.assert(
    fc.property(tree, tree, (before, after) => {
      const patched = applyPatch(stored(before), stored(patchBetween(before, after)));
      expect(patchBetween(patched, after)).toEqual([]);
      expect(JSON.stringify(patched).length).toBe(JSON.stringify(after).length);
    }),
    { seed: 1, numRuns: 500 },
  );
});

it('holds only what changed', () => {
  const before = {
    rows: [
      [1, 2],
      [3, 4],
    ],
    notes: 'old',
  };
  expect(
    patchBetween(before, {
      rows: [
        [1, 2],
        [3, 5],
      ],
      notes: undefined,
    }),
  ).toEqual([[['rows', '1', '1'], 5], [['notes']]]);
});
