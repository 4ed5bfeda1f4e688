import { useState, type ReactNode } from 'react';
import { CartesianGrid, ComposedChart, Line, Tooltip, XAxis, YAxis } from 'recharts';
import type { Estimate } from '../../analyze/expert/sampleRules.ts';
import { formatCount, formatNumber, rounded } from '../../formats/numbers/display.ts';
import type { Model, Quantity } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import { inSentence } from '../../wording/cares.ts';
import { ChartFrame } from '../charts/ChartFrame.tsx';
import { CHART, GRID, SERIES, TOOLTIP, xAxis, yAxis } from '../charts/chartStyle.ts';
import { DataTable } from '../controls/DataTable.tsx';
import { Select } from '../controls/Select.tsx';
import { useNumbers } from '../model/useNumbers.ts';
import { COLORS, stateColor } from '../theme/colors.ts';

function partName({ cares }: Model, { care, state, to }: Quantity): string {
  return `${to === undefined ? 'Rewards' : `Chances from ${state}`} under ${inSentence(cares[care])}`;
}

/** The mean settling down, for one row of chances or one set of rewards at a time. */
export function EstimateView({ model, estimate }: { model: Model; estimate: Estimate }): ReactNode {
  const { quantities, mean, margins, history } = estimate;
  const partOf = (quantity: Quantity): string => partName(model, quantity);
  const parts = [...new Set(quantities.map(partOf))].sort();
  const [wanted, setWanted] = useState<string>();
  const part = parts.find((name) => name === wanted) ?? partOf(quantities[0]);
  const nominal = useNumbers(model).cares;

  const series = range(quantities.length)
    .filter((at) => partOf(quantities[at]) === part)
    .map((at) => {
      const { care, state, to } = quantities[at];
      const from = model.states.indexOf(state);
      const index = [...model.states, model.absorbingState].indexOf(to ?? state);
      const { rewards, transitions } = nominal[care];
      const color = index < model.states.length ? stateColor(index) : COLORS.muted;
      const now = to === undefined ? rewards[from] : transitions[from][index];
      return { at, color, now, label: to ?? state };
    })
    .filter(({ at, now }) => now !== 0 || Math.abs(mean[at]) > 1e-12);
  const isChance = quantities.some(
    (quantity) => quantity.to !== undefined && partOf(quantity) === part,
  );
  const shown = (value: number): string => formatNumber(value, isChance ? 3 : undefined);
  const [first, last] = [history[0].draws, estimate.draws];

  return (
    <div className="min-w-0 space-y-3">
      <Select
        label="Show"
        hideLabel
        className="max-w-sm"
        value={part}
        options={parts.map((name) => ({ value: name, label: name }))}
        onChange={setWanted}
      />
      <ChartFrame
        title="The mean settles as the draws add up"
        height={200}
        legend={series}
        table={() => ({
          columns: ['Draws', ...series.map(({ label }) => label)],
          rows: history.map((row) => [row.draws, ...series.map(({ at }) => row.mean[at])]),
        })}
      >
        <ComposedChart {...CHART} data={history}>
          <CartesianGrid {...GRID} />
          <XAxis
            {...xAxis('Draws (log scale)')}
            dataKey="draws"
            type="number"
            scale="log"
            domain={[first, last]}
            ticks={range(6)
              .map((power) => 10 ** power)
              .filter((tick) => tick >= first && tick <= last)}
          />
          <YAxis {...yAxis(isChance ? 'Mean chance' : 'Mean reward')} />
          <Tooltip {...TOOLTIP} labelFormatter={(draws) => formatCount(Number(draws), 'draw')} />
          {series.map(({ at, label, color }) => (
            <Line
              key={at}
              {...SERIES}
              name={label}
              dataKey={(row: Estimate['history'][number]) => row.mean[at]}
              stroke={color}
              strokeWidth={2}
              dot={false}
            />
          ))}
        </ComposedChart>
      </ChartFrame>
      <DataTable
        label="Estimates from the rules"
        maxHeight={280}
        columns={[isChance ? 'To' : 'Group', 'In the model', 'From the rules', 'Sampling error']}
        rows={series.map(({ at, label, now }) => [
          label,
          shown(now),
          shown(mean[at]),
          margins[at] > 0 ? `± ${formatNumber(rounded(margins[at], 1))}` : 'fixed',
        ])}
      />
    </div>
  );
}
