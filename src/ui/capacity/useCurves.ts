import { useRef } from 'react';
import { capacityCurve, type CapacityCurve } from '../../analyze/capacity/capacityCurve.ts';
import { differOnlyInLevel } from '../../analyze/capacity/levels.ts';
import { setPeriods } from '../../model/edits/whatIf.ts';
import type { Model } from '../../model/types.ts';
import { useAnalysis, type Analysis } from '../../store/useAnalysis.ts';
import { optionsFor } from '../analysis/usePlanAnalysis.ts';

const SECONDS_PER_HORIZON = 8;

/** Setting the capacity moves the mark along the curve, and leaves the curve as it is. */
export function useCurve(): Analysis<CapacityCurve> {
  return useAnalysis<CapacityCurve>(
    'capacity curve',
    ({ model, runTask, signal, report }) =>
      capacityCurve(runTask, model, optionsFor(signal, report)),
    { same: differOnlyInLevel, delay: 100 },
  );
}

export interface HorizonCurve {
  periods: number;
  curve: CapacityCurve;
}

/** The curves of other horizons, one after another. Those already finished are kept. */
export function useHorizonCurves(horizons: number[]): Analysis<HorizonCurve[]> {
  const finished = useRef<(HorizonCurve & { model: Model })[]>([]);
  return useAnalysis<HorizonCurve[]>(
    `capacity curves ${horizons.join()}`,
    async ({ model, runTask, signal, report }) => {
      const curves = finished.current.filter((kept) => differOnlyInLevel(kept.model, model));
      finished.current = curves;
      const missing = horizons.filter((periods) => !curves.some((it) => it.periods === periods));
      for (const [at, periods] of missing.entries()) {
        const options = optionsFor<CapacityCurve>(signal, (curve, done) =>
          report(curve && [...curves, { periods, curve }], (at + done) / missing.length),
        );
        const limited = { ...options, timeLimit: SECONDS_PER_HORIZON };
        const curve = await capacityCurve(runTask, setPeriods(model, periods), limited);
        curves.push({ model, periods, curve });
      }
      return curves;
    },
    { same: differOnlyInLevel, delay: 0 },
  );
}
