import { followCohort } from '../../evaluate/cohort.ts';
import { capacityProfile, compileProblem } from '../../model/problem.ts';
import { drawScenario, scenarioCount, scenariosOf, withScenarios } from '../../model/scenarios.ts';
import type { Model, Scenario, Strategy } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import { startClock } from '../../solve/clock.ts';
import { timeLimitOf, chunks, inParallel, type AnalysisOptions } from '../analysis.ts';
import type { RunTask } from '../runTask.ts';
import { solveVariant } from '../variants/solveVariant.ts';
import { OutcomeTally, type Outcomes, type WeightedOutcome } from './outcomes.ts';

const FRESH_SCENARIOS = 2000;
const FOLDS = 10;
/** Scenarios × states² × periods in one task. */
const TASK_SIZE = 200_000;

function tryOn(model: Model, scenarios: Scenario[], strategy: Strategy): WeightedOutcome[] {
  const problem = compileProblem(withScenarios(model, scenarios));
  return scenarios.map(({ weight }, scenario) => {
    const { total, capacityUse } = followCohort(problem, scenario, strategy);
    return { total, capacityUse: [...capacityUse], weight };
  });
}

interface UnseenInput {
  model: Model;
  strategy: Strategy;
  /** Scenarios past a recipe's count, or listed scenarios to leave out. */
  indices: number[];
  timeLimit: number;
}

export async function unseenOutcomes(input: UnseenInput): Promise<WeightedOutcome[]> {
  const { model, strategy, indices, timeLimit } = input;
  const { recipe } = model;
  if (recipe)
    return tryOn(
      model,
      indices.map((index) => drawScenario(recipe, index)),
      strategy,
    );
  const listed = scenariosOf(model);
  const left = new Set(indices);
  const seen = listed.filter((_, index) => !left.has(index));
  if (seen.every(({ weight }) => weight === 0)) return [];
  const problem = compileProblem(withScenarios(model, seen));
  const refitted = await solveVariant({ problem, warmStart: strategy, timeLimit });
  return tryOn(
    model,
    indices.map((index) => listed[index]),
    refitted.strategy ?? strategy,
  );
}

/** A single listed scenario leaves nothing to test on. */
export function hasUnseenScenarios(model: Model): boolean {
  return (
    model.recipe !== undefined || model.scenarios.filter(({ weight }) => weight > 0).length > 1
  );
}

/**
 * Tries the plan on further draws from the model's recipe. Listed scenarios have no recipe, so
 * each tenth of them in turn is left out, and tests a plan that was made without it.
 */
export async function tryUnseenScenarios(
  runTask: RunTask<{ unseenOutcomes: typeof unseenOutcomes }>,
  model: Model,
  strategy: Strategy,
  options: AnalysisOptions<Outcomes> & { count?: number } = {},
): Promise<Outcomes> {
  const { count = FRESH_SCENARIOS, signal } = options;
  const fitted = scenarioCount(model);
  const perTask = Math.ceil(TASK_SIZE / (model.states.length ** 2 * model.periods));
  const blocks = model.recipe
    ? chunks(
        range(count).map((draw) => fitted + draw),
        perTask,
      )
    : range(Math.min(FOLDS, fitted)).map((fold) =>
        range(fitted).filter((at) => at % FOLDS === fold),
      );
  const tally = new OutcomeTally(Float64Array.from(capacityProfile(model)));
  let done = 0;
  const clock = startClock({ timeLimit: timeLimitOf(options, 10) });
  await inParallel(blocks, clock, options, async (indices, fairShare) => {
    const input = { model, strategy, indices, timeLimit: fairShare / 3 };
    for (const outcome of await runTask('unseenOutcomes', input, { signal })) tally.add(outcome);
    options.onProgress?.(tally.outcomes, ++done / blocks.length);
  });
  return tally.outcomes;
}
