import { memo, useMemo, useState, type ReactNode } from 'react';
import { parameterIntervals } from '../../analyze/sensitivity/intervals.ts';
import { tornado, type Change, type Tornado as Found } from '../../analyze/sensitivity/tornado.ts';
import { formatPercent } from '../../formats/numbers/display.ts';
import { useModel } from '../../store/workspace.ts';
import { tornadoSentence } from '../../wording/sensitivity.ts';
import { Question } from '../analysis/Question.tsx';
import { usePlanAnalysis } from '../analysis/usePlanAnalysis.ts';
import type { Subject } from '../analysis/useSubject.ts';
import { Segmented } from '../controls/Segmented.tsx';
import { Term } from '../glossary/Term.tsx';
import { TornadoChart } from './TornadoChart.tsx';

const USUAL_SHARE = 0.1;
const SHARES = [0.05, USUAL_SHARE, 0.2, 0.5].map((value) => ({
  value,
  label: `±${formatPercent(value)}`,
}));

export const Tornado = memo(function Tornado({
  subject,
}: {
  subject: Subject | undefined;
}): ReactNode {
  const model = useModel();
  const hasIntervals = useMemo(() => parameterIntervals(model).length > 0, [model]);
  const [picked, pick] = useState<Change>('intervals');
  const change = picked === 'intervals' && !hasIntervals ? USUAL_SHARE : picked;
  const analysis = usePlanAnalysis<Found>(`tornado ${change}`, subject, (runTask, about, options) =>
    tornado(runTask, { ...about, change }, options),
  );
  const { result } = analysis;
  return (
    <Question
      title="Which estimates matter most?"
      term={<Term id="tornado">tornado chart</Term>}
      analysis={analysis}
      keepGoing={!result?.found.isReplanned && analysis.keepGoing}
      answer={result && tornadoSentence(result.subject.model, result.found)}
    >
      <div className="space-y-4">
        {result && result.found.bars.length > 0 && (
          <TornadoChart model={result.subject.model} {...result.found} />
        )}
        <Segmented<Change>
          label="Change each input by"
          className="print:hidden"
          options={
            hasIntervals ? [{ value: 'intervals', label: 'Its interval' }, ...SHARES] : SHARES
          }
          value={change}
          onChange={pick}
        />
      </div>
    </Question>
  );
});
