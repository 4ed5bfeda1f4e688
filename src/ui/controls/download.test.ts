import { expect, it } from 'vitest';
import { safeFileName } from './download.ts';

it.each([
  ['Chronic care', 'chronic-care.csv'],
  ['../a/<b>x</b>.exe', 'a-b-x-b-exe.csv'],
  ['Güneş 病院', 'güneş-病院.csv'],
  ['???', 'headroom.csv'],
  ['CON', 'con-file.csv'],
  ['x'.repeat(200), `${'x'.repeat(60)}.csv`],
])('names a file after %s', (title, name) => expect(safeFileName(title, 'csv')).toBe(name));
