import { capacityLimit, FREE, rowOf, type Problem } from '../../model/problem.ts';
import type { Model, Strategy } from '../../model/types.ts';
import { filled, range, sum } from '../../model/vectors.ts';
import { advance, initialCohorts, peakUse, type Cohorts } from '../forward.ts';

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
  name: 'sickest first' | 'worst off first' | 'the priority order';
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
  if (descends && endsInDeath(model)) return { order, name: 'sickest first' };
  return { order, name: listed.length === 0 ? 'worst off first' : 'the priority order' };
}

function isEmpty({ stateCount }: Problem, cohorts: Cohorts, state: number): boolean {
  for (let cell = state; cell < cohorts.length; cell += stateCount)
    if (cohorts[cell] > 0) return false;
  return true;
}

interface Attempt {
  strategy: Strategy;
  /** The last in line among the groups that could not be withdrawn from a period that overflows. */
  blamed?: { state: number; period: number };
}

function serveInOrder(problem: Problem, order: number[], notBefore: number[]): Attempt {
  const { stateCount, neverWithdraw } = problem;
  const attempt: Attempt = { strategy: [] };
  let cohorts = initialCohorts(problem);
  for (let period = 0; period < problem.decisionCount; period++) {
    const forced = problem.forced.subarray(period * stateCount, (period + 1) * stateCount);
    const policy = Array.from(forced, (action) => Math.max(0, action));
    const fits = (): boolean =>
      peakUse(problem, cohorts, policy).use <= capacityLimit(problem.capacity[period]);
    const free = order.filter((state) => forced[state] === FREE);
    const kept = free.filter((state) => neverWithdraw && attempt.strategy[period - 1]?.[state]);
    for (const state of kept) policy[state] = 1;
    if (kept.length > 0 && !fits()) attempt.blamed ??= { state: kept[kept.length - 1], period };
    for (const state of free) {
      if (policy[state] === 1 || period < notBefore[state] || isEmpty(problem, cohorts, state))
        continue;
      policy[state] = 1;
      if (!fits()) policy[state] = 0;
    }
    attempt.strategy.push(policy);
    cohorts = advance(problem, cohorts, policy);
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
