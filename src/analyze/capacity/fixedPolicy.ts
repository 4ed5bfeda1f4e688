import { evaluate } from '../../evaluate/evaluate.ts';
import { createPeople, movesOf } from '../../model/flow.ts';
import {
  capacityLimit,
  lowestCare,
  strategyUnderRules,
  type Problem,
} from '../../model/problem.ts';
import { filled, range } from '../../model/vectors.ts';
import { bestAllowed, boundWithoutCapacity } from '../../solve/backwardInduction.ts';
import { startClock, type Clock } from '../../solve/clock.ts';
import { isBetter } from '../../solve/tolerance.ts';
import type { Plan } from '../../solve/types.ts';
import { expectedIn } from '../variants/lookBack.ts';
import { capacityScales, rankByTrial, rankToFirstOrder, type Change } from './rankChanges.ts';

export interface FixedPlan extends Plan {
  /** The care of each state, wherever the rules allow it. */
  policy: number[];
}

export interface FixedPolicyResult {
  /** Null when no fixed policy was found to fit. */
  plan: FixedPlan | null;
  /** No fixed policy does better or, without a plan, none fits. */
  proven: boolean;
  /** No fixed policy earns more than this. */
  bound: number;
}

interface Constraint {
  resource: number;
  period: number;
  scenario: number;
}

interface Trial extends FixedPlan {
  /** How far it is from feasible; 0 when it is feasible. */
  excess: number;
  broken?: Constraint;
}

function tryPolicy(problem: Problem, policy: number[]): Trial {
  const strategy = strategyUnderRules(problem, (_, state) => policy[state]);
  const { value, use, breaches } = evaluate(problem, strategy);
  const trial: Trial = { policy, strategy, value, excess: breaches.length };
  const scales = capacityScales(problem);
  use.forEach((byPeriod, resource) => {
    const profile = problem.capacity[resource];
    byPeriod.forEach(({ most, scenariosOver, limitingScenario: scenario }, period) => {
      if (scenariosOver === 0) return;
      trial.excess += (most - profile[period]) / scales[resource];
      trial.broken ??= { resource, period, scenario };
    });
  });
  return trial;
}

function improvesOn(trial: Trial, than: Trial): boolean {
  if (trial.excess !== than.excess) return trial.excess < than.excess;
  return isBetter(trial.value, than.value);
}

/** Multiplications that a pass over the changes may take whatever the time limit. */
const QUICK_PASS = 2e8;

/** Adds care by its rate of gain, then changes and swaps it while that helps. */
function searchLocally(problem: Problem, clock: Clock): Trial {
  const { scenarioCount, decisionCount, stateCount, careCount } = problem;
  const isQuick =
    scenarioCount * decisionCount * movesOf(problem).count * stateCount * (careCount - 1) <=
    QUICK_PASS;
  const changes = isQuick ? rankByTrial(problem) : rankToFirstOrder(problem);
  let best = tryPolicy(problem, filled(stateCount, 0));
  const attempt = (...made: Change[]): boolean => {
    const trial = tryPolicy(
      problem,
      made.reduce((policy, change) => policy.with(...change), best.policy),
    );
    if (improvesOn(trial, best)) best = trial;
    return best === trial;
  };
  // There may be no time to try each change, so the leading ones go in by halves.
  for (let first = 0, count = changes.length; !isQuick && count > 1;) {
    count = Math.ceil(count / 2);
    if (attempt(...changes.slice(first, first + count).toReversed())) first += count;
  }
  const isMade = ([state, care]: Change): boolean => best.policy[state] === care;
  for (let before: Trial | undefined; before !== best;) {
    before = best;
    for (const change of changes) {
      if (!isQuick && clock.isUp()) return best;
      attempt(isMade(change) ? [change[0], 0] : change);
    }
    for (const leaving of changes.toReversed()) {
      for (const joining of changes) {
        if (clock.isUp()) return best;
        if (isMade(leaving) && !isMade(joining)) attempt([leaving[0], 0], joining);
      }
    }
  }
  return best;
}

/** The problem that is left once the first states have the cares of `decided`. */
function narrowed(problem: Problem, decided: number[]): Problem {
  const allowed = problem.allowed.map((bits, cell) => {
    const state = cell % problem.stateCount;
    return state < decided.length ? bits & (1 << decided[state]) || 1 << lowestCare(bits) : bits;
  });
  return { ...problem, allowed };
}

/** It is broken even if each state takes, in each period, whatever allowed care eases it most. */
function mustBreak(problem: Problem, { resource, period, scenario }: Constraint): boolean {
  const easiest = bestAllowed(problem);
  const relief = createPeople(problem);
  easiest(
    period,
    problem.use[resource].map((use) => -use),
    relief,
  );
  const least = -expectedIn(problem, scenario, period, relief, easiest);
  return least * (1 - 1e-11) > capacityLimit(problem.capacity[resource][period]);
}

/** Up to this many policies, the proof is quick enough to finish whatever the time limit. */
const ALWAYS_PROVEN = 64;
const MOST_WATCHED = 24;

/**
 * The best policy that stays the same in every period, giving way to the rules in their cells.
 * A local search finds a good one, then branch and bound over the states tries to prove it.
 */
export function bestFixedPolicy(problem: Problem, timeLimit = 1): FixedPolicyResult {
  const { stateCount, careCount } = problem;
  const isSmall = careCount ** stateCount <= ALWAYS_PROVEN;
  const clock = startClock({ timeLimit: isSmall ? Infinity : timeLimit });
  let best = searchLocally(problem, isSmall ? startClock({ timeLimit: 0 }) : clock);
  /** The constraints that the latest policies broke, which tend to rule out the next ones. */
  let watched: Constraint[] = [];

  const exhaust = (decided: number[]): boolean => {
    if (clock.isUp()) return false;
    const rest = narrowed(problem, decided);
    if (watched.some((constraint) => mustBreak(rest, constraint))) return true;
    if (decided.length === stateCount) {
      const trial = tryPolicy(problem, decided);
      if (improvesOn(trial, best)) best = trial;
      if (trial.broken) watched = [trial.broken, ...watched].slice(0, MOST_WATCHED);
      return true;
    }
    // A bound costs as much as trying the last few policies does.
    const isWorthBounding = best.excess === 0 && decided.length < stateCount - 2;
    if (isWorthBounding && boundWithoutCapacity(rest) <= best.value) return true;
    return range(careCount).every((care) => exhaust([...decided, care]));
  };
  const proven = exhaust([]);
  const { policy, strategy, value } = best;
  const bound = proven ? value : boundWithoutCapacity(problem);
  return { plan: best.excess === 0 ? { policy, strategy, value } : null, proven, bound };
}

export function fixedPolicy(input: { problem: Problem; timeLimit: number }): FixedPolicyResult {
  return bestFixedPolicy(input.problem, input.timeLimit);
}
