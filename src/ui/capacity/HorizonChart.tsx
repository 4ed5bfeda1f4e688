import type { ReactNode } from 'react';
import { Bar, CartesianGrid, Cell, ComposedChart, Tooltip, XAxis, YAxis } from 'recharts';
import type { FixedPolicyResult } from '../../analyze/capacity/fixedPolicy.ts';
import { flexibilityByHorizon, horizonsAround } from '../../analyze/capacity/flexibility.ts';
import { valueOfFlexibility, type HorizonFlexibility } from '../../analyze/capacity/flexibility.ts';
import { capitalized, unitsOf } from '../../formats/display.ts';
import { useAnalysis } from '../../store/useAnalysis.ts';
import { optionsFor, type Finding } from '../analysis/usePlanAnalysis.ts';
import { ChartFrame } from '../charts/ChartFrame.tsx';
import { CHART, GRID, SERIES, TOOLTIP, xAxis, yAxis } from '../charts/chartStyle.ts';
import { AnalysisStatus } from '../controls/AnalysisStatus.tsx';
import { horizonText, pluralOf } from '../../wording/units.ts';
import { COLORS } from '../theme/colors.ts';

/** Lets the capacity curve take shape first. */
const DELAY_MS = 1500;

/** `own` is the figure for the model's own horizon, on which the solver has worked longer. */
export function HorizonChart({ own }: { own: Finding<FixedPolicyResult> | undefined }): ReactNode {
  const analysis = useAnalysis<HorizonFlexibility[]>(
    'flexibility by horizon',
    ({ model, runTask, signal, report }) =>
      flexibilityByHorizon(runTask, model, horizonsAround(model), optionsFor(signal, report)),
    { delay: DELAY_MS },
  );
  const { model, result = [], stale } = analysis;
  const units = unitsOf(model);
  const points = result.map((point) =>
    own && !stale && point.periods === model.periods
      ? { ...point, value: valueOfFlexibility(own.found, own.plan.solution) }
      : point,
  );
  const inPercent = points.every(({ value }) => value?.percent !== null);
  const gainName = `Gain over the best fixed policy (${inPercent ? '%' : units.reward})`;
  const data = points.map(({ periods, value }) => ({
    periods,
    gain: value && (inPercent ? value.percent : value.absolute),
    estimate: value?.proven === false,
  }));
  const horizonName = `Horizon (${pluralOf(units.period)})`;
  const estimates = data.filter(({ estimate }) => estimate).map(({ periods }) => periods);
  return (
    <div className="space-y-1">
      <ChartFrame
        title="The gain against the horizon"
        subtitle={estimates.length > 0 && '* An estimate.'}
        height={190}
        stale={stale}
        legend={[
          { label: 'This horizon', color: COLORS.ink },
          { label: 'Others', color: COLORS.lineStrong },
        ]}
        table={() => ({
          columns: [horizonName, gainName, 'Basis'],
          rows: data.map(({ periods, gain, estimate }) => [
            periods,
            gain,
            estimate ? 'Estimate' : 'Proven',
          ]),
        })}
      >
        <ComposedChart {...CHART} data={data} aria-label="The value of flexibility at each horizon">
          <CartesianGrid {...GRID} />
          <XAxis
            {...xAxis(horizonName)}
            dataKey="periods"
            tickFormatter={(periods: number) =>
              `${periods}${estimates.includes(periods) ? '*' : ''}`
            }
          />
          <YAxis {...yAxis(gainName)} niceTicks="snap125" />
          <Tooltip
            {...TOOLTIP}
            labelFormatter={(label) => capitalized(horizonText(model, Number(label)))}
          />
          <Bar {...SERIES} dataKey="gain" name={gainName} maxBarSize={36}>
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
