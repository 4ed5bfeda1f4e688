import { memo, type ReactNode } from 'react';
import { hasUntried, tryUnseenScenarios } from '../../analyze/uncertainty/freshScenarios.ts';
import type { Outcomes } from '../../analyze/uncertainty/outcomes.ts';
import { freshNote, freshSentence } from '../../wording/holdingUp.ts';
import { Question } from '../analysis/Question.tsx';
import { usePlanAnalysis } from '../analysis/usePlanAnalysis.ts';
import type { Subject } from '../analysis/useSubject.ts';
import { COLORS } from '../theme/colors.ts';
import { OverflowChart } from './OverflowChart.tsx';

export const FreshScenarios = memo(function FreshScenarios({
  subject,
}: {
  subject: Subject | undefined;
}): ReactNode {
  const analysis = usePlanAnalysis<Outcomes>('unseen scenarios', subject, tryUnseenScenarios);
  const { result } = analysis;
  return (
    <Question
      title="Does the plan hold up?"
      term="out-of-sample test"
      analysis={analysis}
      keepGoing={
        result !== undefined && hasUntried(result.subject.model, result.found) && analysis.keepGoing
      }
      answer={result && freshSentence(result.subject.model, result.found, result.subject.gain)}
      description={result && freshNote(result.subject.model, result.found)}
    >
      {result && result.found.overrunChance > 0 && (
        <OverflowChart
          model={result.subject.model}
          series={[{ label: 'Overrun', color: COLORS.danger, outcomes: result.found }]}
        />
      )}
    </Question>
  );
});
