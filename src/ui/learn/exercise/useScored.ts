import { useMemo } from 'react';
import type { ShownPlan } from '../../../analyze/plan/shownPlan.ts';
import { strategyUnderRules, type Problem } from '../../../model/problem.ts';
import type { CarePlan, Model, Strategy } from '../../../model/types.ts';
import type { Solution } from '../../../solve/types.ts';
import { problemOf } from '../../../store/problems.ts';
import { useResult } from '../../../store/result.ts';
import { useTask } from '../../../store/useTask.ts';
import { useWork } from '../../../store/work/useWork.ts';

/** An exercise's model, ready to score plans on. */
export interface Posed {
  model: Model;
  problem: Problem;
  /** Everyone on the first care that the rules allow, and its total. */
  start: Strategy;
  baseline: number;
}

function useGroupPlan(strategy: Strategy | undefined): CarePlan | undefined {
  return useMemo(() => strategy && { kind: 'groups', strategy }, [strategy]);
}

export function usePosed(model: Model): { posed?: Posed; error?: string } {
  const compiled = useWork('problem', model, (asked) => problemOf(asked));
  const problem = compiled.current;
  const start = useMemo(() => problem && strategyUnderRules(problem, () => 0), [problem]);
  const plan = useGroupPlan(start);
  const scored = useTask('planEvaluation', problem && plan && { problem, plan });
  const baseline = scored.current?.value;
  const posed = useMemo(
    () =>
      problem && start && baseline !== undefined ? { model, problem, start, baseline } : undefined,
    [model, problem, start, baseline],
  );
  return { posed, error: compiled.error ?? scored.error };
}

/** The latest plan that the evaluator has scored, in the form that the workbench's charts take. */
export function useScored(
  posed: Posed,
  strategy: Strategy,
): { shown?: ShownPlan; stale: boolean; error?: string } {
  const { model, problem, baseline } = posed;
  const asked = useGroupPlan(strategy);
  const {
    result: evaluation,
    input,
    stale,
    error,
  } = useTask('planEvaluation', asked && { problem, plan: asked });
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
  const solution = useResult(({ result }) =>
    result?.model === model ? result.solution : undefined,
  );
  return { solution, error: useResult(({ error }) => error) };
}
