import { memo, useState, type ReactNode } from 'react';
import type { Outcomes } from '../../analyze/uncertainty/outcomes.ts';
import {
  simulateCommitted,
  simulateRolling,
  type Rolling,
} from '../../analyze/uncertainty/realPatients.ts';
import { formatCount, formatNumber, formatSigned, unitsOf } from '../../formats/numbers/display.ts';
import { useModel } from '../../store/workspace.ts';
import { marginText } from '../../wording/amounts.ts';
import {
  isRollingComparable,
  rollingSentence,
  simulationNote,
  simulationSentence,
} from '../../wording/holdingUp.ts';
import { say } from '../../wording/sentence.ts';
import { Question } from '../analysis/Question.tsx';
import { usePlanAnalysis } from '../analysis/usePlanAnalysis.ts';
import { useGroupsSubject, type GroupsSubject, type Subject } from '../analysis/useSubject.ts';
import { Disclosure } from '../controls/Disclosure.tsx';
import { NumberField } from '../controls/NumberField.tsx';
import { Stat, Stats } from '../controls/Stat.tsx';
import { Term } from '../glossary/Term.tsx';
import { COLORS } from '../theme/colors.ts';
import { OverflowChart, type OverflowSeries } from './OverflowChart.tsx';

function runsText(outcomes: Outcomes): string {
  return `${marginText(outcomes)}, ${formatCount(outcomes.count, 'run')}`;
}

export const RealPatients = memo(function RealPatients({
  subject,
}: {
  subject: Subject | undefined;
}): ReactNode {
  const current = useModel();
  const [seed, setSeed] = useState(1);
  const committed = usePlanAnalysis<Outcomes>(
    `committed runs ${seed}`,
    subject,
    (runTask, { problem, plan }, options) =>
      simulateCommitted(runTask, { problem, plan, seed }, options),
  );
  // A list already fits itself to the actual counts, so only whole groups need planning again.
  const mayRoll =
    current.planKind === 'groups' && current.resources.length > 0 && committed.status === 'done';
  const rolling = usePlanAnalysis<Rolling, GroupsSubject>(
    `rolling runs ${seed}`,
    useGroupsSubject(),
    (runTask, { problem, solution: { strategy } }, options) =>
      simulateRolling(runTask, { problem, strategy, seed }, options),
    { enabled: mayRoll },
  );
  const { subject: about, found } = committed.result ?? {};
  const rolled = mayRoll ? rolling.current?.found : undefined;
  const isProven = about?.solution.status === 'optimal';
  const series: OverflowSeries[] = [];
  if (found) series.push({ label: 'Plan kept', color: COLORS.danger, outcomes: found });
  if (rolled) series.push({ label: 'Planning again', color: COLORS.ink, outcomes: rolled });
  return (
    <Question
      title={`What happens with real ${unitsOf(current).people}?`}
      term="simulation"
      analysis={mayRoll ? { ...rolling, stale: false } : committed}
      answer={
        about &&
        found &&
        say`${simulationSentence(about.model, about.plan.kind, found)} ${rolled && rollingSentence(about, rolled, isProven)}`
      }
      description={about && simulationNote(about.model, rolled)}
    >
      {about && found && (
        <div className="space-y-4">
          {found.overrunChance > 0 && <OverflowChart model={about.model} series={series} />}
          <Disclosure title="The runs">
            <div className="flex flex-wrap items-start justify-between gap-x-6 gap-y-3">
              <Stats>
                <Stat label="Gain with the plan kept" detail={runsText(found)}>
                  {formatNumber(found.mean)}
                </Stat>
                {rolled && isRollingComparable(rolled, isProven) && (
                  <Stat
                    label={<Term id="rolling-horizon">Planning again</Term>}
                    detail={runsText(rolled)}
                  >
                    {formatSigned(rolled.mean)}
                  </Stat>
                )}
              </Stats>
              <NumberField
                label="Simulation seed"
                className="w-28 print:hidden"
                integer
                min={0}
                max={2 ** 32 - 1}
                value={seed}
                onChange={setSeed}
              />
            </div>
          </Disclosure>
        </div>
      )}
    </Question>
  );
});
