import { memo, type ReactNode } from 'react';
import { capitalized, unitsOf } from '../../formats/numbers/display.ts';
import type { Model } from '../../model/types.ts';
import { careLegend, planTable, type CareGrid } from '../charts/careGrid.ts';
import { ChartFrame } from '../charts/ChartFrame.tsx';
import { PlanGrid } from '../charts/PlanGrid.tsx';

interface PlanFigureProps {
  title: string;
  subtitle: ReactNode;
  model: Model;
  grid: CareGrid;
}

export const PlanFigure = memo(function PlanFigure({
  title,
  subtitle,
  model,
  grid,
}: PlanFigureProps): ReactNode {
  const { states, cares } = model;
  const periodName = capitalized(unitsOf(model).period);
  return (
    <ChartFrame
      title={title}
      subtitle={subtitle}
      height="auto"
      legend={careLegend(cares)}
      table={() => planTable(states, grid, periodName, cares)}
    >
      <PlanGrid
        label={title}
        states={states}
        cares={cares}
        strategy={grid}
        periodName={periodName}
      />
    </ChartFrame>
  );
});
