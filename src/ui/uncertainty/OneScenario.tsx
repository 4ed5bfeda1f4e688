import type { ReactNode } from 'react';
import { meanOver } from '../../analyze/figures/scenarioMeans.ts';
import { binsOver } from '../../analyze/uncertainty/spread.ts';
import {
  nearestPlans,
  valueOfStochasticSolution,
  type NearestPlans,
} from '../../analyze/uncertainty/stochasticSolution.ts';
import { gainOver } from '../../wording/gain.ts';
import { valueUnit } from '../../wording/units.ts';
import { oneScenarioSentence, paperMeasure, patchingNote } from '../../wording/wholeGroups.ts';
import { Question } from '../analysis/Question.tsx';
import { usePlanAnalysis, type PlanAnalysis } from '../analysis/usePlanAnalysis.ts';
import { useGroupsSubject, type GroupsSubject } from '../analysis/useSubject.ts';
import { Disclosure } from '../controls/Disclosure.tsx';
import { Term } from '../glossary/Term.tsx';
import { Histogram } from './Histogram.tsx';
import type { OptimaAnalysis } from './Information.tsx';

type NearestAnalysis = PlanAnalysis<NearestPlans, GroupsSubject>;

/** It waits for each scenario's own best plan, and makes do with those there are after a Stop. */
export function useNearestPlans(own: OptimaAnalysis): NearestAnalysis {
  const optima = own.status === 'running' || own.stale ? undefined : own.result?.found;
  const analysis = usePlanAnalysis<NearestPlans, GroupsSubject>(
    `nearest plans ${optima?.mean.low} ${optima?.mean.high}`,
    useGroupsSubject(),
    async (runTask, { problem, solution }, options) => {
      if (!optima) throw new Error('No scenario has been solved yet.');
      return nearestPlans(runTask, problem, { optima, fallback: solution }, options);
    },
    { anyPlan: true, enabled: optima !== undefined },
  );
  const isBlocked = !optima && own.status !== 'running';
  return isBlocked ? { ...analysis, status: 'stopped', start: own.start } : analysis;
}

export function OneScenario({ analysis }: { analysis: NearestAnalysis }): ReactNode {
  const { subject, found } = analysis.result ?? {};
  const evss =
    subject && found && valueOfStochasticSolution(subject.problem, found, subject.solution);
  const meanOf = (figure: (distance: number) => number): number =>
    subject && found
      ? meanOver(subject.problem, found.byScenario, ({ distance }) => figure(distance))
      : 0;
  const overrunning = meanOf(Math.sign);
  return (
    <Question
      title="What does planning for one scenario cost?"
      term={<Term id="evss">EVSS</Term>}
      analysis={analysis}
      keepGoing={found?.exhausted === false && analysis.keepGoing}
      answer={subject && evss && oneScenarioSentence(subject, evss, overrunning > 0)}
      description={paperMeasure('EVSS', evss?.low, evss?.high)}
    >
      {subject && found && evss?.high.proven && evss.high.absolute > 0 && (
        <Disclosure title="By the scenario planned for">
          <Histogram
            title="The loss with the luckiest patch"
            quantity={`Loss (${valueUnit(subject.model)})`}
            bins={binsOver(subject.problem, found.byScenario, ({ mostValuable }) =>
              gainOver(subject.solution.value, mostValuable.value),
            )}
            mean={evss.low.absolute}
          />
          <p className="mt-3 text-[0.8125rem] text-muted">
            {patchingNote(evss, overrunning, meanOf(Number))}
          </p>
        </Disclosure>
      )}
    </Question>
  );
}
