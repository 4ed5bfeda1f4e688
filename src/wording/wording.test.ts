import { expect, it } from 'vitest';
import { HIV_THERAPY } from '../model/examples/hivTherapy.ts';
import { strategyFromText } from '../testing/fixtures.ts';
import { sizeAgainstGain } from './comparison.ts';
import { laterChanges } from './groupPlan.ts';
import { groupList } from './names.ts';
import { gapSize, guarantee, standingLabel } from './proof.ts';

it.each([
  ['100', 'There is no later decision.'],
  ['100 100', 'Keep to that in every year.'],
  [
    '100 100 011 011',
    'In year 3, switch from Early HIV to Advanced HIV and AIDS. Then keep to that.',
  ],
  ['111 111 000', 'In the last year, stop it for everyone.'],
  ['100 110 010', 'In year 2, add Advanced HIV. In the last year, stop it for Early HIV.'],
  ['100 110 010 011 011 001', 'In year 2, add Advanced HIV. It changes again in years 3–4 and 6.'],
])('tells the later changes of %s', (plan, text) => {
  expect(laterChanges(HIV_THERAPY, strategyFromText(plan))).toBe(text);
});

it('gives a share of the gain only where there is one', () => {
  expect(sizeAgainstGain(HIV_THERAPY, 10, 100)).toBe('10 life-years (10% of the gain)');
  expect(sizeAgainstGain(HIV_THERAPY, 10, -100)).toBe('10 life-years');
});

it('names fewer groups when the names are long', () => {
  expect(groupList(['A', 'B', 'C'], 3)).toBe('A, B and C');
  expect(groupList(['A', 'B', 'C', 'D'], 3)).toBe('A, B and 2 other groups');
  const long = ['A', 'B', 'C'].map((letter) => letter.repeat(80));
  expect(groupList(long, 3)).toBe(`${long[0]} and 2 other groups`);
  expect(groupList(long.slice(0, 1), 3)).toBe(long[0]);
});

it('never rounds a guarantee down', () => {
  const gaps = [1101.249, 1102, 1100.00001].map((bound) => gapSize(HIV_THERAPY, 1100, bound, 1000));
  expect(gaps).toEqual([
    '1.25 life-years (1.3% of the gain)',
    '2 life-years (2% of the gain)',
    expect.stringContaining('(0.01% of the gain)'),
  ]);
  expect(gapSize(HIV_THERAPY, -5, 12_336, 0)).toBe('12,400 life-years');
});

it('says which kind of plan a proof is about, and withdraws a refuted one', () => {
  const proven = { status: 'optimal', value: 5, bound: 5 } as const;
  expect(guarantee(HIV_THERAPY, proven)).toMatch(/^No whole-group plan/);
  expect(guarantee(HIV_THERAPY, { ...proven, list: [] })).toMatch(/^No plan of either kind/);
  expect(guarantee(HIV_THERAPY, { ...proven, withdrawn: { bound: 4, value: 5 } })).toContain(
    'withdrawn',
  );
  expect(standingLabel(HIV_THERAPY, { ...proven, withdrawn: { bound: 4, value: 5 } })).toBe(
    'Proof withdrawn',
  );
});
