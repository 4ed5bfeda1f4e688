import { useEffect, useRef } from 'react';
import { capacityCurve, type CapacityCurve } from '../../analyze/capacity/capacityCurve.ts';
import { differOnlyInLevel } from '../../analyze/capacity/levels.ts';
import { setPeriods } from '../../model/edits/whatIf.ts';
import type { Model } from '../../model/types.ts';
import { useAnalysis, type Analysis } from '../../store/useAnalysis.ts';
import { usePatience } from '../analysis/usePatience.ts';
import { optionsFor } from '../analysis/usePlanAnalysis.ts';

const SECONDS_PER_HORIZON = 8;

/** Setting the capacity moves the mark along the curve, and leaves the curve as it is. */
export function useCurve(): Analysis<CapacityCurve> & { keepGoing: () => void } {
  const { factor, keepGoing } = usePatience(differOnlyInLevel);
  const latest = useRef<{ model: Model; curve: CapacityCurve }>(undefined);
  const analysis = useAnalysis<CapacityCurve>(
    `capacity curve ×${factor}`,
    ({ model, runTask, signal, report }) => {
      const earlier = latest.current;
      const resume = earlier && differOnlyInLevel(earlier.model, model) ? earlier.curve : undefined;
      return capacityCurve(runTask, model, {
        ...optionsFor(signal, report),
        patience: factor,
        resume,
      });
    },
    { same: differOnlyInLevel, delay: 100 },
  );
  const { model, result } = analysis;
  useEffect(() => {
    latest.current = result && { model, curve: result };
  }, [model, result]);
  return { ...analysis, keepGoing };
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
