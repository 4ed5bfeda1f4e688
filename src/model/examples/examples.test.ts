import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { evaluate } from '../../evaluate/evaluate.ts';
import { fixtureModel } from '../../testing/fixtures.ts';
import { compileProblem, strategyUnderRules } from '../problem.ts';
import { groupsWithInventedEffects } from '../doubts.ts';
import { fileSchema1 } from '../file/schema1.ts';
import { fileSchema2 } from '../file/schema2.ts';
import { centralNumbers } from '../numbers.ts';
import { parseModel } from '../parseModel.ts';
import { BLANK } from './blank.ts';
import { EXAMPLES } from './catalogue.ts';
import { DIABETES_SERVICE } from './diabetesService.ts';
import { HIV_THERAPY } from './hivTherapy.ts';
import { SICK_SICKER } from './sickSicker.ts';

function scoreAlways(model, action) {
  const problem = compileProblem(model);
  return evaluate(
    problem,
    strategyUnderRules(problem, () => action),
  );
}

describe.each(EXAMPLES)('$title', ({ title, load }) => {
  it('has its story, source and question', async () => {
    const model = await load();
    expect(model.title).toBe(title);
    expect(model.notes.length).toBeGreaterThan(100);
    expect(model.source).toMatch(/illustrative/);
    expect(model.question).toMatch(/\?$/);
  });

  it('gains from special care and has too little of it for everyone', async () => {
    const model = await load();
    const everyone = scoreAlways(model, model.cares.length - 1);
    expect(everyone.value).toBeGreaterThan(scoreAlways(model, 0).value);
    expect(everyone.feasible).toBe(false);
  });
});

it('starts all but the paper’s two on a list, and none has an effect that is only noise', async () => {
  const models = [BLANK, ...(await Promise.all(EXAMPLES.map(({ load }) => load())))];
  const byGroups = models.filter(({ planKind }) => planKind === 'groups');
  expect(byGroups.map(({ title }) => title)).toEqual([
    'Chronic care',
    'Chronic care, as published',
  ]);
  const invented = (model) => groupsWithInventedEffects(model, centralNumbers(model).at(0));
  expect(models.flatMap(invented)).toEqual([]);
  expect(invented({ ...BLANK, recipe: { ...BLANK.recipe, paired: false } })).toEqual([0, 1]);
});

it('gives heemod’s cost per life-year of 5,100.02', () => {
  const [one, both] = [0, 1].map((care) => scoreAlways(HIV_THERAPY, care));
  expect(((both.cost - one.cost) / (both.reward - one.reward)).toFixed(2)).toBe('5100.02');
});

it('gives the tutorial’s totals per person for Sick-Sicker', () => {
  const totals = [0, 1, 2, 3].map((care) => scoreAlways(SICK_SICKER, care));
  expect(totals.map(({ reward }) => (reward / 1000).toFixed(3))).toEqual([
    '18.879',
    '19.636',
    '20.199',
    '21.097',
  ]);
  expect(totals.map(({ cost }) => Math.round(cost / 1000))).toEqual([
    116374, 218789, 202536, 296300,
  ]);
});

it('has the reference service’s central numbers in the diabetes example', () => {
  const { scenarios: _listed, ...reference } = fixtureModel('reference-2/services/diabetes');
  const { recipe: _recipe, ...example } = DIABETES_SERVICE;
  for (const care of [0, 1, 2]) {
    const [found, expected] = [{ ...example, discountRate: reference.discountRate }, reference].map(
      (model) => scoreAlways(model, care),
    );
    expect(found.reward).toBeCloseTo(expected.reward, 7);
    expect(found.use.map((use) => use[9].most)).toEqual(
      expected.use.map((use) => expect.closeTo(use[9].most, 6)),
    );
  }
});

it('reads the example in the docs, which name every field', () => {
  const docs = readFileSync(new URL('../../../docs/model-file.md', import.meta.url), 'utf8');
  const examples = [...docs.matchAll(/```json\n([^`]*)/g)].map(([, text]) =>
    parseModel(JSON.parse(text)),
  );
  expect(examples.length).toBeGreaterThan(0);
  const fields = [fileSchema1, fileSchema2].flatMap(({ entries }) => Object.keys(entries));
  expect(fields.filter((field) => !docs.includes(`\`${field}\``))).toEqual([]);
});
