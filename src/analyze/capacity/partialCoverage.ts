import type { Highs } from 'highs';
import { evaluate } from '../../evaluate/evaluate.ts';
import { capacityLimit, FREE, type Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { filled, range, sum } from '../../model/vectors.ts';
import { loadHighs } from '../../solve/mip/highs.ts';
import type { Plan } from '../../solve/types.ts';
import { induceBackward } from '../../solve/backwardInduction.ts';
import { startClock } from '../../solve/clock.ts';
import { advance, initialCohorts, peakUse } from '../forward.ts';
import { bestShares } from './bestShares.ts';

const PASSES = 12;
/** After a dead end, the next pass leaves this much more of the earlier capacity unused. */
const CAUTION = 0.93;

/** Per period, the shares and what each scenario's capacity is worth. */
interface Guide {
  shares: Strategy;
  prices: Float64Array[];
}

/**
 * By (period × W + scenario) × S + state: what special care adds per person if the guide follows.
 * Later care is charged for its capacity, which keeps people out of states that would crowd it.
 */
function advantages(problem: Problem, { shares, prices }: Guide): Float64Array {
  const { scenarioCount, stateCount, decisionCount, resourceUse, weights } = problem;
  const table = new Float64Array(decisionCount * scenarioCount * stateCount);
  for (const scenario of range(scenarioCount).filter((at) => weights[at] > 0)) {
    induceBackward(problem, scenario, (period, state, regular, special) => {
      const charge = (prices[period][scenario] * resourceUse[state]) / weights[scenario];
      table[(period * scenarioCount + scenario) * stateCount + state] = special - regular;
      return regular + shares[period][state] * (special - regular - charge);
    });
  }
  return table;
}

/** Chooses each period's shares in turn. Stops short where the care it must give does not fit. */
function forwardPass(highs: Highs, problem: Problem, guide: Guide, usable: number[]): Guide {
  const { scenarioCount, stateCount, weights } = problem;
  const advantage = advantages(problem, guide);
  const states = range(stateCount);
  // Under `neverWithdraw`, a rule for regular care also bars special care before it.
  const lastBarred = states.map((state) =>
    guide.shares.findLastIndex((_, period) => problem.forced[period * stateCount + state] === 0),
  );
  const shares: Strategy = [];
  const prices: Float64Array[] = [];
  let cohorts = initialCohorts(problem);
  for (const period of range(problem.decisionCount)) {
    const forced = [...problem.forced.subarray(period * stateCount, (period + 1) * stateCount)];
    const kept = (problem.neverWithdraw && shares.at(-1)) || filled(stateCount, 0);
    const lower = forced.map((action, state) => (action === FREE ? kept[state] : action));
    const upper = forced.map((action, state) =>
      action === 0 || (problem.neverWithdraw && period < lastBarred[state]) ? 0 : 1,
    );
    const least = peakUse(problem, cohorts, lower).use;
    if (least > capacityLimit(problem.capacity[period])) break;
    const gains = states.map((state) => {
      const gainIn = (weight: number, scenario: number): number => {
        const at = scenario * stateCount + state;
        return weight * cohorts[at] * advantage[period * scenarioCount * stateCount + at];
      };
      return sum(weights.map(gainIn));
    });
    const capacity = Math.max(least, usable[period]);
    const chosen = bestShares(highs, problem, { cohorts, capacity, gains, lower, upper });
    shares.push(chosen.shares);
    prices.push(chosen.prices);
    cohorts = advance(problem, cohorts, shares[period]);
  }
  return { shares, prices };
}

/** The passes would swing between extremes if each took the last one's prices in full. */
function blended(guide: Guide, next: Guide, step: number): Guide {
  const towards = (from: number, to: number): number => from + step * (to - from);
  return {
    shares: guide.shares.map((row, t) =>
      row.map((share, at) => towards(share, next.shares[t][at])),
    ),
    prices: guide.prices.map((row, t) =>
      row.map((price, at) => towards(price, next.prices[t][at])),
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
 * A plan that gives special care to a share of each state, the same share in every scenario.
 * It is good but not proven best: each pass solves one LP per period, guided by those before it.
 */
export async function partialCoverage({ problem, start, timeLimit }: CoverageInput): Promise<Plan> {
  const highs = await loadHighs();
  const clock = startClock({ timeLimit });
  let best: Plan = { strategy: start.strategy, value: start.value };
  const free = start.strategy.map(() => new Float64Array(problem.scenarioCount));
  let guide: Guide = { shares: start.strategy, prices: free };
  let usable = [...problem.capacity];
  let lastValue = start.value;
  for (let pass = 0; pass < PASSES && (pass === 0 || !clock.isUp()); pass++) {
    const next = forwardPass(highs, problem, guide, usable);
    const reached = next.shares.length;
    if (reached < problem.decisionCount) {
      usable = usable.map((limit, period) => (period < reached ? CAUTION * limit : limit));
      continue;
    }
    const { value, feasible } = evaluate(problem, next.shares);
    if (feasible && value > best.value) best = { strategy: next.shares, value };
    if (Math.abs(value - lastValue) <= 1e-6 * Math.abs(value)) break;
    guide = blended(guide, next, 1 / (pass + 2));
    lastValue = value;
  }
  return best;
}
