import { expandsAlike } from '../expand/expand.ts';
import { backUp, createCells, createPeople } from '../flow.ts';
import { fill, match } from '../formula/templates.ts';
import { emptyCare } from '../inheritance.ts';
import { LIMITS } from '../limits.ts';
import { ModelError } from '../place.ts';
import { compileProblem, type Problem } from '../problem.ts';
import { someScenarios } from '../scenarios.ts';
import { periodYears } from '../time.ts';
import type { Model } from '../types.ts';
import { filled } from '../vectors.ts';
import { setEverywhere } from './effects.ts';
import { removeParameter, updateParameter } from './parameters.ts';
import { mapLayers } from './places.ts';
import { findParameter, usageOf } from './usage.ts';
import { updateRecipe } from './whatIf.ts';

/** Final rewards that are multiples of this parameter are worked out again after every edit. */
const SHARE = 'laterYears';
const TEMPLATE = 'worth * share';
const MOST_YEARS = 100;
const MOST_SCENARIOS = 8;

/** The first care alone, for as long after the plan as its formulas give possible numbers. */
function prolonged(model: Model, periods: number): Problem {
  const {
    recipe: _recipe,
    willingnessToPay: _price,
    ...central
  } = someScenarios(model, MOST_SCENARIOS);
  const alone = mapLayers(central, ({ estimates }) => {
    const { transitions, rewards, moveRewards } = estimates.cares[0];
    const cares = [{ ...emptyCare(), transitions, rewards, moveRewards }];
    return { estimates: { cares, finalRewards: [], arrivals: [] } };
  });
  try {
    return compileProblem({
      ...alone,
      cares: model.cares.slice(0, 1),
      periods,
      resources: [],
      rules: [],
      absorbingReward: 0,
    });
  } catch (error) {
    const failed = error instanceof ModelError ? error.occasion.period : undefined;
    if (failed === undefined || failed < model.periods - 1 || failed + 1 >= periods) throw error;
    return prolonged(model, failed + 1);
  }
}

/** By state: what one person still earns from the last period on, under the first care. */
export function remainingWorth(model: Model): number[] {
  const later = Math.min(LIMITS.periods, Math.ceil(MOST_YEARS / (periodYears(model) ?? 0)));
  const problem = prolonged(model, model.periods + later);
  const end = model.periods - 1;
  const mean = filled(model.states.length, 0);
  problem.weights.forEach((weight, scenario) => {
    const [worth, cells] = [createPeople(problem), createCells(problem)];
    for (let period = problem.decisionCount - 1; period >= end; period--) {
      worth.set(backUp(problem, scenario, period, worth, cells));
    }
    mean.forEach(
      (_, state) => (mean[state] += (weight * worth[state]) / (problem.discounts[end] || 1)),
    );
  });
  return mean;
}

function multiples({ estimates, states }: Model): (number | undefined)[] {
  return states.map((_, state) => {
    const { worth, share } = match(TEMPLATE, estimates.finalRewards[state] ?? 0) ?? {};
    return share === SHARE && typeof worth === 'number' ? worth : undefined;
  });
}

export function countsLaterYears(model: Model): boolean {
  return !!findParameter(model, SHARE) && multiples(model).every((worth) => worth !== undefined);
}

function withFinalRewards(model: Model, values: (number | string | undefined)[]): Model {
  const changes = values.map((value, state) => ({
    place: { field: 'finalRewards' as const, care: 0, state },
    value,
  }));
  return setEverywhere(model, changes);
}

function revalued(model: Model): Model {
  const worths = remainingWorth(model).map((worth) => Number(worth.toPrecision(6)));
  return withFinalRewards(
    model,
    worths.map((worth) => fill(TEMPLATE, { worth, share: SHARE })),
  );
}

/** What each group is worth when the plan ends. `mean` is one more period, and needs a recipe. */
export type Ending = 'nothing' | 'mean' | 'later years' | 'given';

export function endingOf(model: Model, finalRewards: readonly number[]): Ending {
  if (model.recipe?.finalRewards === 'mean') return 'mean';
  if (countsLaterYears(model)) return 'later years';
  return finalRewards.some(Boolean) ? 'given' : 'nothing';
}

export function setEnding(model: Model, ending: Exclude<Ending, 'given'>): Model {
  const ruled = updateRecipe(model, { finalRewards: ending === 'mean' ? 'mean' : 'nominal' });
  if (ending === 'later years') {
    const label = 'Share of the later years that counts';
    return revalued(
      findParameter(model, SHARE) ? ruled : updateParameter(ruled, SHARE, { value: 1, label }),
    );
  }
  const cleared = withFinalRewards(
    ruled,
    model.states.map(() => undefined),
  );
  return countsLaterYears(model) && !usageOf(cleared, SHARE)
    ? removeParameter(cleared, SHARE)
    : cleared;
}

/** No formula can sum a lifetime, so every edit passes through here to keep that sum true. */
export function withLaterYearsKept(before: Model, after: Model): Model {
  if (expandsAlike(before, after) && before.units?.period === after.units?.period) return after;
  return countsLaterYears(after) ? revalued(after) : after;
}
