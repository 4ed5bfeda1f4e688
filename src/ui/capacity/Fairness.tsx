import { useMemo, type ReactNode } from 'react';
import {
  analyzeFairness,
  priceOfFairness,
  type Fairness as Found,
} from '../../analyze/capacity/fairness.ts';
import { difference, exactly } from '../../analyze/figures/difference.ts';
import { formatNumber } from '../../formats/numbers/display.ts';
import { gainOver, KIND_NAMES } from '../../wording/gain.ts';
import type { Sentence } from '../../wording/sentence.ts';
import { valueUnit } from '../../wording/units.ts';
import { fairnessSentence, paperMeasure } from '../../wording/wholeGroups.ts';
import { PlanFigure } from '../analysis/PlanFigure.tsx';
import { Question } from '../analysis/Question.tsx';
import { usePlanAnalysis, type Finding } from '../analysis/usePlanAnalysis.ts';
import { useGroupsSubject, useSubject, type GroupsSubject } from '../analysis/useSubject.ts';
import { Disclosure } from '../controls/Disclosure.tsx';
import { Stat, Stats } from '../controls/Stat.tsx';
import { Term } from '../glossary/Term.tsx';

/** With the list's total, once there is one for the same model. */
type Compared = Finding<Found, GroupsSubject> & { list: number | undefined };

function answerOf({ subject, found: { partial, ceiling }, list }: Compared): Sentence {
  const { value, status } = subject.solution;
  return fairnessSentence(subject, {
    partial: partial && gainOver(partial.value, value),
    list: list && gainOver(list, value),
    ceiling: ceiling && difference(ceiling, exactly(value), value).high,
    isProven: status === 'optimal',
  });
}

function FairnessDetail({ subject, found: { partial, ceiling }, list }: Compared): ReactNode {
  const { model, baseline, gain } = subject;
  const grid = useMemo(
    () =>
      partial?.coverage.map((byCare) =>
        byCare[0].map((_, state) => byCare.map((shares) => shares[state])),
      ),
    [partial],
  );
  const gainOf = (total: number | undefined): string =>
    formatNumber(gainOver(total ?? NaN, baseline.value));
  return (
    <div className="space-y-4">
      <Stats>
        <Stat label={KIND_NAMES.groups} detail={`${valueUnit(model)} gained`}>
          {formatNumber(gain)}
        </Stat>
        <Stat
          label={<Term id="partial-coverage">Partial coverage</Term>}
          detail={partial ? 'the same shares in every scenario' : 'this model is too large for it'}
        >
          {partial ? gainOf(partial.value) : '–'}
        </Stat>
        {list !== undefined && (
          <Stat
            label={<Term id="priority-list">{KIND_NAMES.list}</Term>}
            detail="as many as there is room for"
          >
            {gainOf(list)}
          </Stat>
        )}
        <Stat
          label={<Term id="ceiling">Ceiling</Term>}
          detail="it also knows which scenario is true"
        >
          {ceiling && ceiling.low < ceiling.high && 'At most '}
          {ceiling ? gainOf(ceiling.high) : '–'}
        </Stat>
      </Stats>
      {grid && (
        <Disclosure title="The partial-coverage plan">
          <PlanFigure
            title="Partial-coverage plan"
            subtitle="The share of each group on each care. A good plan, not a proven best."
            model={model}
            grid={grid}
          />
        </Disclosure>
      )}
    </div>
  );
}

export function Fairness(): ReactNode {
  const analysis = usePlanAnalysis<Found, GroupsSubject>(
    'fairness',
    useGroupsSubject(),
    (runTask, { problem, solution }, options) =>
      analyzeFairness(runTask, problem, solution, options),
  );
  const listed = useSubject('list');
  const isListed =
    listed && listed.model === analysis.result?.subject.model && !listed.model.neverWithdraw;
  const result = analysis.result && {
    ...analysis.result,
    list: isListed ? listed.solution.value : undefined,
  };
  const ceiling = result?.found.ceiling;
  return (
    <Question
      title="What does treating everyone in a group alike cost?"
      term={<Term id="price-of-fairness">price of fairness</Term>}
      analysis={analysis}
      keepGoing={ceiling?.low !== ceiling?.high && analysis.keepGoing}
      answer={result && answerOf(result)}
      description={
        result &&
        ceiling &&
        paperMeasure('price of fairness', priceOfFairness(ceiling, result.subject.solution))
      }
    >
      {result && <FairnessDetail {...result} />}
    </Question>
  );
}
