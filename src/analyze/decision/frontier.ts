import { isBetter } from '../../solve/tolerance.ts';

export interface CostAndReward {
  cost: number;
  reward: number;
}

export interface Ranked<Option> {
  option: Option;
  /**
   * `dominated`: another option earns as much for less, or more for as much. `extended`: a mix of
   * two others does. `same`: it equals an option that was given earlier.
   */
  standing: 'efficient' | 'dominated' | 'extended' | 'same';
  /** What it is dominated by or equals or, if efficient, the next cheaper efficient option. */
  against?: Option;
  /** The extra cost of each extra unit of reward over `against`, if efficient: the ICER. */
  ratio?: number;
}

function ratioOf(from: CostAndReward, to: CostAndReward): number {
  return (to.cost - from.cost) / (to.reward - from.reward);
}

function isNoWorse(a: CostAndReward, b: CostAndReward): boolean {
  return !isBetter(a.cost, b.cost) && !isBetter(b.reward, a.reward);
}

/** Without those that equal an earlier one. */
export function distinctOptions<Option extends CostAndReward>(options: Option[]): Option[] {
  return options.filter(
    (option, at) =>
      !options.slice(0, at).some((other) => isNoWorse(other, option) && isNoWorse(option, other)),
  );
}

/** The options from the cheapest up, each with its place on the cost-effectiveness frontier. */
export function rankOptions<Option extends CostAndReward>(options: Option[]): Ranked<Option>[] {
  const ranked = options.map((option, at): Ranked<Option> => {
    const better = options.findLast(
      (other) => isNoWorse(other, option) && !isNoWorse(option, other),
    );
    if (better) return { option, standing: 'dominated', against: better };
    const twin = options.slice(0, at).find((other) => isNoWorse(other, option));
    return twin ? { option, standing: 'same', against: twin } : { option, standing: 'efficient' };
  });
  ranked.sort((a, b) => a.option.cost - b.option.cost || b.option.reward - a.option.reward);

  const frontier: Ranked<Option>[] = [];
  for (const next of ranked.filter(({ standing }) => standing === 'efficient')) {
    for (let last = frontier.at(-1); last?.ratio !== undefined; last = frontier.at(-1)) {
      if (!isBetter(last.ratio, ratioOf(last.option, next.option))) break;
      Object.assign(last, { standing: 'extended', against: undefined, ratio: undefined });
      frontier.pop();
    }
    next.against = frontier.at(-1)?.option;
    next.ratio = next.against && ratioOf(next.against, next.option);
    frontier.push(next);
  }
  return ranked;
}

/** The efficient option with the most reward among those whose last step is worth its price. */
export function bestValueAt<Option>(ranked: Ranked<Option>[], willingnessToPay: number): Option {
  const efficient = ranked.filter(({ standing }) => standing === 'efficient');
  return (efficient.findLast(({ ratio = 0 }) => ratio <= willingnessToPay) ?? efficient[0]).option;
}
