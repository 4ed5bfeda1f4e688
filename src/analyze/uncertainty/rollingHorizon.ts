import { evaluate } from '../../evaluate/evaluate.ts';
import { SimulatedRun, type RunOutcome } from '../../evaluate/simulation.ts';
import { laterPeriods, type Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import { startClock } from '../../solve/clock.ts';
import { impliedRules } from '../../solve/impliedRules.ts';
import { initialCohorts } from '../variants/cohorts.ts';
import { solveVariant } from '../variants/solveVariant.ts';
import { choicesIn, nearestChoice, trimmed } from '../variants/trim.ts';

/** A re-solve with at most this many yes-or-no choices is proven; a larger one settles for a good plan. */
const PROVEN_CHOICES = 18;

/** The problem from `period` on, starting from the actual counts, after the policy `previous`. */
function remainder(
  problem: Problem,
  period: number,
  people: number[],
  previous?: number[],
): Problem {
  const rest = laterPeriods(problem, period, people);
  if (!previous || !problem.neverWithdraw) return rest;
  const noLessThan = (care: number): number => -(1 << care);
  return {
    ...rest,
    allowed: rest.allowed.map(
      (bits, cell) => bits & noLessThan(previous[cell % problem.stateCount]),
    ),
  };
}

/** The strategy with no care but what is forced. */
function leastCare(problem: Problem): Strategy {
  const open = impliedRules(problem);
  let previous: number[] | undefined;
  return range(problem.decisionCount).map(
    (period) => (previous = choicesIn(problem, open, period, previous).map(([first]) => first)),
  );
}

/** Where no plan fits, it allows each period as much as the forced care alone takes. */
async function resolve(problem: Problem, last: Strategy, timeLimit: number): Promise<Strategy> {
  const prove =
    problem.stateCount * problem.decisionCount * Math.log2(problem.careCount) <= PROVEN_CHOICES;
  const solution = await solveVariant({ problem, warmStart: last, prove, timeLimit });
  if (solution.strategy) return solution.strategy;
  const least = leastCare(problem);
  const { use } = evaluate(problem, least);
  const capacity = problem.capacity.map((profile, resource) =>
    profile.map((limit, period) => Math.max(limit, use[resource][period].most)),
  );
  const stretched = { problem: { ...problem, capacity }, warmStart: least, prove, timeLimit };
  return (await solveVariant(stretched)).strategy ?? least;
}

/** `wanted`, less any care that the actual counts leave no room for. */
function madeToFit(problem: Problem, wanted: number[]): number[] {
  const choices = choicesIn(problem, impliedRules(problem), 0);
  const policy = nearestChoice(wanted, choices);
  const counts = initialCohorts(problem).slice(0, 1);
  return trimmed(problem, 0, counts, policy, choices) ?? choices.map(([first]) => first);
}

export interface RollingInput {
  problem: Problem;
  /** The committed plan, from which the first re-solve starts. */
  strategy: Strategy;
  seed: number;
  index: number;
  timeLimit?: number;
}

export interface RollingOutcome extends RunOutcome {
  /** Reviews at which it was behind time, and trimmed its last plan in place of a re-solve. */
  skipped: number;
}

/** One simulated run that solves again at each review, from the people who are really there. */
export async function rollingRun(input: RollingInput): Promise<RollingOutcome> {
  const { problem, timeLimit = Infinity } = input;
  const clock = startClock({ timeLimit });
  const run = new SimulatedRun(problem, input.seed, input.index);
  let plan = input.strategy;
  let policy: number[] | undefined;
  let skipped = 0;
  for (const period of range(problem.decisionCount)) {
    if (!policy || problem.reviews[period]) {
      const rest = remainder(problem, period, run.people, policy);
      // Re-solves shorten as the horizon does, so the later ones need less of the time.
      const reserved = timeLimit * ((rest.decisionCount - 1) / problem.decisionCount) ** 2;
      const spare = timeLimit === Infinity ? Infinity : clock.secondsLeft() - reserved;
      if (spare > 0) plan = await resolve(rest, plan, spare);
      else skipped++;
      policy = madeToFit(rest, plan[0]);
    }
    run.step(policy);
    plan = plan.slice(1);
  }
  return { ...run.outcome(), skipped };
}
