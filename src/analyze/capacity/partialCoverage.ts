import type { Highs } from 'highs';
import { evaluate } from '../../evaluate/evaluate.ts';
import { capacityLimit, FREE, type Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { filled, range, sum } from '../../model/vectors.ts';
import { loadHighs } from '../../solve/mip/highs.ts';
import { addColumn, addRow, emptyProgram, type Term } from '../../solve/mip/linearProgram.ts';
import type { Plan } from '../../solve/types.ts';
import { induceBackward } from '../backward.ts';
import { Deadline } from '../deadline.ts';
import { advance, initialCohorts, peakUse, type Cohorts } from '../forward.ts';
import { withLp } from './withLp.ts';

const PASSES = 12;
/** After a dead end, the next pass leaves this much more of the earlier capacity unused. */
const CAUTION = 0.93;

/** By (period × W + scenario) × S + state: what special care adds per person, if `shares` follow. */
function advantages(problem: Problem, shares: Strategy): Float64Array {
  const { scenarioCount, stateCount, decisionCount } = problem;
  const table = new Float64Array(decisionCount * scenarioCount * stateCount);
  for (const scenario of range(scenarioCount)) {
    induceBackward(problem, scenario, (period, state, regular, special) => {
      table[(period * scenarioCount + scenario) * stateCount + state] = special - regular;
      return regular + shares[period][state] * (special - regular);
    });
  }
  return table;
}

interface PeriodChoice {
  cohorts: Cohorts;
  capacity: number;
  gains: number[];
  lower: number[];
  upper: number[];
}

/** The best shares of one period. A scenario's capacity row joins the LP once it is broken. */
function bestShares(highs: Highs, problem: Problem, choice: PeriodChoice): number[] {
  const { cohorts, capacity, gains, lower } = choice;
  const { stateCount, resourceUse } = problem;
  const upper = choice.upper.map((most, state) => (gains[state] > 0 ? most : lower[state]));
  const program = emptyProgram();
  gains.forEach((cost, at) =>
    addColumn(program, 'share', { cost, lower: lower[at], upper: upper[at] }),
  );
  const rows = new Set<number>();
  let shares = upper;
  let peak = peakUse(problem, cohorts, shares);
  while (peak.use > capacity && !rows.has(peak.scenario)) {
    const { scenario, use } = peak;
    const terms = range(stateCount).map((state): Term => [
      state,
      (cohorts[scenario * stateCount + state] * resourceUse[state]) / use,
    ]);
    addRow(program, 'capacity', terms, '<=', capacity / use);
    rows.add(scenario);
    const solved = withLp(highs, program, (model) => {
      model.run();
      return model.getSolution().colValue;
    });
    shares = lower.map((least, state) => Math.min(upper[state], Math.max(least, solved[state])));
    peak = peakUse(problem, cohorts, shares);
  }
  if (peak.use <= capacityLimit(capacity)) return shares;
  // HiGHS's tolerance is looser than the evaluator's, so move just enough towards `lower`.
  const floor = peakUse(problem, cohorts, lower).use;
  const kept = Math.max(0, (capacity - floor) / (peak.use - floor));
  return lower.map((least, state) => least + kept * (shares[state] - least));
}

/** Chooses each period's shares in turn. Stops short where the care it must give does not fit. */
function forwardPass(highs: Highs, problem: Problem, guide: Strategy, usable: number[]): Strategy {
  const { scenarioCount, stateCount, weights } = problem;
  const advantage = advantages(problem, guide);
  const states = range(stateCount);
  // Under `neverWithdraw`, a rule for regular care also bars special care before it.
  const lastBarred = states.map((state) =>
    guide.findLastIndex((_, period) => problem.forced[period * stateCount + state] === 0),
  );
  const shares: Strategy = [];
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
    shares.push(bestShares(highs, problem, { cohorts, capacity, gains, lower, upper }));
    cohorts = advance(problem, cohorts, shares[period]);
  }
  return shares;
}

interface CoverageInput {
  problem: Problem;
  /** A feasible plan, which the result is never worse than. */
  start: Plan;
  timeLimit?: number;
}

/**
 * A plan that gives special care to a share of each state, the same share in every scenario.
 * It is good but not proven best: each pass solves one LP per period against the last pass's tail.
 */
export async function partialCoverage({ problem, start, timeLimit }: CoverageInput): Promise<Plan> {
  const highs = await loadHighs();
  const deadline = new Deadline(timeLimit);
  let best: Plan = { strategy: start.strategy, value: start.value };
  let last = best;
  let usable = [...problem.capacity];
  for (let pass = 0; pass < PASSES && (pass === 0 || !deadline.passed); pass++) {
    const strategy = forwardPass(highs, problem, last.strategy, usable);
    if (strategy.length < problem.decisionCount) {
      usable = usable.map((limit, period) => (period < strategy.length ? CAUTION * limit : limit));
      continue;
    }
    const { value, feasible } = evaluate(problem, strategy);
    if (feasible && value > best.value) best = { strategy, value };
    if (Math.abs(value - last.value) <= 1e-6 * Math.abs(value)) break;
    last = { strategy, value };
  }
  return best;
}
