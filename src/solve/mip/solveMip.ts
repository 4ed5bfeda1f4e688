import type { Highs } from 'highs';
import { isStrategyFor, type Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { pricedCeiling } from '../ceiling/pricedCeiling.ts';
import { startClock, type Clock } from '../clock.ts';
import { scorePlan } from '../incumbent.ts';
import { explainNoFit } from '../noFit.ts';
import { Standing } from '../standing.ts';
import { isBetter } from '../tolerance.ts';
import type { Solution, SolveOptions, Solver } from '../types.ts';
import { extensiveForm, type FormulationOptions } from './extensiveForm.ts';
import { firstPlan } from './firstPlan.ts';
import { checkFormSize } from './formSize.ts';
import { loadHighs } from './highs.ts';
import { runHighs } from './highsRun.ts';
import type { LinearProgram } from './linearProgram.ts';
import { proofGap } from './precision.ts';

export type MipOptions = SolveOptions & FormulationOptions;

/** HiGHS needs some hundreds of bytes of WebAssembly memory for each. */
const MOST_SOLVED_COEFFICIENTS = 1_000_000;

const PRESOLVE = ['choose', 'off'] as const;

const NO_FIT = 'Every plan that follows the rules overruns the capacity somewhere.';

interface Search {
  highs: Highs;
  problem: Problem;
  program: LinearProgram;
  standing: Standing;
  clock: Clock;
}

function offer(problem: Problem, standing: Standing, strategy: Strategy): boolean {
  const plan = scorePlan(problem, strategy);
  if (standing.offer(plan)) standing.announce();
  return plan !== undefined;
}

/**
 * On a few small models in a thousand HiGHS proves a wrong bound, and which models depends on
 * presolve. So it runs with and without, and only the weaker of the two bounds is claimed.
 */
function prove({ highs, problem, program, standing, clock }: Search): boolean {
  const opinions = PRESOLVE.map(() => Infinity);
  const value = (): number => standing.plan?.value ?? -Infinity;
  const leeway = (): number => (standing.plan ? proofGap(program, value()) : 0);
  let runsWithoutNews = 0;
  for (let turn = 0; runsWithoutNews < PRESOLVE.length && !clock.isUp(); turn++) {
    const own = turn % PRESOLVE.length;
    const before = value();
    const share = turn === 0 ? 1 / PRESOLVE.length : 1;
    const runClock = startClock({ timeLimit: share * clock.secondsLeft() });
    runHighs({
      highs,
      problem,
      program,
      presolve: PRESOLVE[own],
      clock: { ...runClock, isUp: () => runClock.isUp() || clock.isUp() },
      incumbent: () => standing.plan,
      onStrategy(strategy) {
        const fits = offer(problem, standing, strategy);
        opinions.forEach((bound, at) => {
          if (isBetter(value(), bound)) opinions[at] = Infinity;
        });
        return fits;
      },
      onBound(bound) {
        opinions[own] = bound;
        standing.tighten(Math.max(...opinions));
        standing.announce();
      },
    });
    if (Math.max(...opinions) <= value() + leeway()) return true;
    runsWithoutNews = value() > before || runClock.isUp() ? 0 : runsWithoutNews + 1;
  }
  return false;
}

/** The paper's extensive form on HiGHS. It blocks its thread until it ends. */
export const solveMip: Solver<MipOptions> = async (problem, options = {}): Promise<Solution> => {
  const { warmStart, onProgress } = options;
  checkFormSize(problem, MOST_SOLVED_COEFFICIENTS, 'for HiGHS');
  const highs = await loadHighs();
  const clock = startClock(options);
  const standing = new Standing('mip', clock, onProgress);
  standing.noFit = explainNoFit(problem);
  if (standing.noFit) return standing.solution();
  for (const strategy of [warmStart, firstPlan(problem, clock)?.strategy]) {
    if (strategy && isStrategyFor(problem, strategy)) offer(problem, standing, strategy);
  }
  if (clock.isUp()) return standing.solution();

  // No bound of HiGHS counts before its second run.
  standing.tighten(pricedCeiling(problem).bound);
  standing.announce();

  const program = extensiveForm(problem, options);
  standing.isProven = prove({ highs, problem, program, standing, clock });
  if (standing.isProven && !standing.plan) standing.noFit = NO_FIT;
  return standing.solution();
};
