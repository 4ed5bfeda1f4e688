import type { ReactNode } from 'react';
import {
  CartesianGrid,
  ReferenceDot,
  ReferenceLine,
  Scatter,
  ScatterChart,
  XAxis,
  YAxis,
} from 'recharts';
import type { Ranked } from '../../analyze/decision/frontier.ts';
import type { Option } from '../../analyze/decision/options.ts';
import { unitsOf } from '../../formats/numbers/display.ts';
import { scenarioName } from '../../model/scenarios.ts';
import type { Model } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import { priceText } from '../../wording/decision.ts';
import { baselineName } from '../../wording/gain.ts';
import { axisThroughZero } from '../analysis/axisThroughZero.ts';
import { ChartFrame } from '../charts/ChartFrame.tsx';
import { CHART, GRID, SERIES, xAxis, yAxis } from '../charts/chartStyle.ts';
import type { LegendItem } from '../charts/Legend.tsx';
import { COLORS } from '../theme/colors.ts';

const MOST_DOTS = 300;

interface PlaneChartProps {
  model: Model;
  ranked: Ranked<Option>[];
  plan: Option;
  baseline: Option;
  weights: Float64Array;
}

function Dot({ cx, cy }: { cx?: number; cy?: number }): ReactNode {
  return <circle cx={cx} cy={cy} r={2.25} fill={COLORS.special} fillOpacity={0.45} />;
}

export function PlaneChart({ model, ranked, plan, baseline, weights }: PlaneChartProps): ReactNode {
  const { willingnessToPay } = model;
  const units = unitsOf(model);
  const [gainName, costName] = [
    `Gain (${units.reward})`,
    units.cost ? `Extra cost (${units.cost})` : 'Extra cost',
  ];
  const scenarios = range(weights.length)
    .filter((scenario) => weights[scenario] > 0)
    .map((scenario) => ({
      scenario,
      x: plan.rewards[scenario] - baseline.rewards[scenario],
      y: plan.costs[scenario] - baseline.costs[scenario],
    }));
  const dots = scenarios.slice(0, MOST_DOTS);
  const means = ranked.map(({ option }) => ({
    x: option.reward - baseline.reward,
    y: option.cost - baseline.cost,
  }));
  const frontier = means.filter((_, at) => ranked[at].standing === 'efficient');
  const [across, up] = (['x', 'y'] as const).map((axis) =>
    axisThroughZero([...dots, ...means].map((point) => point[axis])),
  );
  const legend: LegendItem[] = [
    { label: 'Options not dominated', color: COLORS.ink, shape: 'line' },
  ];
  if (dots.length > 1)
    legend.unshift({ label: 'This plan in one scenario', color: COLORS.special, shape: 'dot' });
  if (willingnessToPay)
    legend.push({
      label: priceText(model, willingnessToPay),
      color: COLORS.muted,
      shape: 'dashed',
    });
  const onPriceLine = (end: number, price: number): { x: number; y: number } => {
    const x = (end === 0 ? Math.max : Math.min)(across.domain[end], up.domain[end] / price);
    return { x, y: x * price };
  };
  return (
    <ChartFrame
      title="Cost-effectiveness plane"
      subtitle={`Against ${baselineName(model)}. Numbers are the options’ means.`}
      height={280}
      legend={legend}
      table={() => ({
        columns: ['Scenario', gainName, costName],
        rows: scenarios.map(({ scenario, x, y }) => [scenarioName(model, scenario), x, y]),
      })}
    >
      <ScatterChart {...CHART} aria-label="The plan’s gain and extra cost in each scenario">
        <CartesianGrid {...GRID} />
        <XAxis
          {...xAxis(gainName)}
          {...across}
          dataKey="x"
          type="number"
          padding={{ left: 10, right: 10 }}
        />
        <YAxis
          {...yAxis(costName)}
          {...up}
          dataKey="y"
          type="number"
          padding={{ top: 4, bottom: 10 }}
        />
        <ReferenceLine x={0} stroke={COLORS.lineStrong} />
        <ReferenceLine y={0} stroke={COLORS.lineStrong} />
        {willingnessToPay && (
          <ReferenceLine
            segment={[onPriceLine(0, willingnessToPay), onPriceLine(1, willingnessToPay)]}
            stroke={COLORS.muted}
            strokeDasharray="5 3"
          />
        )}
        <Scatter {...SERIES} data={dots} shape={Dot} />
        {frontier.slice(1).map((to, at) => (
          <ReferenceLine key={at} segment={[frontier[at], to]} stroke={COLORS.ink} />
        ))}
        {ranked.map(
          ({ option, standing }, at) =>
            standing !== 'same' && (
              <ReferenceDot
                key={at}
                {...means[at]}
                r={8}
                fill={option === plan ? COLORS.ink : COLORS.surface}
                stroke={COLORS.ink}
                label={{
                  value: at + 1,
                  fontSize: 10,
                  fill: option === plan ? COLORS.surface : COLORS.ink,
                }}
              />
            ),
        )}
      </ScatterChart>
    </ChartFrame>
  );
}
