import type { ReactNode } from 'react';
import { CartesianGrid, ComposedChart, Line, Tooltip, XAxis, YAxis } from 'recharts';
import { capitalized, formatPercent, unitsOf } from '../../../formats/numbers/display.ts';
import { formulaFault } from '../../../formats/numbers/typedValue.ts';
import { chanceAt, type Move } from '../../../model/edits/places.ts';
import { givenAt } from '../../../model/edits/values.ts';
import { FormulaError } from '../../../model/formula/parseFormula.ts';
import { InputError } from '../../../model/inputError.ts';
import { valueReader } from '../../../model/numbers.ts';
import { someScenarios } from '../../../model/scenarios.ts';
import { periodYears } from '../../../model/time.ts';
import type { Model } from '../../../model/types.ts';
import { range } from '../../../model/vectors.ts';
import { moveName } from '../../../wording/places.ts';
import { ChartFrame } from '../../charts/ChartFrame.tsx';
import { CHART, GRID, SERIES, TOOLTIP, xAxis, yAxis } from '../../charts/chartStyle.ts';
import { Notice } from '../../controls/Notice.tsx';
import { stateColor } from '../../theme/colors.ts';

const MOST_CURVES = 6;

interface AgeCurveProps {
  model: Model;
  change: (model: Model) => Model;
  moves: readonly Move[];
}

/** The yearly chances that the change would give these moves under the first care. */
export function AgeCurve({ model, change, moves }: AgeCurveProps): ReactNode {
  const { period } = unitsOf(model);
  const perYear = 1 / (periodYears(model) ?? 1);
  let series: { label: string; color: string; chances: number[] }[];
  try {
    const after = change(someScenarios(model, 1));
    const scope = after.scenarios && 0;
    const read = valueReader(after, scope);
    series = moves.slice(0, MOST_CURVES).map((move) => ({
      label: moveName(model, move),
      color: stateColor(move.state),
      chances: read(givenAt(after, chanceAt(0, move), scope) ?? 0).map(
        (p) => 1 - (1 - p) ** perYear,
      ),
    }));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return (
      <Notice tone="warning">
        {(error instanceof FormulaError ? formulaFault(error) : error).message}
      </Notice>
    );
  }
  const rows = range(model.periods - 1).map((at) => ({ at, period: at + 1 }));

  return (
    <ChartFrame
      title="The chance in a year, as the plan goes on"
      height={170}
      legend={series}
      table={() => ({
        columns: [capitalized(period), ...series.map(({ label }) => label)],
        rows: rows.map(({ at }) => [
          at + 1,
          ...series.map(({ chances }) => formatPercent(chances[at], 2)),
        ]),
      })}
    >
      <ComposedChart {...CHART} data={rows}>
        <CartesianGrid {...GRID} />
        <XAxis {...xAxis(capitalized(period))} dataKey="period" />
        <YAxis {...yAxis('Chance')} tickFormatter={(chance: number) => formatPercent(chance)} />
        <Tooltip {...TOOLTIP} formatter={(chance) => formatPercent(Number(chance), 2)} />
        {series.map(({ label, color, chances }) => (
          <Line
            key={label}
            {...SERIES}
            name={label}
            dataKey={({ at }: { at: number }) => chances[at]}
            stroke={color}
            strokeWidth={2}
            dot={false}
          />
        ))}
      </ComposedChart>
    </ChartFrame>
  );
}
