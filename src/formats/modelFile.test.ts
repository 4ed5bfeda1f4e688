import { expect, test } from 'vitest';
import { fileSchema1 } from '../model/file/schema1.ts';
import { fileSchema2 } from '../model/file/schema2.ts';
import { compileProblem } from '../model/problem.ts';
import { range } from '../model/vectors.ts';
import { decoratedModel, decoratedModel2 } from '../testing/decoratedModel.ts';
import { fixtureModel, readFixture } from '../testing/fixtures.ts';
import { modelJsonSchema } from './jsonSchema.ts';
import { toModelFile, writeModelFile } from './modelFile.ts';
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
  expect(new Set(['$schema', ...used])).toEqual(new Set(Object.keys(fileSchema1.entries)));
});

test('random version 2 models come back from a file, and use every field of it', () => {
  const used = new Set(['$schema']);
  for (const model of range(150).map(decoratedModel2)) {
    const text = writeModelFile(model);
    expect(compileProblem(read(text))).toEqual(compileProblem(model));
    expect(writeModelFile(read(text))).toBe(text);
    for (const field of Object.keys(JSON.parse(text))) used.add(field);
  }
  expect(used).toEqual(new Set(Object.keys(fileSchema2.entries)));
});

test('a version 1 model keeps its numbers in version 2, and returns to version 1 with its edit', () => {
  for (const model of range(150).map(decoratedModel)) {
    const listed = read(writeModelFile({ ...model, planKind: 'list' }));
    expect([toModelFile(model).version, toModelFile(listed).version]).toEqual([1, 2]);
    expect(compileProblem(listed)).toEqual(compileProblem(model));
    expect(toModelFile({ ...listed, planKind: 'groups' })).toEqual(toModelFile(model));
  }
});

test.each([
  ['a care', (model) => ({ cares: [model.cares[0], 'Home visits'] })],
  ['the resource', (model) => ({ resources: [{ ...model.resources[0], name: 'Beds' }] })],
  ['paired noise', (model) => ({ recipe: { ...model.recipe, paired: true } })],
  ['a parameter', () => ({ parameters: [{ name: 'risk', value: 1 }] })],
  ['a formula', ({ estimates }) => ({ estimates: { ...estimates, arrivals: ['1 + 1'] } })],
  [
    'an inherited cell',
    ({ estimates }) => ({
      estimates: {
        ...estimates,
        cares: estimates.cares.with(1, { ...estimates.cares[1], rewards: [] }),
      },
    }),
  ],
])('what version 1 would lose makes a file version 2: %s', (_, change) => {
  const model = fixtureModel('version-1/noise');
  const edited = { ...model, ...change(model) };
  expect(toModelFile(edited).version).toBe(2);
  expect(compileProblem(read(writeModelFile(edited)))).toEqual(compileProblem(edited));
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
  expect(read(JSON.stringify({ ...JSON.parse(CLINIC), rules }), notes).rules).toMatchObject([
    { from: 5 },
    { from: 6 },
  ]);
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
  [CLINIC.replace('"version": 1', '"version": 3'), 'newer Headroom'],
  ['[]', 'not a Headroom model'],
  [new Uint8Array([137, 80, 78, 71, 0, 0, 0, 13]), 'not a text file'],
])('a faulty file names the place and the cause: %#', (content, message) => {
  expect(() => read(content)).toThrow(message);
});

test('a file past the limit is refused unread', () => {
  expect(() => read(new Uint8Array(128_000_001))).toThrow('the limit is 128 MB');
});

test('the JSON Schema has the required fields, the limits and the defaults', () => {
  const [version1, version2] = modelJsonSchema().oneOf;
  expect(version2).toMatchObject({
    required: ['format', 'version', 'states', 'population', 'initialMix', 'periods', 'cares'],
    properties: {
      cares: { maxItems: 8 },
      tables: { type: 'object', additionalProperties: { type: 'array' } },
      estimates: {
        properties: {
          arrivals: { additionalProperties: { anyOf: [{ type: 'number' }, { type: 'string' }] } },
        },
      },
    },
  });
  expect(version1).toMatchObject({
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
