import { memo, type ReactNode } from 'react';
import { capitalized, unitsOf } from '../../formats/display.ts';
import type { Model, Strategy } from '../../model/types.ts';
import { ChartFrame } from '../charts/ChartFrame.tsx';
import { PlanGrid } from '../charts/PlanGrid.tsx';
import { PLAN_LEGEND, planTable } from '../charts/planTable.ts';

interface PlanFigureProps {
  title: string;
  subtitle: ReactNode;
  model: Model;
  strategy: Strategy;
}

export const PlanFigure = memo(function PlanFigure({
  title,
  subtitle,
  model,
  strategy,
}: PlanFigureProps): ReactNode {
  const periodName = capitalized(unitsOf(model).period);
  return (
    <ChartFrame
      title={title}
      subtitle={subtitle}
      height="auto"
      legend={PLAN_LEGEND}
      table={() => planTable(model.states, strategy, periodName)}
    >
      <PlanGrid label={title} states={model.states} strategy={strategy} periodName={periodName} />
    </ChartFrame>
  );
});
