import { evaluate } from '../../evaluate/evaluate.ts';
import {
  capacityLimit,
  FREE,
  rowOf,
  singleScenario,
  strategyUnderRules,
} from '../../model/problem.ts';
import type { Problem } from '../../model/problem.ts';
import { filled, range, sum } from '../../model/vectors.ts';
import type { Plan } from '../../solve/types.ts';
import { induceBackward } from '../../solve/backwardInduction.ts';
import { startClock, type Clock } from '../../solve/clock.ts';
import { isBetter } from '../../solve/tolerance.ts';

export interface FixedPlan extends Plan {
  /** The care of each state in every cell that the rules leave free. */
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

interface Trial extends FixedPlan {
  /** How far it is from feasible; 0 when it is feasible. */
  excess: number;
  peakUse: number;
}

function tryPolicy(problem: Problem, policy: number[]): Trial {
  const strategy = strategyUnderRules(problem, (_, state) => policy[state]);
  const { value, capacityUse, breaches } = evaluate(problem, strategy);
  const overruns = capacityUse.map(({ most, scenariosOver }, period) =>
    scenariosOver > 0 ? most - problem.capacity[period] : 0,
  );
  const peakUse = Math.max(...capacityUse.map((use) => use.most));
  return { policy, strategy, value, peakUse, excess: sum(overruns) + breaches.length };
}

function improvesOn(trial: Trial, than: Trial): boolean {
  if (trial.excess !== than.excess) return trial.excess < than.excess;
  return isBetter(trial.value, than.value);
}

function flipped(policy: number[], states: number[]): number[] {
  return policy.map((action, state) => (states.includes(state) ? 1 - action : action));
}

/** The states, from the most gain per place to the least. */
function rankStates(problem: Problem): number[] {
  const nobody = tryPolicy(problem, filled(problem.stateCount, 0));
  const gainPerPlace = range(problem.stateCount).map((state) => {
    const alone = tryPolicy(problem, flipped(nobody.policy, [state]));
    return (alone.value - nobody.value) / Math.max(alone.peakUse - nobody.peakUse, 1e-9);
  });
  return range(problem.stateCount).sort((a, b) => gainPerPlace[b] - gainPerPlace[a]);
}

/** Multiplications that a pass over the states may take whatever the time limit. */
const QUICK_PASS = 2e8;

/** Adds states by gain per place, then flips and swaps them while that helps. */
function searchLocally(problem: Problem, clock: Clock): Trial {
  const { scenarioCount, decisionCount, stateCount } = problem;
  const isQuick = scenarioCount * decisionCount * stateCount ** 3 <= QUICK_PASS;
  const order = rankStates(isQuick ? problem : singleScenario(problem, 0));
  let best = tryPolicy(problem, filled(stateCount, 0));
  const attempt = (...states: number[]): void => {
    const trial = tryPolicy(problem, flipped(best.policy, states));
    if (improvesOn(trial, best)) best = trial;
  };
  for (let before: Trial | undefined; before !== best;) {
    before = best;
    for (const state of order) {
      if (!isQuick && clock.isUp()) return best;
      attempt(state);
    }
    for (const leaving of order.toReversed()) {
      for (const joining of order) {
        if (clock.isUp()) return best;
        if (best.policy[leaving] === 1 && best.policy[joining] === 0) attempt(leaving, joining);
      }
    }
  }
  return best;
}

function actionIn(problem: Problem, partial: number[], period: number, state: number): number {
  const forced = problem.forced[period * problem.stateCount + state];
  return forced === FREE ? partial[state] : forced;
}

/** Follows the fewest people that each state can hold, whatever the undecided states get. */
function mustOverflow(problem: Problem, partial: number[], scenario: number): boolean {
  const { stateCount, transitions } = problem;
  let people = problem.initial;
  for (let period = 0; period < problem.decisionCount; period++) {
    const next = problem.arrivals.slice();
    let use = 0;
    for (let state = 0; state < stateCount; state++) {
      const action = actionIn(problem, partial, period, state);
      if (action === 1) use += people[state] * problem.resourceUse[state];
      const first = rowOf(problem, scenario, action === 1 ? 1 : 0, state) * (stateCount + 1);
      const second = rowOf(problem, scenario, action === 0 ? 0 : 1, state) * (stateCount + 1);
      for (let to = 0; to < stateCount; to++) {
        next[to] += people[state] * Math.min(transitions[first + to], transitions[second + to]);
      }
    }
    if (use > capacityLimit(problem.capacity[period])) return true;
    people = next;
  }
  return false;
}

/** The value if the undecided states could take their better care in every period and scenario. */
function valueBound(problem: Problem, partial: number[]): number {
  const totals = range(problem.scenarioCount).map((scenario) =>
    induceBackward(problem, scenario, (period, state, regular, special) => {
      const action = actionIn(problem, partial, period, state);
      return action === FREE ? Math.max(regular, special) : action === 1 ? special : regular;
    }),
  );
  return sum(totals.map((total, scenario) => total * problem.weights[scenario]));
}

/** Up to this many states, the proof is quick enough to finish whatever the time limit. */
const ALWAYS_PROVEN = 6;

/**
 * The best policy that stays the same in every period, giving way to the rules in their cells.
 * A local search finds a good one, then branch and bound over the states tries to prove it.
 */
export function bestFixedPolicy(problem: Problem, timeLimit = 1): FixedPolicyResult {
  const isSmall = problem.stateCount <= ALWAYS_PROVEN;
  const clock = startClock({ timeLimit: isSmall ? Infinity : timeLimit });
  const scenarios = range(problem.scenarioCount);
  const partial = filled(problem.stateCount, FREE);
  let best = searchLocally(problem, isSmall ? startClock({ timeLimit: 0 }) : clock);

  const exhaust = (state: number): boolean => {
    if (clock.isUp()) return false;
    if (scenarios.some((scenario) => mustOverflow(problem, partial, scenario))) return true;
    if (state === problem.stateCount) {
      const trial = tryPolicy(problem, [...partial]);
      if (improvesOn(trial, best)) best = trial;
      return true;
    }
    // A bound costs as much as trying the last few policies does.
    const isWorthBounding = best.excess === 0 && state < problem.stateCount - 2;
    if (isWorthBounding && valueBound(problem, partial) <= best.value) return true;
    const finished = [0, 1].every((action) => {
      partial[state] = action;
      return exhaust(state + 1);
    });
    partial[state] = FREE;
    return finished;
  };
  const proven = exhaust(0);
  const { policy, strategy, value } = best;
  const bound = proven ? value : valueBound(problem, partial);
  return { plan: best.excess === 0 ? { policy, strategy, value } : null, proven, bound };
}

export function fixedPolicy(input: { problem: Problem; timeLimit: number }): FixedPolicyResult {
  return bestFixedPolicy(input.problem, input.timeLimit);
}
