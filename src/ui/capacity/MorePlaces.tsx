import { useState, type ReactNode } from 'react';
import { horizonsAround } from '../../analyze/capacity/flexibility.ts';
import { differOnlyInLevel } from '../../analyze/capacity/levels.ts';
import { nextStep } from '../../analyze/capacity/staircase.ts';
import type { More } from '../../analyze/capacity/worthOfMore.ts';
import { capacityLevel, setCapacity } from '../../model/edits/whatIf.ts';
import { editModel, useModel } from '../../store/workspace.ts';
import {
  additionSentence,
  curveNotes,
  nextStepSentence,
  noFitSentence,
} from '../../wording/capacity.ts';
import { say } from '../../wording/sentence.ts';
import { capacityText, resourceName, resourceWords } from '../../wording/units.ts';
import { Question } from '../analysis/Question.tsx';
import { together, type PlanAnalysis } from '../analysis/usePlanAnalysis.ts';
import { useNoPlan, useSubject } from '../analysis/useSubject.ts';
import { AnalysisStatus } from '../controls/AnalysisStatus.tsx';
import { Button } from '../controls/Button.tsx';
import { Disclosure } from '../controls/Disclosure.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { CurveChart } from './CurveChart.tsx';
import { GainChart } from './GainChart.tsx';
import { HorizonChoice } from './HorizonChoice.tsx';
import { additionsOf } from './Limits.tsx';
import { useCurve, useHorizonCurves, useWithSolversPlan } from './useCurves.ts';

interface MorePlacesProps {
  resource: number;
  onResource: (resource: number) => void;
  more: PlanAnalysis<More[]>;
}

export function MorePlaces({ resource, onResource, more }: MorePlacesProps): ReactNode {
  const current = useModel();
  const level = capacityLevel(current, resource);
  const choose = (capacity: number): void =>
    void editModel((model) => setCapacity(model, capacity, resource));
  const [subject, noPlan] = [useSubject(current.planKind), useNoPlan(current.planKind)];
  const analysis = useCurve(resource);
  const { model } = analysis;
  const curve = useWithSolversPlan(analysis, subject, resource);
  const staircase = curve && 'steps' in curve ? curve : undefined;

  const [picked, setPicked] = useState<number[]>([]);
  const offered = horizonsAround(current).filter((periods) => periods !== current.periods);
  const chosen = staircase ? picked.filter((periods) => offered.includes(periods)) : [];
  const horizons = useHorizonCurves(resource, chosen);
  const others = differOnlyInLevel(horizons.model, model, resource)
    ? horizons.result?.filter(({ periods }) => chosen.includes(periods))
    : undefined;

  const shaped = staircase?.hasShape || analysis.status !== 'running' ? staircase : undefined;
  const addition = more.result && additionsOf(more.result)[resource];
  const answer = noPlan
    ? shaped && noFitSentence(model, shaped, resource, level, noPlan.isProven)
    : more.result &&
      addition &&
      say`${additionSentence(more.result.subject, addition)} ${shaped && !more.stale && nextStepSentence(model, shaped, resource, level)}`;
  const next = shaped && nextStep(shaped.steps, level);
  const isRange = !noPlan && addition !== undefined && addition.low !== addition.high;
  const isRough = !(staircase ? staircase.proven : curve?.complete);
  const keepGoing = (): void => {
    if (isRange) more.keepGoing();
    if (isRough) analysis.keepGoing();
  };
  const hasPoints = curve && ('steps' in curve ? curve.steps : curve.points).length > 0;

  return (
    <Question
      title={`What would more ${resourceWords(current, resource)} buy?`}
      term="capacity curve"
      analysis={noPlan ? analysis : { ...together(more, analysis), stale: analysis.stale }}
      keepGoing={(isRange || isRough) && keepGoing}
      answer={answer}
      isAnswerStale={!noPlan && more.stale}
      description={curveNotes(current, resource, curve)}
    >
      <div className="space-y-4">
        <div className="flex flex-wrap items-center gap-x-4 gap-y-2 empty:hidden print:hidden">
          {current.resources.length > 1 && (
            <Segmented
              label="Resource to vary"
              hideLabel

              options={current.resources.map((_, value) => ({
                value,
                label: resourceName(current, value),
              }))}
              value={resource}
              onChange={onResource}
            />
          )}
          {next && (
            <Button size="sm" onClick={() => choose(next.capacity)}>
              Try {capacityText(model, next.capacity, resource)}
            </Button>
          )}
        </div>
        <div className="min-h-96">
          {hasPoints && (
            <CurveChart
              model={model}
              resource={resource}
              curve={curve}
              others={others}
              level={level}
              onChoose={choose}
            />
          )}
        </div>
        <Disclosure
          title="More on the curve"
          detail={`what each unit adds${staircase ? ', other horizons' : ''}`}
          className="print:hidden"
        >
          <div className="space-y-4">
            {staircase && (
              <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
                <HorizonChoice
                  model={current}
                  offered={offered}
                  chosen={chosen}
                  onChange={setPicked}
                />
                {chosen.length > 0 && (
                  <AnalysisStatus analysis={horizons} label="Other horizons…" />
                )}
              </div>
            )}
            {hasPoints && (
              <GainChart model={model} resource={resource} curve={curve} level={level} />
            )}
          </div>
        </Disclosure>
      </div>
    </Question>
  );
}
