import type { ReactNode } from 'react';
import { Bar, CartesianGrid, Cell, ComposedChart, Tooltip, XAxis, YAxis } from 'recharts';
import {
  flexibilityByHorizon,
  horizonsAround,
  type HorizonFlexibility,
} from '../../analyze/capacity/flexibility.ts';
import { capitalized, unitsOf } from '../../formats/numbers/display.ts';
import { useAnalysis } from '../../store/useAnalysis.ts';
import { horizonText, pluralOf, valueUnit } from '../../wording/units.ts';
import { optionsFor } from '../analysis/usePlanAnalysis.ts';
import { ChartFrame } from '../charts/ChartFrame.tsx';
import { CHART, GRID, SERIES, TOOLTIP, xAxis, yAxis } from '../charts/chartStyle.ts';
import { AnalysisStatus } from '../controls/AnalysisStatus.tsx';
import { COLORS } from '../theme/colors.ts';

/** `own` is the figure for the model's own horizon, on which the solver has worked longer. */
export function HorizonChart({ own }: { own: HorizonFlexibility | undefined }): ReactNode {
  const analysis = useAnalysis<HorizonFlexibility[]>(
    'flexibility by horizon',
    ({ model, runTask, signal, report }) =>
      flexibilityByHorizon(runTask, model, horizonsAround(model), optionsFor(signal, report)),
  );
  const { model, result = [], stale } = analysis;
  const points = result.map((point) => (!stale && point.periods === own?.periods ? own : point));
  const addedName = `Added to the best fixed policy (${valueUnit(model)})`;
  const horizonName = `Horizon (${pluralOf(unitsOf(model).period)})`;
  const unproven = points
    .filter(({ value }) => value?.proven === false)
    .map(({ periods }) => periods);
  const data = points.map(({ periods, value }) => ({ periods, added: value?.low }));
  return (
    <div className="space-y-1">
      <ChartFrame
        title="The value of flexibility by horizon"
        subtitle={unproven.length > 0 && '* At least this much: not proven in the time given.'}
        height={190}
        stale={stale}
        legend={[
          { label: 'This horizon', color: COLORS.ink },
          { label: 'Others', color: COLORS.lineStrong },
        ]}
        table={() => ({
          columns: [
            horizonName,
            `At least (${valueUnit(model)})`,
            'At most',
            'The plan’s whole gain',
          ],
          rows: points.map(({ periods, value, gain }) => [
            periods,
            value?.low ?? null,
            value && value.high < Infinity ? value.high : null,
            gain,
          ]),
        })}
      >
        <ComposedChart {...CHART} data={data} aria-label="The value of flexibility at each horizon">
          <CartesianGrid {...GRID} />
          <XAxis
            {...xAxis(horizonName)}
            dataKey="periods"
            tickFormatter={(periods: number) =>
              `${periods}${unproven.includes(periods) ? '*' : ''}`
            }
          />
          <YAxis {...yAxis(addedName)} niceTicks="snap125" />
          <Tooltip
            {...TOOLTIP}
            labelFormatter={(label) => capitalized(horizonText(model, Number(label)))}
          />
          <Bar {...SERIES} dataKey="added" name={addedName} maxBarSize={36}>
            {data.map(({ periods }) => (
              <Cell
                key={periods}
                fill={periods === model.periods ? COLORS.ink : COLORS.lineStrong}
              />
            ))}
          </Bar>
        </ComposedChart>
      </ChartFrame>
      <AnalysisStatus analysis={analysis} label="Other horizons…" />
    </div>
  );
}
