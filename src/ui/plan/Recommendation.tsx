import { memo, type ReactNode } from 'react';
import type { ShownPlan } from '../../analyze/plan/shownPlan.ts';
import { groupHeadline, laterChanges, servedNow } from '../../wording/groupPlan.ts';
import { listCourse, listHeadline } from '../../wording/listPlan.ts';
import { Said } from './Said.tsx';

/** The plan in a few sentences: whom to serve now, and what changes later. */
export const Recommendation = memo(function Recommendation({
  shown,
}: {
  shown: ShownPlan;
}): ReactNode {
  const { model, plan, evaluation, isOwn } = shown;
  const [now, later] =
    plan.kind === 'list'
      ? [
          listHeadline(model, plan.list, evaluation, isOwn),
          listCourse(model, plan.list, evaluation),
        ]
      : [
          groupHeadline(model, plan.strategy, isOwn),
          servedNow(model, evaluation) + laterChanges(model, plan.strategy),
        ];
  return (
    <>
      <p className="text-xl leading-tight font-semibold tracking-tight text-pretty *:text-special sm:text-[1.625rem] print:text-xl">
        <Said sentence={now} />
      </p>
      <p className="mt-1.5 text-[0.9375rem] text-muted">{later}</p>
    </>
  );
});
