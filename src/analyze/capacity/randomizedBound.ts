import { FREE, rowOf, singleScenario, type Problem } from '../../model/problem.ts';
import { filled, range, sum } from '../../model/vectors.ts';
import { loadHighs } from '../../solve/mip/highs.ts';
import { addColumn, addRow, emptyProgram } from '../../solve/mip/linearProgram.ts';
import type { LinearProgram, Term } from '../../solve/mip/linearProgram.ts';
import { timeLimitOf, chunks, inParallel, type AnalysisOptions } from '../analysis.ts';
import { meanOver, weightyScenarios } from '../figures/scenarioMeans.ts';
import type { RunTask } from '../runTask.ts';
import { induceBackward } from '../../solve/backwardInduction.ts';
import { startClock } from '../../solve/clock.ts';
import { solveVariant } from '../variants/solveVariant.ts';
import { withLp } from './withLp.ts';

/** The cohort is scaled to this size, which suits the tolerances of HiGHS. */
const SCALED_PEOPLE = 1000;
/** Strategy cells × capacity levels in one task. */
const TASK_SIZE = 6000;

interface Relaxation {
  /** Its columns are the people by cell × 2 + action. Its first rows are the capacities. */
  program: LinearProgram;
  /** The total without any special care; the program's objective adds to it. */
  regularTotal: number;
  /** Real people per person in the program. */
  scale: number;
}

function relax(problem: Problem): Relaxation {
  const { stateCount, decisionCount, transitions, resourceUse } = problem;
  const states = range(stateCount);
  const scale = (sum(problem.initial) + sum(problem.arrivals)) / SCALED_PEOPLE || 1;
  const column = (period: number, state: number, action: number): number =>
    (period * stateCount + state) * 2 + action;
  const program = emptyProgram();
  for (const forced of problem.forced) {
    for (const action of [0, 1]) {
      addColumn(program, 'people', { upper: [FREE, action].includes(forced) ? Infinity : 0 });
    }
  }
  const regularTotal = induceBackward(problem, 0, (period, state, regular, special) => {
    program.columns[column(period, state, 1)].cost = scale * (special - regular);
    return regular;
  });
  for (const period of range(decisionCount)) {
    const terms = states.map((state): Term => [column(period, state, 1), resourceUse[state]]);
    addRow(program, 'capacity', terms, '<=', Infinity);
  }
  const underEachCare = (
    period: number,
    state: number,
    weight: (action: number) => number,
  ): Term[] => [0, 1].map((action) => [column(period, state, action), weight(action)]);
  for (const period of range(decisionCount)) {
    for (const to of states) {
      const inflow = (period === 0 ? [] : states).flatMap((from) =>
        underEachCare(
          period - 1,
          from,
          (action) => -transitions[rowOf(problem, 0, action, from) * (stateCount + 1) + to],
        ),
      );
      const joining = (period === 0 ? problem.initial : problem.arrivals)[to] / scale;
      addRow(program, 'flow', [...underEachCare(period, to, () => 1), ...inflow], '=', joining);
    }
  }
  return { program, regularTotal, scale };
}

interface RelaxedInput {
  /** Problems of one scenario each. */
  scenarios: Problem[];
  profiles: Float64Array[];
  timeLimit: number;
}

/** Per scenario and capacity profile, the best total with any shares; NaN where nothing fits. */
export async function relaxedTotals(input: RelaxedInput): Promise<number[][]> {
  const highs = await loadHighs();
  const { optimal, timeLimit } = highs.constants.modelStatus;
  const clock = startClock({ timeLimit: input.timeLimit });
  const finished: number[][] = [];
  for (const problem of input.scenarios) {
    const { program, regularTotal, scale } = relax(problem);
    const capacityRows = { kind: 'range', from: 0, to: problem.decisionCount - 1 } as const;
    const noFloor = filled(problem.decisionCount, -Infinity);
    const totals = withLp(highs, program, (model) => {
      model.options.set({ time_limit: Math.min(clock.secondsLeft(), 1e6) });
      return input.profiles.map((profile) => {
        model.changeRowsBounds(
          capacityRows,
          noFloor,
          profile.map((limit) => limit / scale),
        );
        const { modelStatus } = model.run();
        if (modelStatus !== optimal) return modelStatus === timeLimit ? null : NaN;
        const { colValue } = model.getSolution();
        return regularTotal + sum(program.columns.map(({ cost }, at) => cost * colValue[at]));
      });
    });
    if (!totals.every((total) => total !== null)) break;
    finished.push(totals);
  }
  return finished;
}

/** For an LP too slow to solve: the default solver's first bound, which prices the same LP. */
export async function pricedTotals(input: {
  problem: Problem;
  profiles: Float64Array[];
}): Promise<number[]> {
  const totals = [];
  for (const capacity of input.profiles) {
    const problem = { ...input.problem, capacity, neverWithdraw: false };
    totals.push((await solveVariant({ problem, prove: false, timeLimit: 0.5 })).bound ?? NaN);
  }
  return totals;
}

export type BoundTasks = { relaxedTotals: typeof relaxedTotals; pricedTotals: typeof pricedTotals };

export interface RandomizedBounds {
  /** Per capacity profile; null where nothing fits. */
  values: (number | null)[];
  /** Every scenario was solved. Otherwise the values are estimates. */
  proven: boolean;
}

/**
 * The paper's randomized model, in which each scenario chooses its own shares and `neverWithdraw`
 * has no force. `baseline` holds any plan's totals by scenario: until all are solved, the others
 * are taken to gain as much over it as the solved ones do.
 */
export async function randomizedBounds(
  runTask: RunTask<BoundTasks>,
  problem: Problem,
  { profiles, baseline }: { profiles: Float64Array[]; baseline: Float64Array },
  options: AnalysisOptions<RandomizedBounds> = {},
): Promise<RandomizedBounds> {
  const clock = startClock({ timeLimit: timeLimitOf(options, 20) });
  const scenarios = weightyScenarios(problem);
  const baselineValue = sum(baseline.map((total, scenario) => total * problem.weights[scenario]));
  const solved = new Map<number, number[]>();
  const result = (): RandomizedBounds => ({
    values: profiles
      .map((_, at) => meanOver(problem, solved, (totals, w) => totals[at] - baseline[w]))
      .map((gain) => (Number.isNaN(gain) ? null : baselineValue + gain)),
    proven: solved.size === scenarios.length,
  });
  const size = problem.stateCount * problem.decisionCount * (profiles.length + 3);
  const blocks = chunks(scenarios, Math.ceil(TASK_SIZE / size));
  await inParallel(blocks, clock, options, async (block) => {
    const input = {
      scenarios: block.map((scenario) => singleScenario(problem, scenario)),
      profiles,
      timeLimit: Math.max(clock.secondsLeft(), 1),
    };
    const totals = await runTask('relaxedTotals', input, { signal: options.signal });
    totals.forEach((row, at) => solved.set(block[at], row));
    if (totals.length > 0) options.onProgress?.(result(), solved.size / scenarios.length);
  });
  if (solved.size > 0) return result();

  const input = { problem: singleScenario(problem, scenarios[0]), profiles };
  solved.set(scenarios[0], await runTask('pricedTotals', input, { signal: options.signal }));
  const estimate = { ...result(), proven: false };
  options.onProgress?.(estimate, 1);
  return estimate;
}
