import type { ReactNode } from 'react';
import type { Sum } from '../../../analyze/course/sum.ts';
import { replaced } from '../../../model/edits/lists.ts';
import type { Cell } from '../../../model/edits/rules.ts';
import type { Strategy } from '../../../model/types.ts';
import { PlanGrid } from '../../charts/PlanGrid.tsx';
import { planText, setParams } from '../address.ts';
import { useLesson } from '../lesson.ts';
import { Worked } from '../sums/Worked.tsx';

export function flipped(strategy: Strategy, { period, state }: Cell): Strategy {
  return replaced(strategy, period, replaced(strategy[period], state, 1 - strategy[period][state]));
}

interface LessonPlanProps {
  title: string;
  strategy: Strategy;
  total?: Sum;
  /** A click flips a cell of the lesson's plan. */
  editable?: boolean;
  baseline?: Strategy;
  overPeriods?: number[];
  children?: ReactNode;
}

/** A plan on the lesson's model, under its name and total. */
export function LessonPlan({
  title,
  total,
  editable,
  children,
  ...grid
}: LessonPlanProps): ReactNode {
  const { model } = useLesson().clinic;
  const flip = (cell: Cell): void => setParams({ plan: planText(flipped(grid.strategy, cell)) });
  return (
    <div role="group" aria-label={title} className="min-w-0 space-y-2">
      <p className="flex flex-wrap items-baseline gap-x-3 text-[0.9375rem] font-semibold">
        {title}
        {total !== undefined && (
          <span className="font-normal text-muted">
            total{' '}
            <b data-testid="total" className="font-semibold text-ink tabular-nums">
              <Worked of={total} />
            </b>
          </span>
        )}
      </p>
      <PlanGrid
        {...grid}
        label={title}
        states={model.states}
        onActivate={editable ? flip : undefined}
      />
      {children}
    </div>
  );
}

export function SideBySide({ children }: { children: ReactNode }): ReactNode {
  return <div className="grid gap-x-6 gap-y-4 sm:grid-cols-2">{children}</div>;
}
