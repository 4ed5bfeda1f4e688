import type { Highs, HighsCallbackMap, Model as HighsModel } from 'highs';
import { evaluate } from '../../evaluate/evaluate.ts';
import { isStrategyFor, type Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import { boundWithoutCapacity } from '../backwardInduction.ts';
import { startClock, type Clock } from '../clock.ts';
import { scorePlan } from '../incumbent.ts';
import { explainNoFit } from '../noFit.ts';
import { Standing } from '../standing.ts';
import type { Solution, SolveOptions, Solver } from '../types.ts';
import { cutOff } from './cuts.ts';
import { checkFormSize, extensiveForm, strategyColumn } from './extensiveForm.ts';
import type { FormulationOptions } from './extensiveForm.ts';
import { firstPlan } from './firstPlan.ts';
import { loadHighs } from './highs.ts';
import { costScaleOf, highsModel } from './highsModel.ts';

export type MipOptions = SolveOptions & FormulationOptions;

/** HiGHS needs some hundreds of bytes of WebAssembly memory for each. */
const MOST_SOLVED_COEFFICIENTS = 1_000_000;

/** In scaled costs: how far above a plan's value HiGHS's bound may end for a proof. */
const PROOF_GAP = 1e-5;

const SECONDS_BETWEEN_BOUNDS = 0.1;

const CHEAP_PROOF_SECONDS = 0.5;

const SETTINGS = {
  output_flag: false,
  mip_rel_gap: 0,
  mip_abs_gap: PROOF_GAP / 10,
  mip_feasibility_tolerance: 1e-7,
};

const NO_FIT = 'No plan fits: every plan that follows the rules overruns the capacity somewhere.';

interface Search {
  highs: Highs;
  model: HighsModel;
  problem: Problem;
  standing: Standing;
  clock: Clock;
  costScale: number;
}

function strategyOf(problem: Problem, values: Float64Array): Strategy {
  return range(problem.decisionCount).map((period) =>
    range(problem.stateCount).map((state) =>
      Number(values[strategyColumn(problem, period, state)] > 0.5),
    ),
  );
}

function offer(
  { problem, standing }: Pick<Search, 'problem' | 'standing'>,
  strategy: Strategy,
): void {
  const plan = scorePlan(problem, problem.forced, strategy);
  if (!plan || !standing.offer(plan)) return;
  // A plan above HiGHS's bound shows that the bound was wrong.
  if (plan.value > standing.bound + 1e-7 * Math.abs(plan.value)) standing.bound = Infinity;
  standing.announce();
}

function listeners(search: Search): HighsCallbackMap {
  const { highs, problem, standing, clock, costScale } = search;
  const { mipImprovingSolution, mipInterrupt } = highs.constants.callbackType;
  let nextBoundAt = 0;
  return {
    [mipImprovingSolution]: ({ data }) => {
      if (data.mip_solution) offer(search, strategyOf(problem, data.mip_solution));
    },
    [mipInterrupt]: (event) => {
      if (clock.seconds() >= nextBoundAt) {
        nextBoundAt = clock.seconds() + SECONDS_BETWEEN_BOUNDS;
        standing.tighten((event.data.mip_dual_bound ?? Infinity) / costScale);
        standing.announce();
      }
      if (clock.isUp()) event.interrupt();
    },
  };
}

/** Runs HiGHS until the evaluator agrees with it. True if it finds no plan better than the standing. */
function searchToEnd(search: Search): boolean {
  const { highs, model, problem, standing, clock, costScale } = search;
  const { modelStatus, solutionStatus } = highs.constants;
  while (!clock.isUp()) {
    const start = standing.plan?.strategy.flat();
    model.clearSolver();
    if (start) model.setSolution({ indices: range(start.length), values: start });
    model.zeroAllClocks();
    if (clock.secondsLeft() < Infinity) model.options.set('time_limit', clock.secondsLeft());
    const status = model.run(listeners(search)).modelStatus;

    if (status === modelStatus.infeasible || status === modelStatus.unboundedOrInfeasible)
      return true;
    if (model.info.get('primal_solution_status') !== solutionStatus.feasible) return false;
    const strategy = strategyOf(problem, model.getSolution().colValue);
    offer(search, strategy);
    const bound = Number(model.info.get('mip_dual_bound')) / costScale;
    standing.tighten(bound);
    if (status !== modelStatus.optimal) return false;
    const gap = bound - (standing.plan?.value ?? -Infinity);
    if (gap <= PROOF_GAP / costScale + 1e-9 * Math.abs(bound)) return true;

    // HiGHS's tolerance let this plan overrun, or earn more than it does.
    const cut = cutOff(problem, strategy, evaluate(problem, strategy));
    model.addRow(cut.least, Infinity, cut);
  }
  return false;
}

/**
 * On about one small degenerate model in a thousand HiGHS proves a wrong optimum, and which model
 * depends on presolve. So a cheap proof, or one that no plan fits, is repeated the other way.
 */
function prove(search: Search): boolean {
  const { model, standing, clock } = search;
  if (!searchToEnd(search)) return false;
  if (standing.plan && clock.seconds() > CHEAP_PROOF_SECONDS) return true;
  model.options.set('presolve', 'off');
  return searchToEnd(search);
}

/** The paper's extensive form on HiGHS. It blocks its thread until it ends. */
export const solveMip: Solver<MipOptions> = async (problem, options = {}): Promise<Solution> => {
  const { warmStart, onProgress } = options;
  checkFormSize(problem, MOST_SOLVED_COEFFICIENTS, 'for HiGHS');
  const highs = await loadHighs();
  const clock = startClock(options);
  const standing = new Standing('mip', problem, clock, onProgress);
  standing.noFit = explainNoFit(problem);
  if (standing.noFit) return standing.solution();
  for (const strategy of [warmStart, firstPlan(problem)?.strategy]) {
    if (strategy && isStrategyFor(problem, strategy)) offer({ problem, standing }, strategy);
  }
  if (clock.isUp()) return standing.solution();

  // The first LP of a large model takes many seconds, and until then HiGHS has no useful bound.
  standing.tighten(boundWithoutCapacity(problem));
  standing.announce();

  const program = extensiveForm(problem, options);
  const costScale = costScaleOf(program);
  standing.isProven = highs.withModel((model) => {
    model.options.set(SETTINGS);
    model.passModel(highsModel(highs, program, costScale));
    return prove({ highs, model, problem, standing, clock, costScale });
  });
  if (standing.isProven && !standing.plan) standing.noFit = NO_FIT;
  return standing.solution();
};
