import type { Highs } from 'highs';
import { score } from '../../evaluate/score.ts';
import { createCells, induceBackward } from '../../model/flow.ts';
import type { Problem } from '../../model/problem.ts';
import { nextReview } from '../../model/reviews.ts';
import type { Coverage } from '../../model/types.ts';
import { filled, range } from '../../model/vectors.ts';
import { startClock } from '../../solve/clock.ts';
import { impliedRules } from '../../solve/impliedRules.ts';
import { loadHighs } from '../../solve/mip/highs.ts';
import type { Plan } from '../../solve/types.ts';
import { weightyScenarios } from '../figures/scenarioMeans.ts';
import {
  advance,
  firstOverrun,
  initialCohorts,
  peaksOf,
  usesOf,
  type Cohorts,
} from '../variants/cohorts.ts';
import { choicesIn } from '../variants/trim.ts';
import { bestShares, type Shares } from './bestShares.ts';

/** Scenarios × periods × cares × states, which sizes the table of advantages. */
const MOST_COVERAGE_CELLS = 10_000_000;
const PASSES = 12;
/** After a dead end, the next pass leaves this much more of the earlier capacity unused. */
const CAUTION = 0.93;
/** How far to go from the least care towards the LP's shares, if those overrun by a little. */
const RETREATS = [1, 1 - 1e-7, 1 - 1e-4, 0.998, 0.99, 0.97, 0.94, 0.9, 0.8, 0.6, 0.3, 0];

export interface CoveragePlan {
  coverage: Coverage;
  value: number;
}

/** What earlier passes found: the shares, and by period and resource each scenario's price. */
interface Outlook {
  coverage: Coverage;
  prices: Float64Array[][];
}

function noPrices({ resourceCount, scenarioCount }: Problem): Float64Array[] {
  return range(resourceCount).map(() => new Float64Array(scenarioCount));
}

function mixed(from: Shares, to: Shares, step: number): Shares {
  return from.map((row, care) => row.map((share, at) => share + step * (to[care][at] - share)));
}

/**
 * By period, then by (scenario × cares + care) × S + state: what the care adds per person if the
 * outlook follows. Later care is charged for its use, which keeps people out of crowded states.
 */
function advantages(problem: Problem, { coverage, prices }: Outlook): Float64Array[] {
  const { scenarioCount, stateCount, careCount, use, weights } = problem;
  const size = careCount * stateCount;
  const tables = coverage.map(() => new Float64Array(scenarioCount * size));
  for (const scenario of weightyScenarios(problem)) {
    induceBackward(problem, scenario, (period, cells, worth) => {
      worth.fill(0, 0, stateCount);
      for (let cell = 0; cell < size; cell++) {
        const state = cell % stateCount;
        let net = cells[cell];
        tables[period][scenario * size + cell] = net - cells[state];
        for (let resource = 0; resource < use.length; resource++) {
          net -= (prices[period][resource][scenario] * use[resource][cell]) / weights[scenario];
        }
        worth[state] += coverage[period][(cell - state) / stateCount][state] * net;
      }
    });
  }
  return tables;
}

/** The shares that `neverWithdraw` keeps from `before`, each moved up to a care that is open. */
function leastShares(
  { careCount, neverWithdraw }: Problem,
  cares: number[][],
  before?: Shares,
): Shares {
  const least = range(careCount).map(() => filled(cares.length, 0));
  cares.forEach((open, state) => {
    const kept = neverWithdraw && before ? before.map((row) => row[state]) : [1];
    kept.forEach(
      (share, care) => (least[open.find((other) => other >= care) ?? care][state] += share),
    );
  });
  return least;
}

/** The cohorts at the start of each of `periods`, and after the last, under these shares. */
function cohortsThrough(
  problem: Problem,
  periods: number[],
  first: Cohorts,
  shares: Shares,
): Cohorts[] {
  const all = [first];
  periods.forEach((period, at) => all.push(advance(problem, period, all[at], { shares })));
  return all;
}

/** Chooses each review's shares in turn. Stops short where the care that it must give does not fit. */
function forwardPass(highs: Highs, problem: Problem, outlook: Outlook, usable: number[]): Outlook {
  const { decisionCount, stateCount, capacity, weights } = problem;
  const advantage = advantages(problem, outlook);
  const open = impliedRules(problem);
  const found: Outlook = { coverage: [], prices: [] };
  let cohorts = initialCohorts(problem);
  for (let review = 0; review < decisionCount; review = found.coverage.length) {
    const periods = range(nextReview(problem, review)).slice(review);
    const cares = choicesIn(problem, open, review);
    const least = leastShares(problem, cares, found.coverage.at(-1));
    const expected = cohortsThrough(
      problem,
      periods.slice(0, -1),
      cohorts,
      outlook.coverage[review],
    );
    const gains = createCells(problem);
    const limits = periods.map((period, at) => {
      expected[at].forEach((people, scenario) => {
        for (let cell = 0; cell < gains.length; cell++) {
          gains[cell] +=
            weights[scenario] *
            people[cell % stateCount] *
            advantage[period][scenario * gains.length + cell];
        }
      });
      const forced = peaksOf(usesOf(problem, expected[at], { shares: least }));
      return {
        cohorts: expected[at],
        usable: forced.map(({ resource, use }) =>
          Math.max(use, usable[period] * capacity[resource][period]),
        ),
      };
    });
    const chosen = bestShares(highs, problem, { periods: limits, gains, cares, least });
    const fitting = RETREATS.some((step) => {
      const shares = step === 1 ? chosen.shares : mixed(least, chosen.shares, step);
      const actual = cohortsThrough(problem, periods, cohorts, shares);
      if (
        periods.some((period, at) =>
          firstOverrun(problem, period, usesOf(problem, actual[at], { shares })),
        )
      )
        return false;
      found.coverage.push(...periods.map(() => shares));
      cohorts = actual[periods.length];
      return true;
    });
    if (!fitting) break;
    found.prices.push(...periods.map(() => noPrices(problem)));
    for (const { offset, resource, scenario, price } of chosen.prices) {
      found.prices[review + offset][resource][scenario] = price;
    }
  }
  return found;
}

/** The passes would swing between extremes if each took the last one's prices in full. */
function blended(outlook: Outlook, next: Outlook, step: number): Outlook {
  return {
    coverage: outlook.coverage.map((shares, period) => mixed(shares, next.coverage[period], step)),
    prices: outlook.prices.map((byResource, period) =>
      byResource.map((row, resource) =>
        row.map((price, at) => price + step * (next.prices[period][resource][at] - price)),
      ),
    ),
  };
}

interface CoverageInput {
  problem: Problem;
  /** A feasible plan, which the result is never worse than. */
  start: Plan;
  timeLimit?: number;
}

/**
 * A plan that gives each care to a share of each state, the same share in every scenario. It is good
 * but not proven best: each pass solves one LP per review. Null past `MOST_COVERAGE_CELLS`.
 */
export async function partialCoverage({
  problem,
  start,
  timeLimit,
}: CoverageInput): Promise<CoveragePlan | null> {
  const { scenarioCount, decisionCount, careCount, stateCount } = problem;
  if (scenarioCount * decisionCount * careCount * stateCount > MOST_COVERAGE_CELLS) return null;
  const highs = await loadHighs();
  const clock = startClock({ timeLimit });
  const whole = start.strategy.map((policy) =>
    range(careCount).map((care) => policy.map((given) => Number(given === care))),
  );
  let best: CoveragePlan = { coverage: whole, value: start.value };
  let outlook: Outlook = { coverage: whole, prices: whole.map(() => noPrices(problem)) };
  let usable = filled(decisionCount, 1);
  let lastValue = start.value;
  for (let pass = 0; pass < PASSES && (pass === 0 || !clock.isUp()); pass++) {
    const next = forwardPass(highs, problem, outlook, usable);
    const { coverage } = next;
    if (coverage.length < decisionCount) {
      usable = usable.map((share, period) => (period < coverage.length ? CAUTION * share : share));
      continue;
    }
    const { value, feasible } = score(problem, { kind: 'coverage', coverage });
    if (feasible && value > best.value) best = { coverage, value };
    if (Math.abs(value - lastValue) <= 1e-6 * Math.abs(value)) break;
    outlook = blended(outlook, next, 1 / (pass + 2));
    lastValue = value;
  }
  return best;
}
