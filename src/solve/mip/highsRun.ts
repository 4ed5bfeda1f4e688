import type { Highs, HighsCallbackMap, Model as HighsModel } from 'highs';
import type { Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import type { Clock } from '../clock.ts';
import type { Plan } from '../types.ts';
import { cutOff } from './cuts.ts';
import { highsModel, statusAfterRun } from './highsModel.ts';
import type { LinearProgram } from './linearProgram.ts';
import { proofGap, scaledObjective, STOPPING_GAP, type ScaledObjective } from './precision.ts';
import { strategyColumns, strategyOf } from './strategyColumns.ts';

const SECONDS_BETWEEN_BOUNDS = 0.1;

/** Plans that fit, but that HiGHS overrates, are cut off one by one up to this many. */
const MOST_OVERRATED_PLANS = 32;

const SETTINGS = {
  output_flag: false,
  mip_rel_gap: 0,
  mip_abs_gap: STOPPING_GAP,
  mip_feasibility_tolerance: 1e-7,
};

export interface HighsRun {
  highs: Highs;
  problem: Problem;
  program: LinearProgram;
  presolve: 'choose' | 'off';
  clock: Clock;
  incumbent: () => Plan | undefined;
  /** Returns whether the evaluator accepts the strategy. */
  onStrategy: (strategy: Strategy) => boolean;
  /** This run's opinion of the most that any plan earns; −∞ if none fits. */
  onBound: (bound: number) => void;
}

/** Plans that were cut off are outside HiGHS's bound, and the best of them may be the incumbent. */
function reportBound({ incumbent, onBound }: HighsRun, bound: number): void {
  onBound(Math.max(bound, incumbent()?.value ?? -Infinity));
}

function listeners(run: HighsRun, objective: ScaledObjective): HighsCallbackMap {
  const { highs, problem, clock } = run;
  const { mipImprovingSolution, mipInterrupt } = highs.constants.callbackType;
  let nextBoundAt = 0;
  return {
    [mipImprovingSolution]: ({ data }) => {
      if (data.mip_solution) run.onStrategy(strategyOf(problem, data.mip_solution));
    },
    [mipInterrupt]: (event) => {
      const bound = event.data.mip_dual_bound ?? Infinity;
      if (Number.isFinite(bound) && clock.seconds() >= nextBoundAt) {
        nextBoundAt = clock.seconds() + SECONDS_BETWEEN_BOUNDS;
        reportBound(run, objective.boundFrom(bound));
      }
      if (clock.isUp()) event.interrupt();
    },
  };
}

function runUntilAgreed(run: HighsRun, model: HighsModel, objective: ScaledObjective): void {
  const { highs, problem, program, clock, incumbent } = run;
  const { modelStatus, solutionStatus } = highs.constants;
  let overrated = 0;
  while (!clock.isUp() && overrated < MOST_OVERRATED_PLANS) {
    const start = incumbent()?.strategy;
    model.clearSolver();
    if (start) model.setSolution(strategyColumns(problem, start));
    model.zeroAllClocks();
    if (clock.secondsLeft() < Infinity) model.options.set('time_limit', clock.secondsLeft());
    const status = statusAfterRun(model, listeners(run, objective));

    if (status === undefined) return run.onBound(Infinity);
    if (status === modelStatus.infeasible || status === modelStatus.unboundedOrInfeasible)
      return reportBound(run, -Infinity);
    if (model.info.get('primal_solution_status') !== solutionStatus.feasible) return;
    const strategy = strategyOf(problem, model.getSolution().colValue);
    if (run.onStrategy(strategy)) overrated++;
    const bound = objective.boundFrom(Number(model.info.get('mip_dual_bound')));
    if (Number.isFinite(bound)) reportBound(run, bound);
    const value = incumbent()?.value;
    if (status !== modelStatus.optimal) return;
    if (value !== undefined && bound - value <= proofGap(program, value)) return;

    const cut = cutOff(problem, strategy);
    model.addRow(cut.least, Infinity, cut);
  }
}

/**
 * Runs HiGHS until the evaluator agrees with it. Its tolerance can let a plan overrun, or earn more
 * than it does. That plan is then cut off.
 */
export function runHighs(run: HighsRun): void {
  const { highs, program, presolve } = run;
  const objective = scaledObjective(program, run.incumbent()?.value);
  highs.withModel((model) => {
    // That heuristic seeks a first plan, and takes longer than all the rest on a small model.
    const mip_heuristic_run_feasibility_jump = !run.incumbent();
    model.options.set({ ...SETTINGS, presolve, mip_heuristic_run_feasibility_jump });
    model.passModel({ ...highsModel(highs, program), colCost: objective.costs });
    runUntilAgreed(run, model, objective);
  });
}
