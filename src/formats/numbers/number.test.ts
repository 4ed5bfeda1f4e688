import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../model/inputError.ts';
import { decimalMarkOf, editableNumber, parseNumber } from './number.ts';

describe('parseNumber', () => {
  it.each([
    ['12.5%', 0.125],
    ['12,5 %', 0.125],
    ['7%', 0.07],
    ['0,125', 0.125],
    ['1/8', 0.125],
    ['1 / 8', 0.125],
    ['1e-3', 0.001],
    ['1,500E+03', 1500],
    ['.5', 0.5],
    ['5.', 5],
    ['−3', -3],
    ['-0', 0],
    ['1.600', 1.6],
    ['1,600.5', 1600.5],
    ['1.600,5', 1600.5],
    ['1,600,000', 1.6e6],
    ['1.600.000', 1.6e6],
    ['1\u202f250,5', 1250.5],
    ['1’250.5', 1250.5],
    ['1234,567', 1234.567],
    ['£5034', 5034],
    ['-$2.50', -2.5],
    ['12 €', 12],
    ['１２．５％', 0.125],
  ])('reads %s', (text, value) => expect(parseNumber(text)).toBe(value));

  it.each([
    '',
    ' ',
    '.',
    '-',
    '%',
    'abc',
    '1e',
    '0x10',
    'Infinity',
    '1e999',
    '1/0',
    '1/2/2020',
    '1 1/2',
    '1 2',
    '1,2,3',
    '1.2.3',
    '12,34.5',
    '1,000.5,0',
    '5%%',
    '1/8%',
    '2-3',
    '--1',
    '10²',
    '1\t000',
    '1,,5',
    '(12)',
  ])('refuses "%s"', (text) => expect(() => parseNumber(text)).toThrow(InputError));

  it('offers both readings of 1,600 unless the context decides', () => {
    expect(() => parseNumber('1,600')).toThrow('could mean 1600 or 1.6');
    expect(parseNumber('1,600', { kind: 'count' })).toBe(1600);
    expect(parseNumber('1,000', { kind: 'probability' })).toBe(1);
    expect(parseNumber('3/1,000', { kind: 'probability' })).toBe(0.003);
    expect(parseNumber('1,600', { decimalMark: '.' })).toBe(1600);
    expect(parseNumber('1,600', { decimalMark: ',' })).toBe(1.6);
    expect(parseNumber('1.600', { decimalMark: ',' })).toBe(1600);
    expect(() => parseNumber('1.125', { kind: 'count' })).toThrow('Write 1125 or 1.1250.');
  });

  it.each(['en-US', 'de-DE', 'fr-FR', 'de-CH', 'sv-SE'])(
    'never misreads what %s writes',
    (locale) => {
      const writer = new Intl.NumberFormat(locale, { maximumFractionDigits: 3 });
      const decimalMark = writer.format(0.5).includes(',') ? ',' : '.';
      const property = fc.property(fc.integer(), fc.constantFrom(1, 1000), (digits, scale) => {
        expect(parseNumber(writer.format(digits / scale), { decimalMark })).toBe(digits / scale);
      });
      fc.assert(property, { seed: 1, numRuns: 300 });
    },
  );

  it('reads back what a field shows', () => {
    const property = fc.property(fc.double({ min: -1e15, max: 1e15, noNaN: true }), (value) => {
      const error = Math.abs(parseNumber(editableNumber(value)) - value);
      expect(error).toBeLessThanOrEqual(1e-11 * Math.abs(value));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

it('finds the decimal mark only where the cells show it and agree', () => {
  expect(decimalMarkOf(['Well', '1,600', '0,25'])).toBe(',');
  expect(decimalMarkOf(['1,600', '2,000,000'])).toBe('.');
  expect(decimalMarkOf(['1,600', '12', '1.2.3'])).toBeUndefined();
  expect(decimalMarkOf(['0.5', '0,5'])).toBeUndefined();
});
