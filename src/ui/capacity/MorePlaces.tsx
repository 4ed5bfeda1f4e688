import { useMemo, useState, type ReactNode } from 'react';
import { horizonsAround } from '../../analyze/capacity/flexibility.ts';
import { differOnlyInLevel } from '../../analyze/capacity/levels.ts';
import { nextStep, stepAt, withStep } from '../../analyze/capacity/staircase.ts';
import { unitsOf } from '../../formats/display.ts';
import { capacityLevel, setCapacity } from '../../model/edits/whatIf.ts';
import type { Model } from '../../model/types.ts';
import { editModel, useModel } from '../../store/workspace.ts';
import { useNoPlanReason } from '../analysis/AnalysisLayout.tsx';
import { Question } from '../analysis/Question.tsx';
import { useBestPlan } from '../analysis/usePlanAnalysis.ts';
import { AnalysisStatus } from '../controls/AnalysisStatus.tsx';
import { Button } from '../controls/Button.tsx';
import { capacityText, horizonText, pluralOf } from '../../wording/units.ts';
import { CurveAnswer } from './CurveAnswer.tsx';
import { CurveChart } from './CurveChart.tsx';
import { GainChart } from './GainChart.tsx';
import { useCurve, useHorizonCurves } from './useCurves.ts';

/** The ends of the curve, the current capacity and one a little higher. */
const FIRST_SOLVES = 4;

interface HorizonChoiceProps {
  model: Model;
  offered: number[];
  chosen: number[];
  onChange: (chosen: number[]) => void;
}

function HorizonChoice({ model, offered, chosen, onChange }: HorizonChoiceProps): ReactNode {
  const toggled = (periods: number): number[] =>
    offered.filter((other) => chosen.includes(other) !== (other === periods));
  return (
    <div
      role="group"
      aria-label="Other horizons"
      className="flex flex-wrap items-center gap-1.5 text-xs"
    >
      <span className="text-muted max-sm:w-full">Compare with</span>
      {offered.map((periods) => (
        <Button
          key={periods}
          size="sm"
          variant={chosen.includes(periods) ? 'primary' : 'secondary'}
          aria-pressed={chosen.includes(periods)}
          aria-label={horizonText(model, periods)}
          onClick={() => onChange(toggled(periods))}
        >
          {periods}
        </Button>
      ))}
      <span className="text-muted">{pluralOf(unitsOf(model).period)}</span>
    </div>
  );
}

function choose(capacity: number): void {
  editModel((model) => setCapacity(model, capacity));
}

export function MorePlaces(): ReactNode {
  const current = useModel();
  const level = capacityLevel(current);
  const analysis = useCurve();
  const { model, result } = analysis;
  const [picked, setPicked] = useState<number[]>([]);
  const offered = horizonsAround(current).filter((periods) => periods !== current.periods);
  const chosen = picked.filter((periods) => offered.includes(periods));
  const horizons = useHorizonCurves(chosen);
  const others = useMemo(() => {
    if (!differOnlyInLevel(horizons.model, model)) return undefined;
    return horizons.result?.filter(
      ({ periods }) => picked.includes(periods) && periods !== model.periods,
    );
  }, [horizons.result, horizons.model, model, picked]);

  // The solver has longer for the current capacity than the curve has, and may do better there.
  const { plan } = useBestPlan();
  const curve = useMemo(() => {
    if (!result || !plan || !differOnlyInLevel(plan.model, model)) return result;
    const { strategy, value } = plan.solution;
    const step = { capacity: capacityLevel(plan.model), strategy, value };
    return {
      ...result,
      steps: withStep(result.steps, step),
      solved: [...result.solved, step.capacity],
    };
  }, [result, plan, model]);
  // Without a step at this capacity, only the solver can say that no plan fits it.
  const hasNoPlan = useNoPlanReason() !== undefined;
  const isUsable =
    curve !== undefined &&
    (hasNoPlan || stepAt(curve.steps, level) !== undefined) &&
    (curve.solved.length > FIRST_SOLVES || curve.hasShape || analysis.status !== 'running');
  const next = isUsable ? nextStep(curve.steps, level) : undefined;
  const notes = [
    Array.isArray(current.capacity) &&
      `The capacity shown is the highest ${unitsOf(current).period}’s. The others scale with it.`,
    curve && curve.unit > 1 && `The curve is worked out every ${capacityText(model, curve.unit)}.`,
  ];

  return (
    <Question
      title={`What would more ${unitsOf(current).capacity} buy?`}
      term="capacity–reward curve"
      analysis={analysis}
      keepGoing={!curve?.proven && analysis.keepGoing}
      estimate={!curve?.proven}
      answer={isUsable && <CurveAnswer model={model} curve={curve} level={level} />}
      description={notes.filter(Boolean).join(' ')}
    >
      <div className="grid min-h-96 grid-cols-1 gap-x-8 gap-y-5 xl:grid-cols-[2fr_1fr]">
        {curve && curve.steps.length > 0 && (
          <>
            <CurveChart
              model={model}
              curve={curve}
              others={others}
              level={level}
              onChoose={choose}
            />
            <GainChart model={model} curve={curve} level={level} />
          </>
        )}
      </div>
      <div className="mt-4 flex flex-wrap items-center gap-x-4 gap-y-2 print:hidden">
        <HorizonChoice model={current} offered={offered} chosen={chosen} onChange={setPicked} />
        {chosen.length > 0 && <AnalysisStatus analysis={horizons} label="Other horizons…" />}
        {next && (
          <Button size="sm" className="sm:ml-auto" onClick={() => choose(next.capacity)}>
            Try {capacityText(model, next.capacity)}
          </Button>
        )}
      </div>
    </Question>
  );
}
