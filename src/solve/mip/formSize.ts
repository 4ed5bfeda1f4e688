import { chancesAt } from '../../model/flow.ts';
import { InputError } from '../../model/inputError.ts';
import { printedCount } from '../../model/limits.ts';
import type { Problem } from '../../model/problem.ts';

/** Throws an InputError if the plain form has more than about `limit` nonzero coefficients. */
export function checkFormSize(problem: Problem, limit: number, purpose: string): void {
  const { scenarioCount, stateCount, careCount, resourceCount, decisionCount, stageOf } = problem;
  const perState = 3 * careCount + (careCount - 1) * resourceCount + careCount - 2;
  const movesByStage = new Map<number, number>();
  let coefficients = decisionCount * scenarioCount * (perState * stateCount + 2);
  stageOf.forEach((stage, period) => {
    let moves = movesByStage.get(stage) ?? 0;
    for (let scenario = 0; scenario < scenarioCount && !movesByStage.has(stage); scenario++) {
      for (const chance of chancesAt(problem, scenario, period)) if (chance > 0) moves++;
    }
    movesByStage.set(stage, moves);
    coefficients += moves;
  });
  if (coefficients <= limit) return;
  throw new InputError(
    `This model is too large ${purpose}: its MIP has ${printedCount(coefficients)} coefficients and ` +
      `the limit is ${printedCount(limit)}. Use fewer scenarios or periods, or the default solver.`,
  );
}
