import type { Problem } from '../../model/problem.ts';
import { normalized, range, sum } from '../../model/vectors.ts';
import { roundStep } from '../../model/roundStep.ts';

const BINS = 24;

export interface Bin {
  from: number;
  to: number;
  /** The weight of the scenarios whose total is at least `from` and less than `to`. */
  share: number;
}

/** How a plan's total varies over the scenarios that have weight. */
export interface Spread {
  worstScenario: number;
  bestScenario: number;
  /** The 5th and 95th percentiles. */
  low: number;
  high: number;
  bins: Bin[];
}

export function spreadOf(totals: Float64Array, weights: Float64Array): Spread {
  const rising = range(totals.length)
    .filter((scenario) => weights[scenario] > 0)
    .sort((a, b) => totals[a] - totals[b]);
  const [worstScenario, bestScenario] = [rising[0], rising[rising.length - 1]];
  const percentile = (share: number): number => {
    let below = 0;
    return totals[rising.find((at) => (below += weights[at]) >= share - 1e-12) ?? bestScenario];
  };
  const [least, most] = [totals[worstScenario], totals[bestScenario]];
  const width = roundStep(Math.max((most - least) / BINS, Math.abs(most) * 1e-6));
  const binOf = (total: number): number => Math.floor(total / width);
  const bins = range(binOf(most) - binOf(least) + 1).map((offset) => {
    const bin = binOf(least) + offset;
    const inside = rising.filter((scenario) => binOf(totals[scenario]) === bin);
    return {
      from: bin * width,
      to: (bin + 1) * width,
      share: sum(inside.map((at) => weights[at])),
    };
  });
  return { worstScenario, bestScenario, low: percentile(0.05), high: percentile(0.95), bins };
}

/** The bins of a figure that is known for some scenarios only. */
export function binsOver<Item>(
  { weights }: Problem,
  items: Map<number, Item>,
  figure: (item: Item, scenario: number) => number,
): Bin[] {
  const figures = Float64Array.from(items, ([scenario, item]) => figure(item, scenario));
  const shares = normalized([...items.keys()].map((scenario) => weights[scenario]));
  return spreadOf(figures, Float64Array.from(shares)).bins;
}
