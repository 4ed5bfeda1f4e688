import { expect, it } from 'vitest';
import { formatCost, formatList, formatNumber, formatPercent, formatSigned } from './display.ts';

it('shows few digits, and never a signed or a false zero', () => {
  expect([1234567.8, -12.3456, 0.00012, -1e-13].map((value) => formatNumber(value))).toEqual([
    '1,234,568',
    '−12.35',
    '0.00012',
    '0',
  ]);
  expect(formatNumber(-0.001, 1)).toBe('0.0');
  expect([2, -2, 0].map((value) => formatSigned(value))).toEqual(['+2', '−2', '0']);
  expect([0.125, 0.0012, 1e-6, 0].map((share) => formatPercent(share))).toEqual([
    '12.5%',
    '0.12%',
    '<0.01%',
    '0%',
  ]);
});

it('places a currency sign before the amount and a word after it', () => {
  expect(['£', 'US$', 'euros', ''].map((unit) => formatCost(-5100, unit))).toEqual([
    '−£5,100',
    '−US$5,100',
    '−5,100 euros',
    '−5,100',
  ]);
});

it('shortens a long list', () => {
  expect(formatList(['A', 'B', 'C'], 3)).toBe('A, B and C');
  expect(formatList(['A', 'B', 'C', 'D'], 3)).toBe('A, B and 2 more');
});
