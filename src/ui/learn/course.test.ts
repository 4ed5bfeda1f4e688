import { expect, it, vi } from 'vitest';
import { USUAL_NUMBERS } from '../../analyze/course/clinic.ts';
import { range } from '../../model/vectors.ts';
import { GLOSSARY, type GlossaryEntry } from '../glossary/glossary.ts';
import { KNOBS, type KnobName } from './knobs.ts';

vi.stubGlobal('location', { hash: '' });
vi.stubGlobal('addEventListener', () => {});
vi.mock('../../workers/browserEngine.ts', () => ({ engine: {} }));
const { COURSE } = await import('./course.ts');

it('makes a valid model at every corner of the ranges', () => {
  for (const lesson of COURSE) {
    const names = Object.keys(lesson.numbers) as KnobName[];
    for (const corner of range(2 ** names.length)) {
      const ends = names.map((name, at) => [name, KNOBS[name][(corner >> at) & 1 ? 'max' : 'min']]);
      const numbers = { ...USUAL_NUMBERS, ...Object.fromEntries(ends) };
      expect(() => lesson.model(numbers), JSON.stringify(ends)).not.toThrow();
    }
  }
});

it('links the glossary to lessons that exist', () => {
  const linked = Object.values<GlossaryEntry>(GLOSSARY).flatMap(({ lesson }) => lesson ?? []);
  expect(COURSE.map(({ id }) => id)).toEqual(expect.arrayContaining(linked));
});
