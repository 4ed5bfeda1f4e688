import { score } from '../evaluate/score.ts';
import { centralNumbers, scenariosOf, type PeriodNumbers } from '../model/numbers.ts';
import { compileProblem } from '../model/problem.ts';
import type { CarePlan, Model, Scenario } from '../model/types.ts';

/** What the editors need of every scenario, which is too slow for the page's thread. */
export const editorTasks = {
  meanNumbers: ({ model }: { model: Model }): PeriodNumbers => centralNumbers(model).at(0),
  drawScenarios: ({ model }: { model: Model }): Scenario[] => scenariosOf(model),
  planValue: ({ model, plan }: { model: Model; plan: CarePlan }): number =>
    score(compileProblem(model), plan).value,
};
