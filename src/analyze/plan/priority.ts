import { chancesAt, createCells, earningsAt, movesOf } from '../../model/flow.ts';
import { centralNumbers, hasEffect, scenarioNumbers } from '../../model/numbers.ts';
import type { Problem } from '../../model/problem.ts';
import type { Line, Model, PriorityList } from '../../model/types.ts';
import { filled, range } from '../../model/vectors.ts';

export function endsInDeath({ absorbingState }: Model): boolean {
  return /\b(death|dead|died|deceased)\b/i.test(absorbingState);
}

/** Per state, at first and under the first care: the chance of dying or, where nobody dies, minus the worth. */
function sickness(model: Model, problem: Problem): number[] {
  const { stateCount, weights } = problem;
  const isFatal = endsInDeath(model);
  // A recipe's draws would break the ties of its estimates at random.
  if (model.recipe) {
    const { transitions, rewards } = centralNumbers(model).at(0).cares[0];
    return rewards.map((reward, state) => (isFatal ? transitions[state][stateCount] : -reward));
  }
  const { source, target } = movesOf(problem);
  const cells = createCells(problem);
  const sick = filled(stateCount, 0);
  weights.forEach((weight, scenario) => {
    if (isFatal) {
      const chances = chancesAt(problem, scenario, 0);
      target.forEach((to, move) => {
        if (to === stateCount) sick[source[move]] += weight * chances[move];
      });
    } else {
      earningsAt(problem, scenario, 0, cells);
      for (let state = 0; state < stateCount; state++) sick[state] -= weight * cells[state];
    }
  });
  return sick;
}

/** States, first served first. */
export interface Orders {
  sickest: number[];
  /** The model's priority order, with the states that it leaves out after it. Absent if it is no other. */
  own?: number[];
}

export function ordersOf(model: Model, problem: Problem): Orders {
  const sick = sickness(model, problem);
  const bySickness = (states: number[]): number[] =>
    states.toSorted((a, b) => (Math.abs(sick[b] - sick[a]) > 1e-12 ? sick[b] - sick[a] : 0));
  const listed = (model.priority ?? []).map((name) => model.states.indexOf(name));
  const rest = range(model.states.length).filter((state) => !listed.includes(state));
  const own = [...listed, ...bySickness(rest)];
  const sickest = bySickness(own);
  return sickest.every((state, at) => state === own[at]) ? { sickest } : { sickest, own };
}

/** Goes down the groups and gives each the most intensive care, then the next, as far as they fit. */
export function priorityList({ careCount, decisionCount }: Problem, order: number[]): PriorityList {
  const cares = range(careCount).slice(1).reverse();
  const lines = order.flatMap((state) => cares.map((care) => ({ state, care })));
  return range(decisionCount).map(() => lines);
}

/** Whether a line's care changes its group's chances or worth at all, in the first period. */
export function effectTest(model: Model): (line: Line) => boolean {
  const numbers = (model.scenarios ? scenarioNumbers(model, 0) : centralNumbers(model)).at(0);
  return ({ state, care }) => hasEffect(numbers, care, state);
}
