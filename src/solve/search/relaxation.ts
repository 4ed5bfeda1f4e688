import type { Strategy } from '../../model/types.ts';
import { GainTables } from './gainTables.ts';
import { Pricer } from './prices.ts';
import { ScenarioMdp } from './scenarioMdp.ts';
import type { SearchSpace } from './searchSpace.ts';

/**
 * What a beam takes the future to be worth: the best care at the capacity prices, the incumbent's
 * care, or the incumbent's care at those prices.
 */
export type Guide = 'priced' | 'incumbent' | 'priced-incumbent';

const ROOT_PASSES = 12;
/** The first plan waits for the prices, so a large problem gets fewer passes. */
const PRICING_WORK = 1e8;
/** The first depths get prices of their own, each looking this many periods ahead. */
const REPRICED_DEPTHS = 16;
const REPRICED_PERIODS = 12;
const REPRICING_PASSES = 6;

/** The problem with each scenario choosing its own care, and paying a price for capacity. */
export class Relaxation {
  /** From this period on the capacity is worth next to nothing. */
  contestedPeriods = 0;
  readonly #space: SearchSpace;
  readonly #mdp: ScenarioMdp;
  readonly #pricer: Pricer;
  /** By scenario × decision periods + period. */
  readonly #prices: Float64Array;
  readonly #guide: GainTables;
  #bounds: GainTables | undefined;

  constructor(space: SearchSpace) {
    const { problem, moves, forced, chain } = space;
    this.#space = space;
    this.#mdp = new ScenarioMdp(problem, moves, forced);
    this.#pricer = new Pricer(this.#mdp);
    this.#prices = new Float64Array(problem.scenarioCount * problem.decisionCount);
    this.#guide = new GainTables(chain, problem.decisionCount);
  }

  /** Returns the bound at the root. */
  *findPrices(): Generator<void, number> {
    const { problem, moves, limits } = this.#space;
    const { decisionCount, initial, scenarioCount, stateCount } = problem;
    const passWork = scenarioCount * decisionCount * (moves.source.length + 8 * stateCount);
    const passes = Math.max(4, Math.min(ROOT_PASSES, Math.floor(PRICING_WORK / passWork)));
    const capacityWorth = new Float64Array(decisionCount);
    let bound = 0;
    yield* this.#eachScenario((prices) => {
      this.#pricer.improve(0, decisionCount, initial, prices, passes);
      prices.forEach((price, period) => (capacityWorth[period] += price * limits[period]));
      bound += this.#mdp.worth(0, initial);
    });
    this.contestedPeriods =
      1 + capacityWorth.findLastIndex((worth) => worth > 1e-6 * Math.abs(bound));
    return bound;
  }

  *guide(guide: Guide, incumbent: Strategy | undefined): Generator<void, GainTables> {
    const { decisionCount } = this.#space.problem;
    const followed = guide === 'priced' ? undefined : incumbent;
    this.#guide.clear();
    yield* this.#eachScenario((prices, scenario) => {
      this.#mdp.solve(0, decisionCount, guide === 'incumbent' ? undefined : prices, followed);
      this.#guide.add(scenario, this.#mdp);
    });
    return this.#guide;
  }

  /**
   * Tables whose scores bound every completion. The root's prices suit the LP's own path, on which
   * far more people are served than on any shared plan. So each depth is priced again for the
   * people that the strategy `around` brings there, who resemble those of the nodes that matter.
   */
  *bounds(around: Strategy | undefined): Generator<void, GainTables> {
    const { stateCount, decisionCount, initial } = this.#space.problem;
    const mdp = this.#mdp;
    const bounds = (this.#bounds ??= new GainTables(this.#space.chain, decisionCount));
    const depths = around ? Math.min(REPRICED_DEPTHS, decisionCount - 1) : 0;
    const people = new Float64Array((depths + 1) * stateCount);
    people.set(initial);
    bounds.clear();
    yield* this.#eachScenario((rootPrices, scenario) => {
      const prices = rootPrices.slice();
      mdp.solve(0, decisionCount, prices);
      for (let depth = 1; around && depth <= depths; depth++) {
        mdp.moveOn(depth - 1, people, around[depth - 1]);
        const end = Math.min(decisionCount, depth + REPRICED_PERIODS);
        this.#pricer.improve(
          depth,
          end,
          people.subarray(depth * stateCount),
          prices,
          REPRICING_PASSES,
        );
      }
      bounds.add(scenario, mdp);
    });
    return bounds;
  }

  *#eachScenario(visit: (prices: Float64Array, scenario: number) => void): Generator<void> {
    const { scenarioCount, decisionCount } = this.#space.problem;
    for (let scenario = 0; scenario < scenarioCount; scenario++) {
      this.#mdp.load(scenario);
      visit(
        this.#prices.subarray(scenario * decisionCount, (scenario + 1) * decisionCount),
        scenario,
      );
      yield;
    }
  }
}
