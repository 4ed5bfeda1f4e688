import { movesOf } from '../../model/flow.ts';
import type { Problem } from '../../model/problem.ts';
import { range } from '../../model/vectors.ts';

/** The multiplications in one pass through all scenarios. */
export function passWork(problem: Problem): number {
  const { scenarioCount, decisionCount, careCount } = problem;
  return scenarioCount * decisionCount * careCount * movesOf(problem).count;
}

/** At most so many of the items, from the first to the last. */
export function evenlyPicked<Item>(items: Item[], most: number): Item[] {
  if (items.length <= most) return items;
  return range(most).map((at) => items[Math.round((at * (items.length - 1)) / (most - 1 || 1))]);
}
