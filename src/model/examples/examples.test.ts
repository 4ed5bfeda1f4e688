import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { evaluate } from '../../evaluate/evaluate.ts';
import { parseModel } from '../parseModel.ts';
import { compileProblem, strategyUnderRules } from '../problem.ts';
import { withScenarios } from '../scenarios.ts';
import { modelFileSchema } from '../schema.ts';
import { EXAMPLES } from './catalogue.ts';
import { HIV_THERAPY } from './hivTherapy.ts';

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
    const everyone = scoreAlways(model, 1);
    expect(everyone.value).toBeGreaterThan(scoreAlways(model, 0).value);
    expect(everyone.feasible).toBe(false);
  });
});

it('gives heemod’s cost per life-year of 5,100.02', () => {
  const { costs, scenarios } = HIV_THERAPY;
  const priced = (care) => ({ ...scenarios[0][care], rewards: costs[care] });
  const costModel = withScenarios({ ...HIV_THERAPY, discountRate: costs.discountRate }, [
    { ...scenarios[0], regular: priced('regular'), special: priced('special') },
  ]);
  const extra = (model) => scoreAlways(model, 1).value - scoreAlways(model, 0).value;
  expect((extra(costModel) / extra(HIV_THERAPY)).toFixed(2)).toBe('5100.02');
});

it('reads the example in the docs', () => {
  const docs = readFileSync(new URL('../../../docs/model-file.md', import.meta.url), 'utf8');
  const model = parseModel(JSON.parse(/```json\n([^`]*)/.exec(docs)[1]));
  expect(model.states).toEqual(['Steady', 'Frail']);
  for (const field of Object.keys(modelFileSchema.entries)) expect(docs).toContain(`\`${field}\``);
});
