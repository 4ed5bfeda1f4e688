import { evaluate } from '../../evaluate/evaluate.ts';
import { SimulatedRun, type RunOutcome } from '../../evaluate/simulation.ts';
import { strategyUnderRules, type Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import { startClock } from '../../solve/clock.ts';
import { initialCohorts } from '../forward.ts';
import { solveVariant } from '../variants/solveVariant.ts';
import { allowedPolicy, trimmed } from '../variants/trim.ts';

/** A re-solve with at most this many cells is proven; a larger one settles for a good plan. */
const PROVEN_CELLS = 18;

/** The problem from `period` on, starting from the actual counts, after the policy `previous`. */
function remainder(
  problem: Problem,
  period: number,
  people: number[],
  previous: number[],
): Problem {
  const { stateCount, neverWithdraw } = problem;
  return {
    ...problem,
    decisionCount: problem.decisionCount - period,
    initial: Float64Array.from(people),
    capacity: problem.capacity.slice(period),
    forced: problem.forced
      .slice(period * stateCount)
      .map((action, cell) => (neverWithdraw && previous[cell % stateCount] === 1 ? 1 : action)),
  };
}

/** The strategy with no care but what is forced. */
function leastCare(problem: Problem): Strategy {
  let previous: number[] = [];
  return strategyUnderRules(problem, () => 0).map(
    (policy, period) => (previous = allowedPolicy(problem, period, policy, previous).policy),
  );
}

/** Where no plan fits, it allows each period as much as the forced care alone takes. */
async function resolve(problem: Problem, last: Strategy, timeLimit: number): Promise<Strategy> {
  const prove = problem.stateCount * problem.decisionCount <= PROVEN_CELLS;
  const solution = await solveVariant({ problem, warmStart: last, prove, timeLimit });
  if (solution.strategy) return solution.strategy;
  const least = leastCare(problem);
  const { capacityUse } = evaluate(problem, least);
  const capacity = problem.capacity.map((limit, t) => Math.max(limit, capacityUse[t].most));
  const stretched = { problem: { ...problem, capacity }, warmStart: least, prove, timeLimit };
  return (await solveVariant(stretched)).strategy ?? least;
}

/** The first policy of `wanted`, less any groups that the actual counts leave no room for. */
function madeToFit(problem: Problem, wanted: number[]): number[] {
  const [ruled] = strategyUnderRules({ ...problem, decisionCount: 1 }, (_, state) => wanted[state]);
  const { policy, free } = allowedPolicy(problem, 0, ruled, []);
  return trimmed(problem, 0, initialCohorts(problem), policy, free) ?? leastCare(problem)[0];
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
  /** Periods in which it was behind time, and trimmed its last plan in place of a re-solve. */
  skipped: number;
}

/** One simulated run that solves again in each period, from the people who are really there. */
export async function rollingRun(input: RollingInput): Promise<RollingOutcome> {
  const { problem, timeLimit = Infinity } = input;
  const clock = startClock({ timeLimit });
  const run = new SimulatedRun(problem, input.seed, input.index);
  let plan = input.strategy;
  let policy: number[] = [];
  let skipped = 0;
  for (const period of range(problem.decisionCount)) {
    const rest = remainder(problem, period, run.people, policy);
    // Re-solves shorten as the horizon does, so the later ones need less of the time.
    const reserved = timeLimit * ((rest.decisionCount - 1) / problem.decisionCount) ** 2;
    const spare = timeLimit === Infinity ? Infinity : clock.secondsLeft() - reserved;
    if (spare > 0) plan = await resolve(rest, plan, spare);
    else skipped++;
    policy = madeToFit(rest, plan[0]);
    run.step(policy);
    plan = plan.slice(1);
  }
  return { ...run.outcome(), skipped };
}
