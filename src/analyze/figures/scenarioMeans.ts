import type { Problem } from '../../model/problem.ts';
import { range, sum } from '../../model/vectors.ts';

/** The scenarios that count towards a mean, heaviest first, so that an early estimate is good. */
export function weightyScenarios({ weights }: Problem): number[] {
  return range(weights.length)
    .filter((scenario) => weights[scenario] > 0)
    .sort((a, b) => weights[b] - weights[a]);
}

/** The weighted mean over the scenarios worked out so far. */
export function meanOver<Item>(
  { weights }: Problem,
  items: Map<number, Item>,
  figure: (item: Item, scenario: number) => number,
): number {
  const entries = [...items];
  const total = sum(entries.map(([scenario, item]) => weights[scenario] * figure(item, scenario)));
  return total / sum(entries.map(([scenario]) => weights[scenario]));
}

/** The weighted mean over every scenario. One without weight is not asked, so may be unbounded. */
export function meanOverAll(problem: Problem, figure: (scenario: number) => number): number {
  return sum(weightyScenarios(problem).map((at) => problem.weights[at] * figure(at)));
}
