import { evaluate } from '../../evaluate/evaluate.ts';
import { tidy } from '../../model/edits/lists.ts';
import type { Problem } from '../../model/problem.ts';
import type { Plan, Solved } from '../../solve/types.ts';
import type { RunAnalysisTask } from '../analysisTasks.ts';
import type { Step } from '../capacity/staircase.ts';
import type { Difference } from '../figures/difference.ts';
import type { Ties } from '../nearest/ties.ts';
import { ownOptima, valueOfInformation } from '../uncertainty/information.ts';
import { nearestPlans, valueOfStochasticSolution } from '../uncertainty/stochasticSolution.ts';
import type { StochasticValue } from '../uncertainty/stochasticSolution.ts';

/** For the course's models, which have no rules, so that some plan always fits. */
export async function bestPlan(runTask: RunAnalysisTask, problem: Problem): Promise<Solved> {
  const solution = await runTask('solveVariant', { problem });
  if (!solution.strategy) throw new Error(solution.reason);
  return solution;
}

/** The best plan at every capacity: each solve is just below what the plan before it needs. */
export async function capacitySteps(runTask: RunAnalysisTask, problem: Problem): Promise<Step[]> {
  const steps: Step[] = [];
  for (let limit = 1e6; limit >= 0; limit = steps[0].capacity - 1e-6) {
    const limited = {
      ...problem,
      capacity: problem.capacity.map((profile) => profile.map(() => limit)),
    };
    const { strategy, value } = await bestPlan(runTask, limited);
    const most = Math.max(...evaluate(limited, strategy).use[0].map((use) => use.most));
    steps.unshift({ strategy, value, capacity: tidy(most) });
  }
  return steps;
}

export interface ScenarioPlans {
  shared: Plan;
  /** Per scenario: its own best plan, valued in it alone, and the nearest plans that fit all. */
  each: { own: Plan; nearest: Ties }[];
  evpi: Difference;
  evss: StochasticValue;
}

/** Every scenario must have some weight. */
export async function scenarioPlans(
  runTask: RunAnalysisTask,
  problem: Problem,
): Promise<ScenarioPlans> {
  const shared = await bestPlan(runTask, problem);
  const optima = await ownOptima(runTask, problem, shared, { timeLimit: 60 });
  const nearest = await nearestPlans(
    runTask,
    problem,
    { optima, fallback: shared },
    { timeLimit: 60 },
  );
  const each = Array.from(problem.weights, (_, scenario) => {
    const [own, ties] = [optima.plans.get(scenario), nearest.byScenario.get(scenario)];
    if (!own || !ties) throw new Error(`Scenario ${scenario + 1} was not solved.`);
    return { own, nearest: ties };
  });
  const evpi = valueOfInformation(optima, shared);
  return { shared, each, evpi, evss: valueOfStochasticSolution(problem, nearest, shared) };
}
