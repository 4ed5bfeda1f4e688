import type { ReactNode } from 'react';
import { CartesianGrid, ComposedChart, Line, ReferenceLine, Tooltip, XAxis, YAxis } from 'recharts';
import { chanceOfBestValue, settlingPrice } from '../../analyze/decision/acceptability.ts';
import type { Ranked } from '../../analyze/decision/frontier.ts';
import type { Option } from '../../analyze/decision/options.ts';
import { formatPercent, unitsOf } from '../../formats/numbers/display.ts';
import type { Model } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import { optionName, priceText } from '../../wording/decision.ts';
import { unitFor } from '../../wording/units.ts';
import { ChartFrame } from '../charts/ChartFrame.tsx';
import { CHART, GRID, SERIES, TOOLTIP, xAxis, yAxis } from '../charts/chartStyle.ts';
import { tickFormat } from '../charts/rangeTicks.ts';
import { ticksUpTo } from '../charts/ticks.ts';
import { COLORS, stateColor } from '../theme/colors.ts';

const STEPS = 100;
/** An option that never reaches this chance is left to the table. */
const LEAST_PERCENT = 5;

interface AcceptabilityProps {
  model: Model;
  /** The plan first, and no two alike. */
  options: Option[];
  ranked: Ranked<Option>[];
  weights: Float64Array;
}

export function AcceptabilityChart({
  model,
  options,
  ranked,
  weights,
}: AcceptabilityProps): ReactNode {
  const { willingnessToPay = 0 } = model;
  const { cost, reward } = unitsOf(model);
  const ratios = ranked.flatMap(({ ratio }) => ratio ?? []);
  // One last step at an absurd price would squeeze all the others into the corner.
  const reach = Math.min(Math.max(0, ...ratios), 5 * Math.max(willingnessToPay, ratios[0] ?? 0));
  const ticks = ticksUpTo(1.5 * Math.max(willingnessToPay, reach, settlingPrice(options)) || 1);
  const end = ticks[ticks.length - 1];
  const data = range(STEPS + 1).map((step) => {
    const price = (step * end) / STEPS;
    return {
      price,
      percents: chanceOfBestValue(options, weights, price).map((chance) => 100 * chance),
    };
  });
  const lines = options
    .map((option, at) => {
      const color =
        at === 0 ? COLORS.special : option.kind === 'baseline' ? COLORS.muted : stateColor(at - 1);
      return {
        at,
        label: optionName(option),
        color,
        shape: option.kind === 'baseline' ? ('dashed' as const) : ('line' as const),
      };
    })
    .filter(({ at }) => at === 0 || data.some(({ percents }) => percents[at] >= LEAST_PERCENT));
  const priceName = `Willingness to pay (${cost || 'cost'} per ${unitFor(1, reward)})`;
  return (
    <ChartFrame
      title="Acceptability curve"
      subtitle="How often each option is the best value, with the plans kept."
      height={280}
      legend={lines}
      table={() => ({
        columns: [priceName, ...options.map((option) => `${optionName(option)} (%)`)],
        rows: data.map(({ price, percents }) => [price, ...percents]),
      })}
    >
      <ComposedChart
        {...CHART}
        data={data}
        aria-label="The chance of being the best value at each willingness to pay"
      >
        <CartesianGrid {...GRID} />
        <XAxis
          {...xAxis(priceName)}
          dataKey="price"
          type="number"
          domain={[0, end]}
          ticks={ticks}
          tickFormatter={tickFormat(end)}
        />
        <YAxis {...yAxis('Scenarios (%)')} domain={[0, 100]} ticks={[0, 25, 50, 75, 100]} />
        <Tooltip
          {...TOOLTIP}
          formatter={(percent) => formatPercent(Number(percent) / 100)}
          labelFormatter={(price) => priceText(model, Number(price))}
        />
        {willingnessToPay > 0 && (
          <ReferenceLine
            x={willingnessToPay}
            stroke={COLORS.ink}
            label={{ value: 'Yours', position: 'top', fill: COLORS.ink, fontSize: 11 }}
          />
        )}
        {lines.toReversed().map(({ at, label, color, shape }) => (
          <Line
            key={at}
            {...SERIES}
            dataKey={`percents.${at}`}
            name={label}
            stroke={color}
            strokeWidth={at === 0 ? 2.5 : 1.5}
            strokeDasharray={shape === 'dashed' ? '5 3' : undefined}
            dot={false}
          />
        ))}
      </ComposedChart>
    </ChartFrame>
  );
}
