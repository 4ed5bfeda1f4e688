import { createVectors, followCohort } from '../../evaluate/cohort.ts';
import { baselinePlan } from '../../evaluate/evaluate.ts';
import { drawnParameters } from '../../model/expand/variants.ts';
import { movesOf, useOf } from '../../model/flow.ts';
import { compileDraws, pickScenarios, type Problem } from '../../model/problem.ts';
import type { CarePlan, Model } from '../../model/types.ts';
import { normalized, range } from '../../model/vectors.ts';
import { startClock } from '../../solve/clock.ts';
import { chunks, inParallel, timeLimitOf, type AnalysisOptions } from '../analysis.ts';
import { hasNoise } from '../decision/noise.ts';
import type { RunTask } from '../runTask.ts';
import { replan } from '../variants/replan.ts';
import { OutcomeTally, type Outcome, type Outcomes } from './outcomes.ts';

const FRESH_SCENARIOS = 2000;
const FOLDS = 10;
/** Scenarios × moves × periods in one task. */
const TASK_SIZE = 200_000;

function outcomesIn(problem: Problem, scenarios: number[], plan: CarePlan): Outcome[] {
  const baseline = baselinePlan(problem);
  const vectors = createVectors(problem);
  return scenarios.map((scenario) => {
    const use = problem.capacity.map((): number[] => []);
    const onPeriod = (_period: number, _people: Float64Array, served: Float64Array): void =>
      use.forEach((row, resource) => row.push(useOf(problem, resource, served)));
    const { total } = followCohort(problem, scenario, plan, { onPeriod }, vectors);
    return { gain: total - followCohort(problem, scenario, baseline, {}, vectors).total, use };
  });
}

export function freshOutcomes(input: {
  model: Model;
  plan: CarePlan;
  first: number;
  count: number;
}): Outcome[] {
  const { model, plan, first, count } = input;
  return outcomesIn(compileDraws(model, first, count), range(count), plan);
}

/** What a plan made without these scenarios does in them. Nothing if that plan was not finished. */
export async function heldOutOutcomes(input: {
  problem: Problem;
  plan: CarePlan;
  heldOut: number[];
  timeLimit: number;
}): Promise<Outcome[]> {
  const { problem, plan, heldOut, timeLimit } = input;
  const left = new Set(heldOut);
  const seen = pickScenarios(
    problem,
    range(problem.scenarioCount).filter((at) => !left.has(at)),
  );
  if (seen.weights.every((weight) => weight === 0)) return [];
  const weights = Float64Array.from(normalized([...seen.weights]));
  // Starting from the plan itself would let it see the scenarios that are held out.
  const refitted = await replan({ ...seen, weights }, { kind: plan.kind }, timeLimit);
  if (!refitted?.isFinished) return [];
  return outcomesIn(problem, heldOut, refitted.plan).map((outcome, at) => ({
    ...outcome,
    weight: problem.weights[heldOut[at]],
  }));
}

function weightyCount({ scenarios = [] }: Model): number {
  return scenarios.filter(({ weight }) => weight > 0).length;
}

/** A single listed scenario leaves nothing to test on, and nor does a recipe that draws nothing. */
export function hasUnseenScenarios(model: Model): boolean {
  return hasNoise(model) || drawnParameters(model).length > 0 || weightyCount(model) > 1;
}

/** Listed scenarios differ too much for some of them to stand for all. */
export function hasUntried(model: Model, { count }: Outcomes): boolean {
  return count < weightyCount(model);
}

/**
 * Tries the plan on further draws from the model's recipe. Listed scenarios have no recipe, so
 * each tenth of them in turn is left out, and tests a plan that was made without it.
 */
export async function tryUnseenScenarios(
  runTask: RunTask<{
    freshOutcomes: typeof freshOutcomes;
    heldOutOutcomes: typeof heldOutOutcomes;
  }>,
  { model, problem, plan }: { model: Model; problem: Problem; plan: CarePlan },
  options: AnalysisOptions<Outcomes> & { count?: number } = {},
): Promise<Outcomes> {
  const { count = FRESH_SCENARIOS, signal } = options;
  const fitted = problem.scenarioCount;
  const blocks = model.recipe
    ? chunks(
        range(fitted + count).slice(fitted),
        Math.ceil(TASK_SIZE / (movesOf(problem).count * model.periods)),
      )
    : range(Math.min(FOLDS, fitted)).map((fold) =>
        range(fitted).filter((at) => at % FOLDS === fold),
      );
  const tally = new OutcomeTally(problem);
  let done = 0;
  const clock = startClock({ timeLimit: timeLimitOf(options, 10) });
  await inParallel(blocks, clock, options, async (block) => {
    const outcomes = await (model.recipe
      ? runTask('freshOutcomes', { model, plan, first: block[0], count: block.length }, { signal })
      : runTask(
          'heldOutOutcomes',
          { problem, plan, heldOut: block, timeLimit: clock.secondsLeft() },
          { signal },
        ));
    for (const outcome of outcomes) tally.add(outcome);
    done++;
    options.onProgress?.(tally.outcomes, done / blocks.length);
  });
  return tally.outcomes;
}
