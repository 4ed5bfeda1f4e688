import type { ReactNode } from 'react';
import {
  Bar,
  CartesianGrid,
  Cell,
  ComposedChart,
  Line,
  ReferenceLine,
  Tooltip,
  XAxis,
  YAxis,
} from 'recharts';
import type { Lead } from '../../analyze/decision/lead.ts';
import type { Option } from '../../analyze/decision/options.ts';
import { weightyScenarios } from '../../analyze/figures/scenarioMeans.ts';
import { scenarioName } from '../../model/scenarios.ts';
import { range } from '../../model/vectors.ts';
import { optionName } from '../../wording/decision.ts';
import { valueUnit } from '../../wording/units.ts';
import type { Subject } from '../analysis/useSubject.ts';
import { ChartFrame } from '../charts/ChartFrame.tsx';
import { CHART, GRID, SERIES, TOOLTIP, xAxis, yAxis } from '../charts/chartStyle.ts';
import type { LegendItem } from '../charts/Legend.tsx';
import { axisThroughZero } from '../analysis/axisThroughZero.ts';
import { COLORS } from '../theme/colors.ts';

/** More bars than this are thinner than a phone can draw. */
const MOST_BARS = 100;
const MOST_NAMED = 8;

interface ScenarioGainsProps {
  subject: Subject;
  gain: Lead;
  rival: { option: Option; lead: Lead } | undefined;
}

export function ScenarioGains({
  subject: { model, problem },
  gain,
  rival,
}: ScenarioGainsProps): ReactNode {
  const rows = weightyScenarios(problem)
    .map((scenario) => ({
      name: scenarioName(model, scenario),
      weight: problem.weights[scenario],
      gain: gain.byScenario[scenario],
      other: rival && gain.byScenario[scenario] - rival.lead.byScenario[scenario],
    }))
    .sort((a, b) => a.gain - b.gain);
  const count = Math.min(MOST_BARS, rows.length);
  const data = range(count).map((at) => ({
    at,
    ...rows[Math.round((at * (rows.length - 1)) / (count - 1))],
  }));
  const rivalName = rival && optionName(rival.option);
  const legend: LegendItem[] = [{ label: 'This plan', color: COLORS.special }];
  if (gain.behind > 0) legend.push({ label: 'This plan, where it loses', color: COLORS.danger });
  if (rivalName)
    legend.push({ label: `${rivalName}, in the same scenario`, color: COLORS.ink, shape: 'dot' });
  return (
    <ChartFrame
      title="The gain in each scenario"
      subtitle={count < rows.length && `${count} of them, evenly spaced. The table has all.`}
      legend={legend}
      table={() => ({
        columns: [
          'Scenario',
          'Weight (%)',
          `This plan (${valueUnit(model)})`,
          ...(rivalName ? [rivalName] : []),
        ],
        rows: rows.map((row) => [
          row.name,
          100 * row.weight,
          row.gain,
          ...(row.other === undefined ? [] : [row.other]),
        ]),
      })}
    >
      <ComposedChart
        {...CHART}
        data={data}
        barCategoryGap="12%"
        aria-label="The gain in each scenario"
      >
        <CartesianGrid {...GRID} />
        <XAxis
          {...xAxis('Scenarios, from the least gain to the most')}
          dataKey="at"
          {...(count > MOST_NAMED && { tick: false, height: 22 })}
          tickFormatter={(at: number) => data[at].name}
        />
        <YAxis
          {...yAxis(`Gain (${valueUnit(model)})`)}
          {...axisThroughZero(rows.flatMap((row) => [row.gain, row.other ?? 0]))}
        />
        <Tooltip {...TOOLTIP} labelFormatter={(at) => data[Number(at)]?.name} />
        <Bar {...SERIES} dataKey="gain" name="This plan" maxBarSize={64}>
          {data.map((row) => (
            <Cell
              key={row.at}
              fill={row.gain < 0 ? COLORS.danger : COLORS.special}
              fillOpacity={0.6}
            />
          ))}
        </Bar>
        {rivalName && (
          <Line
            {...SERIES}
            dataKey="other"
            name={rivalName}
            stroke="none"
            dot={{ r: count > 30 ? 1.75 : 4, fill: COLORS.ink }}
            activeDot={false}
          />
        )}
        <ReferenceLine y={0} stroke={COLORS.lineStrong} />
      </ComposedChart>
    </ChartFrame>
  );
}
