import { expect, it } from 'vitest';
import { range, sum } from '../../model/vectors.ts';
import { ROOT } from './nodes.ts';
import { inFairOrder, sharesOf } from './parts.ts';
import { newPass } from './proofPass.ts';

const partOf = (work: number, bound = Infinity) => ({ region: { nodes: ROOT }, bound, work });

it('puts about a quarter of the work in each quarter of the order', () => {
  const shares = sharesOf(inFairOrder(range(120).map((rank) => partOf(1.04 ** rank))));
  for (const first of [0, 30, 60, 90])
    expect(Math.abs(sum(shares.slice(first, first + 30)) - 0.25)).toBeLessThan(0.03);
});

it('searches a part again only if it has room above the target, or for a tie', () => {
  const parts = [-Infinity, 99, 100, 105, 110].map((bound) => partOf(1, bound));
  const searched = (target: number) => {
    const pass = newPass(target, parts, 100);
    return pass.tasks.map(({ part }) => pass.parts[part].bound).sort((a, b) => a - b);
  };
  expect(searched(105)).toEqual([110]);
  expect(searched(-Infinity)).toEqual([100, 105, 110]);
});
