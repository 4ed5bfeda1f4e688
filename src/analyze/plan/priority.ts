import { capacityLimit, FREE, rowOf, type Problem } from '../../model/problem.ts';
import type { Model, Strategy } from '../../model/types.ts';
import { filled, range, sum } from '../../model/vectors.ts';

export function endsInDeath({ absorbingState }: Model): boolean {
  return /\b(death|dead|died|deceased)\b/i.test(absorbingState);
}

/** Per state, under regular care: the chance of dying or, where nobody dies, minus the reward. */
function sickness(model: Model, problem: Problem): number[] {
  const { stateCount, weights, transitions, rewards } = problem;
  const ofRow = endsInDeath(model)
    ? (row: number) => transitions[row * (stateCount + 1) + stateCount]
    : (row: number) => -rewards[row];
  return range(stateCount).map((state) => {
    // A recipe's draws would break the ties of its nominal model at random.
    const nominal = model.recipe?.nominal.regular;
    if (nominal)
      return endsInDeath(model) ? nominal.transitions[state][stateCount] : -nominal.rewards[state];
    return sum(
      weights.map((weight, scenario) => weight * ofRow(rowOf(problem, scenario, 0, state))),
    );
  });
}

export interface Priority {
  /** States, first served first. */
  order: number[];
  isSickestFirst: boolean;
}

/** The model's priority order. States that it leaves out follow, the sickest first. */
export function priorityOf(model: Model, problem: Problem): Priority {
  const sick = sickness(model, problem);
  const listed = (model.priority ?? []).map((name) => model.states.indexOf(name));
  const rest = range(model.states.length).filter((state) => !listed.includes(state));
  const order = [...listed, ...rest.sort((a, b) => sick[b] - sick[a])];
  const descends = order.every(
    (state, at) => at === 0 || sick[state] <= sick[order[at - 1]] + 1e-12,
  );
  return { order, isSickestFirst: descends && endsInDeath(model) };
}

function advance(
  problem: Problem,
  scenario: number,
  people: Float64Array,
  policy: number[],
): Float64Array {
  const { stateCount, transitions } = problem;
  const next = problem.arrivals.slice();
  policy.forEach((action, state) => {
    const first = rowOf(problem, scenario, action, state) * (stateCount + 1);
    for (let to = 0; to < stateCount; to++) next[to] += people[state] * transitions[first + to];
  });
  return next;
}

interface Attempt {
  strategy: Strategy;
  /** The last in line among the groups that could not be withdrawn from a period that overflows. */
  blamed?: { state: number; period: number };
}

function serveInOrder(problem: Problem, order: number[], notBefore: number[]): Attempt {
  const { stateCount, resourceUse, neverWithdraw } = problem;
  const attempt: Attempt = { strategy: [] };
  let cohorts = range(problem.scenarioCount).map(() => problem.initial);
  for (let period = 0; period < problem.decisionCount; period++) {
    const forced = problem.forced.subarray(period * stateCount);
    const limit = capacityLimit(problem.capacity[period]);
    const policy = filled(stateCount, 0);
    const used = new Float64Array(cohorts.length);
    const serve = (state: number): void => {
      policy[state] = 1;
      cohorts.forEach((people, at) => (used[at] += people[state] * resourceUse[state]));
    };
    const free = order.filter((state) => forced[state] === FREE);
    const kept = free.filter((state) => neverWithdraw && attempt.strategy[period - 1]?.[state]);
    [...order.filter((state) => forced[state] === 1), ...kept].forEach(serve);
    if (kept.length > 0 && used.some((use) => use > limit)) {
      attempt.blamed ??= { state: kept[kept.length - 1], period };
    }
    for (const state of free) {
      if (policy[state] === 1 || period < notBefore[state]) continue;
      const fits = cohorts.every(
        (people, at) => used[at] + people[state] * resourceUse[state] <= limit,
      );
      if (fits && cohorts.some((people) => people[state] > 0)) serve(state);
    }
    attempt.strategy.push(policy);
    cohorts = cohorts.map((people, scenario) => advance(problem, scenario, people, policy));
  }
  return attempt;
}

const MOST_ATTEMPTS = 60;

/**
 * Each period, after the rules, serves each group in turn if it fits whole in every scenario.
 * It does not look ahead, so a rule can still make it overflow later.
 */
export function priorityStrategy(problem: Problem, order: number[]): Strategy {
  const notBefore = filled(problem.stateCount, 0);
  if (problem.neverWithdraw) {
    problem.forced.forEach((action, cell) => {
      if (action === 0)
        notBefore[cell % problem.stateCount] = Math.floor(cell / problem.stateCount);
    });
  }
  for (let attempts = 1; ; attempts++) {
    const { strategy, blamed } = serveInOrder(problem, order, notBefore);
    if (!blamed || attempts === MOST_ATTEMPTS || notBefore[blamed.state] > blamed.period)
      return strategy;
    // A group that cannot be kept up joins only after the period that it overflows.
    notBefore[blamed.state] = blamed.period + 1;
  }
}
