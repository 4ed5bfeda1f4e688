import { expect, test } from 'vitest';
import { modelFileSchema } from '../model/schema.ts';
import { range } from '../model/vectors.ts';
import { decoratedModel } from '../testing/decoratedModel.ts';
import { fixtureModel, readFixture } from '../testing/fixtures.ts';
import { modelJsonSchema } from './jsonSchema.ts';
import { writeModelFile } from './modelFile.ts';
import { readModelFile } from './readModel.ts';

const CLINIC = readFixture('tables/base-model.json');

function read(content: string | Uint8Array, notes = new Set<string>()) {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  return readModelFile({ name: 'clinic.json', bytes }, notes).model;
}

test('random models come back from a file', () => {
  for (const model of range(150).map(decoratedModel))
    expect(read(writeModelFile(model))).toEqual(model);
});

test('the random models use every field of the file, so no round trip skips one', () => {
  const used = range(40).flatMap((seed) =>
    Object.keys(JSON.parse(writeModelFile(decoratedModel(seed)))),
  );
  expect(new Set(['$schema', ...used])).toEqual(new Set(Object.keys(modelFileSchema.entries)));
});

test('a saved file adds no default to the one that was opened', () => {
  expect(JSON.parse(writeModelFile(read(CLINIC)))).toEqual(JSON.parse(CLINIC));
});

test.each([
  ['a byte-order mark and CRLF', `\uFEFF${CLINIC.replaceAll('\n', '\r\n')}`],
  ['UTF-16', Buffer.from(`\uFEFF${CLINIC}`, 'utf16le')],
  ['big-endian UTF-16 with no mark', Buffer.from(CLINIC, 'utf16le').swap16()],
  ['a code fence', `\`\`\`json\n${CLINIC}\n\`\`\`\n`],
  [
    'comments and a last comma',
    `// saved\n${CLINIC.replace('[6, 3, 1]', '[6, /* most */ 3, 1,]')}`,
  ],
])('a file with %s is the same model', (_, content) => {
  expect(read(content)).toEqual(fixtureModel('tables/base-model'));
});

test('Windows-1252 is read with a note, and an unknown code page is refused', () => {
  const notes = new Set<string>();
  const withTitle = (title: string) =>
    Buffer.from(CLINIC.replace('Frailty clinic', title), 'latin1');
  expect(read(withTitle('Caf\xe9 \x80'), notes).title).toBe('Café €');
  expect([...notes]).toEqual([expect.stringContaining('Windows-1252')]);
  expect(() => read(withTitle('\xca\xeb\xe8\xed\xe8\xea\xe0'))).toThrow(/Save it as UTF-8/);
});

test('a rule that starts after the last decision is kept, with a note', () => {
  const notes = new Set<string>();
  const rules = [5, 6].map((from) => ({ state: read(CLINIC).states[0], action: 'regular', from }));
  expect(read(JSON.stringify({ ...JSON.parse(CLINIC), rules }), notes).rules).toEqual(rules);
  expect([...notes]).toEqual(['Rule 2 has no effect: the last decision period is 5.']);
});

test.each([
  ['', 'clinic.json is empty.'],
  [CLINIC.slice(0, 200), 'may be cut off'],
  [CLINIC.replace('170', 'NaN'), 'line 10: "NaN" is not valid JSON'],
  [CLINIC.replace('500,', '500'), 'line 8: not valid JSON'],
  [
    CLINIC.replace('"periods": 6', '"periods": 6, "capacity": 1'),
    'line 10: "capacity" is given twice',
  ],
  [CLINIC.replace('"version": 1', '"version": 2'), 'newer Headroom'],
  ['[]', 'not a Headroom model'],
  [new Uint8Array([137, 80, 78, 71, 0, 0, 0, 13]), 'not a text file'],
])('a faulty file names the place and the cause: %#', (content, message) => {
  expect(() => read(content)).toThrow(message);
});

test('a file past the limit is refused unread', () => {
  expect(() => read(new Uint8Array(128_000_001))).toThrow('the limit is 128 MB');
});

test('the JSON Schema has the required fields, the limits and the defaults', () => {
  expect(modelJsonSchema()).toMatchObject({
    required: ['format', 'version', 'states', 'population', 'initialMix', 'periods', 'capacity'],
    additionalProperties: false,
    properties: {
      periods: { type: 'integer', minimum: 2, maximum: 1200 },
      counting: { enum: ['start', 'end', 'half-cycle'], default: 'start' },
    },
  });
  expect(JSON.stringify(modelJsonSchema())).toContain(
    '"items":{"type":"array","items":{"type":"number","minimum":0,"maximum":1}',
  );
});
