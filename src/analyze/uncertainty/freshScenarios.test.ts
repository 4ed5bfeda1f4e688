import { expect, test } from 'vitest';
import { evaluate } from '../../evaluate/evaluate.ts';
import { updateRecipe } from '../../model/edits/whatIf.ts';
import { CHRONIC_CARE } from '../../model/examples/chronicCare.ts';
import { compileProblem, scenarioBlock } from '../../model/problem.ts';
import { range, sum } from '../../model/vectors.ts';
import { runTask, UNHURRIED } from '../../testing/analyses.ts';
import { oneGroupModel, staying } from '../../testing/oneGroup.ts';
import { hasUnseenScenarios, tryUnseenScenarios } from './freshScenarios.ts';

test('with equal noise on staying and leaving, a plan that just fits overruns half the time', async () => {
  const recipe = { kind: 'noise', nominal: staying(0.5), count: 3, seed: 1, noise: 0.4 };
  const outcomes = await tryUnseenScenarios(
    runTask,
    oneGroupModel({ recipe }),
    [[1], [1]],
    UNHURRIED,
  );
  expect(outcomes.byPeriod.map(({ chance }) => chance)).toEqual([0, expect.closeTo(0.5, 1)]);
  // At most 1.4 / (1.4 + 0.6) of the ten stay.
  expect(outcomes.overall.worst).toBeGreaterThan(1.8);
  expect(outcomes.overall.worst).toBeLessThan(2);
  expect(Math.abs(outcomes.mean - 45)).toBeLessThan(4 * outcomes.standardError);
});

test('the fresh scenarios are those that a higher count would add', async () => {
  const model = updateRecipe(CHRONIC_CARE, { count: 5 });
  const strategy = range(12).map(() => [0, 0, 1, 1, 0, 1]);
  const outcomes = await tryUnseenScenarios(runTask, model, strategy, { ...UNHURRIED, count: 500 });
  const added = scenarioBlock(compileProblem(updateRecipe(model, { count: 505 })), 5, 505);
  const { totals, capacityUse } = evaluate(added, strategy);
  expect(outcomes.mean).toBeCloseTo(sum(totals) / 500, 4);
  expect(outcomes.byPeriod.map(({ chance }) => chance)).toEqual(
    capacityUse.map((use) => use.scenariosOver / 500),
  );
  expect(outcomes.overall.worst).toBe(Math.max(...capacityUse.map((use) => use.most)) - 400);
  expect(outcomes.overall.chance).toBeGreaterThan(0);
});

test('each listed scenario tests a plan that was made without it', async () => {
  const model = oneGroupModel({ scenarios: [{ ...staying(0.4), weight: 3 }, staying(0.8)] });
  const outcomes = await tryUnseenScenarios(runTask, model, [[1], [0]], UNHURRIED);
  // Made for 0.8, the plan ends care and earns 30 + 4. Made for 0.4, it goes on: 30 + 24, 3 over.
  expect(outcomes.mean).toBeCloseTo(0.75 * 34 + 0.25 * 54, 9);
  expect(outcomes.overall).toEqual({ chance: 0.25, typical: 3, worst: 3 });
  expect(hasUnseenScenarios(model)).toBe(true);
  expect(hasUnseenScenarios(oneGroupModel({ scenarios: [staying(0.4)] }))).toBe(false);
});
