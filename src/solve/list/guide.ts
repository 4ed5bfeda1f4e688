import { score } from '../../evaluate/score.ts';
import { createCells, movesOf } from '../../model/flow.ts';
import { meanScenario, type Problem } from '../../model/problem.ts';
import type { PriorityList } from '../../model/types.ts';
import { range, sum } from '../../model/vectors.ts';
import { ScenarioPricer } from '../ceiling/pricedCeiling.ts';
import { startClock } from '../clock.ts';
import { isBetter } from '../tolerance.ts';
import { meanDemand } from './meanDemand.ts';
import { listsFollowing } from './ranking.ts';
import { sumOver, type Span, type Spell } from './spells.ts';

/** Of the attainable gain in the mean scenario. A list that comes this close needs no guide. */
const CLOSE = 0.01;
/** The LP holds up a worker that cannot be stopped, so it must be small and quick. */
const MOST_COEFFICIENTS = 60_000;
const MOST_SECONDS = 2;
const DUST = 1e-9;

/** The mean scenario's best shares. Each table is by decision period. */
export interface Guide {
  people: Float64Array[];
  served: Float64Array[];
  gains: Float64Array[];
  prices: Float64Array[];
}

/**
 * Ranking swings back and forth where the best plan balances two uses of a resource over time, as
 * between screening people and treating those found. Only then is HiGHS loaded, to find the balance.
 */
export async function guideFor(problem: Problem, list: PriorityList): Promise<Guide | undefined> {
  const { stateCount, careCount, decisionCount } = problem;
  if (decisionCount * careCount * movesOf(problem).count > MOST_COEFFICIENTS) return undefined;
  const mean = meanScenario(problem);
  const pricer = new ScenarioPricer(mean);
  const { bound, isExact } = pricer.search(0, 'ceiling');
  const [value, baseline] = [list, list.map(() => [])].map(
    (own) => score(mean, { kind: 'list', list: own }).value,
  );
  if (isExact || !isBetter(bound, value + CLOSE * (bound - baseline))) return undefined;

  // Offline, the list that ranking found still stands.
  const clock = startClock({ timeLimit: MOST_SECONDS });
  const lp = await import('../ceiling/scenarioLp.ts')
    .then(({ solveScenarioLp }) => solveScenarioLp(mean, 0, clock))
    .catch(() => 'unsolved');
  if (typeof lp === 'string') return undefined;
  const gains: Float64Array[] = [];
  pricer.boundAt(0, lp.prices, (period, cells) => (gains[period] = cells.slice()));
  return {
    people: lp.served.map((cells) =>
      Float64Array.from(range(stateCount), (state) =>
        sum(range(careCount).map((care) => cells[care * stateCount + state])),
      ),
    ),
    served: lp.served,
    gains,
    prices: gains.map((_, period) => Float64Array.from(lp.prices, (profile) => profile[period])),
  };
}

/** Lines whose quotas serve as many as the guide does over the span. */
export function guidedSpell(problem: Problem, guide: Guide, span: Span): Spell {
  const demand = meanDemand(problem, { ...guide, groupGains: [] }, span);
  // The LP leaves a step that it takes in part for a later period's sake worth nothing, up to rounding.
  const dust = DUST * Math.max(...guide.gains[span.first].map(Math.abs));
  demand.worth = demand.worth.map((worth) => (Math.abs(worth) < dust ? 0 : worth));
  const shares = createCells(problem).map(
    (_, cell) =>
      sumOver(span, guide.served, cell) /
      (sumOver(span, guide.people, cell % problem.stateCount) || 1),
  );
  const prices = guide.prices[0].map(
    (_, resource) => sumOver(span, guide.prices, resource) / (span.end - span.first),
  );
  const lists = listsFollowing(problem, demand, prices, shares);
  return { ...span, lines: lists[lists.length - 1] };
}
