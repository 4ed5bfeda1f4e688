import { useEffect, useMemo, useRef } from 'react';
import { capacityCurve, type CapacityCurve } from '../../analyze/capacity/capacityCurve.ts';
import { withoutRefuted } from '../../analyze/capacity/curveClaims.ts';
import { differOnlyInLevel } from '../../analyze/capacity/levels.ts';
import { listCurve, type ListCurve } from '../../analyze/capacity/listCurve.ts';
import { withPoint } from '../../analyze/capacity/smoothCurves.ts';
import { withStep } from '../../analyze/capacity/staircase.ts';
import { capacityLevel, setPeriods } from '../../model/edits/whatIf.ts';
import type { Model } from '../../model/types.ts';
import { useAnalysis, type Analysis } from '../../store/useAnalysis.ts';
import { useModel } from '../../store/workspace.ts';
import { usePatience } from '../analysis/usePatience.ts';
import { optionsFor } from '../analysis/usePlanAnalysis.ts';
import { useNoPlan, useSubject, type Subject } from '../analysis/useSubject.ts';

const SECONDS_PER_HORIZON = 8;

export type Curve = CapacityCurve | ListCurve;

function sameFor(resource: number): (a: Model, b: Model) => boolean {
  return (a, b) => differOnlyInLevel(a, b, resource);
}

/** Setting the capacity moves the mark along the curve, and leaves the curve as it is. */
export function useCurve(resource: number): Analysis<Curve> & { keepGoing: () => void } {
  const same = sameFor(resource);
  const current = useModel();
  const { factor, keepGoing } = usePatience(same);
  const [listed, noList] = [useSubject('list'), useNoPlan('list')];
  const kind = noList ? 'groups' : current.planKind;
  const start = kind === 'list' && listed && same(listed.model, current) ? listed.plan : undefined;
  const latest = useRef<{ model: Model; curve: Curve }>(undefined);
  const analysis = useAnalysis<Curve>(
    `capacity curve ${kind} ${resource} ×${factor}`,
    ({ model, problem, runTask, signal, report }) => {
      const options = { ...optionsFor<Curve>(signal, report), patience: factor };
      if (start?.kind === 'list')
        return listCurve(runTask, { problem, resource, list: start.list }, options);
      const earlier = latest.current;
      const resume =
        earlier && 'steps' in earlier.curve && same(earlier.model, model)
          ? earlier.curve
          : undefined;
      return capacityCurve(runTask, { problem, resource }, { ...options, resume });
    },
    { same, delay: 100, enabled: kind === 'groups' || start !== undefined },
  );
  const { model, result } = analysis;
  useEffect(() => {
    latest.current = result && { model, curve: result };
  }, [model, result]);
  return { ...analysis, keepGoing };
}

/** The solver has longer for the current capacity than the curve has, and may do better there. */
function withSolversPlan(
  curve: Curve,
  { model, plan, solution }: Subject,
  resource: number,
): Curve {
  const point = { capacity: capacityLevel(model, resource), value: solution.value };
  if (!('steps' in curve))
    return plan.kind === 'list' ? { ...curve, points: withPoint(curve.points, point) } : curve;
  if (plan.kind === 'list') return curve;
  const steps = withStep(curve.steps, { ...point, strategy: plan.strategy });
  return withoutRefuted({ ...curve, steps, solved: [...curve.solved, point.capacity] });
}

export function useWithSolversPlan(
  { model, result }: Analysis<Curve>,
  subject: Subject | undefined,
  resource: number,
): Curve | undefined {
  return useMemo(() => {
    const isOnCurve = result && subject && differOnlyInLevel(subject.model, model, resource);
    return isOnCurve ? withSolversPlan(result, subject, resource) : result;
  }, [result, subject, model, resource]);
}

export interface HorizonCurve {
  periods: number;
  curve: CapacityCurve;
}

/** The whole-group curves of other horizons, one after another. Those already finished are kept. */
export function useHorizonCurves(resource: number, horizons: number[]): Analysis<HorizonCurve[]> {
  const same = sameFor(resource);
  const finished = useRef<(HorizonCurve & { model: Model })[]>([]);
  return useAnalysis<HorizonCurve[]>(
    `capacity curves ${resource} ${horizons.join()}`,
    async ({ model, runTask, signal, report }) => {
      const curves = finished.current.filter((kept) => same(kept.model, model));
      finished.current = curves;
      const missing = horizons.filter((periods) => !curves.some((it) => it.periods === periods));
      for (const [at, periods] of missing.entries()) {
        const options = optionsFor<CapacityCurve>(signal, (curve, done) =>
          report(curve && [...curves, { periods, curve }], (at + done) / missing.length),
        );
        const problem = await runTask('compile', { model: setPeriods(model, periods) });
        const limited = { ...options, timeLimit: SECONDS_PER_HORIZON };
        curves.push({
          model,
          periods,
          curve: await capacityCurve(runTask, { problem, resource }, limited),
        });
      }
      return curves;
    },
    { same, delay: 0 },
  );
}
