import { expect, test } from 'vitest';
import { loadHighs } from '../../solve/mip/highs.ts';
import {
  fixtureModel,
  readFixture,
  relativeError,
  smallCases,
  version2Cases,
} from '../../testing/fixtures.ts';
import type { Model } from '../../model/types.ts';
import { writeLp, writeMps } from './programFile.ts';

const FORMATS = [
  ['lp', writeLp],
  ['mps', writeMps],
] as const;

async function optimumOf(format: 'lp' | 'mps', data: string) {
  const highs = await loadHighs();
  return highs.withModel({ format, data }, (model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 0 });
    model.run();
    return model.getObjectiveValue();
  });
}

test.each(FORMATS)(
  'HiGHS reads each small case back from %s to its optimum',
  async (format, write) => {
    for (const { name, model, optimum } of [...smallCases(), ...version2Cases()]) {
      expect(relativeError(await optimumOf(format, write(model)), optimum), name).toBeLessThan(
        1e-7,
      );
    }
  },
);

test('a version 1 model is written as it was released, but for the note on who reads MPS', () => {
  const model = fixtureModel('cases/everything');
  expect(writeLp(model)).toBe(readFixture('version-1/everything.lp'));
  expect(writeMps(model).replace(/^\* For HiGHS.*\n/m, '')).toBe(
    readFixture('version-1/everything.mps'),
  );
});

test('minimizing MPS is plain, and its optimum is the total negated', async () => {
  for (const { name, model, optimum } of version2Cases().slice(0, 4)) {
    const text = writeMps(model, { minimize: true });
    expect(text).not.toContain('OBJSENSE');
    expect(relativeError(await optimumOf('mps', text), -optimum), name).toBeLessThan(1e-7);
  }
});

test.each(FORMATS)('names stay inside the comments of %s', async (format, write) => {
  const plain = fixtureModel('tables/base-model');
  const model: Model = {
    ...plain,
    cares: ['End\nEnd', '\\'],
    resources: plain.resources.map((resource) => ({ ...resource, name: '\nRHS' })),
    title: 'x\nEnd\nENDATA',
    states: ['a: 1 >= 2', '*\\\rMinimize', '安定'],
  };
  const code = (text: string) => text.split('\n').filter((line) => !/^[\\*]/.test(line));
  expect(write(model)).toMatch(/^[\n -~]+$/);
  expect(code(write(model))).toEqual(code(write(plain)));
  expect(await optimumOf(format, write(model))).toBeGreaterThan(0);
});
