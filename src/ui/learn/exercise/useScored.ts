import { useMemo } from 'react';
import type { ShownPlan } from '../../../analyze/plan/shownPlan.ts';
import { strategyUnderRules, type Problem } from '../../../model/problem.ts';
import type { CarePlan, Model, Strategy } from '../../../model/types.ts';
import type { Solution } from '../../../solve/types.ts';
import { baselineOf, problemOf } from '../../../store/problems.ts';
import { useResult } from '../../../store/result.ts';
import { useTask } from '../../../store/useTask.ts';
import { useWork } from '../../../store/work/useWork.ts';

/** An exercise's model, ready to score plans on. */
export interface PosedExercise {
  model: Model;
  problem: Problem;
  /** Everyone on the first care that the rules allow, and its total. */
  start: Strategy;
  baseline: number;
}

async function pose(model: Model): Promise<PosedExercise> {
  const problem = await problemOf(model);
  const baseline = (await baselineOf(problem)).value;
  return { model, problem, baseline, start: strategyUnderRules(problem, () => 0) };
}

export function usePosed(model: Model): { posed?: PosedExercise; error?: string } {
  const { current, error } = useWork('exercise', model, pose);
  return { posed: current, error };
}

/** The latest plan that the evaluator has scored, in the form that the workbench's charts take. */
export function useScored(
  posed: PosedExercise,
  strategy: Strategy,
): { shown?: ShownPlan; stale: boolean; error?: string } {
  const { model, problem, baseline } = posed;
  const asked = useMemo((): CarePlan => ({ kind: 'groups', strategy }), [strategy]);
  const { result: evaluation, input, stale, error } = useTask('evaluate', { problem, plan: asked });
  const plan = input?.problem === problem ? input.plan : undefined;
  const shown = useMemo(() => {
    if (!evaluation || !plan) return undefined;
    const best = { plan, value: evaluation.value };
    return { model, problem, plan, evaluation, baseline, best, isOwn: true, overrules: [] };
  }, [model, problem, plan, evaluation, baseline]);
  return { shown, stale, error };
}

/** The solver's answer for whole groups, once it has one for this model. */
export function useSolution(model: Model): { solution?: Solution; error?: string } {
  const { result, error } = useResult(({ groups }) => groups);
  return { solution: result?.model === model ? result.solution : undefined, error };
}
