import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { csvText } from '../../formats/csv.ts';
import { capitalized, formatNumber, unitsOf } from '../../formats/display.ts';
import { scenarioName } from '../../model/scenarios.ts';
import type { PlanResult } from '../../store/scheduler.ts';
import { IconButton } from '../controls/Button.tsx';
import { DataTable } from '../controls/DataTable.tsx';
import { download } from '../controls/download.ts';

const TITLE = 'The scenario that limits capacity';

type Row = [period: number, scenario: string, used: number, left: number];

export function LimitingScenarios({ plan }: { plan: PlanResult }): ReactNode {
  const { model, problem, evaluation } = plan;
  const units = unitsOf(model);
  const columns = [capitalized(units.period), 'Fullest in', 'Used there', 'Left over'];
  const rows = evaluation.capacityUse.map(({ least, most, limitingScenario }, period): Row => {
    const name = most - least > 1e-9 * most ? scenarioName(model, limitingScenario) : 'All alike';
    return [period + 1, name, most, Math.max(0, problem.capacity[period] - most)];
  });
  const decimals = Math.max(...problem.capacity) >= 100 ? 1 : 2;
  return (
    <div className="min-w-0">
      <div className="mb-1 flex items-start justify-between gap-3">
        <div>
          <p className="pt-1 font-semibold">{TITLE}</p>
          <p className="text-xs text-muted">
            The plan must fit in the fullest one, so others leave {units.capacity} idle.
          </p>
        </div>
        <IconButton
          icon={Download}
          size="sm"
          label="Download as CSV"
          className="print:hidden"
          onClick={() => download(TITLE, 'csv', csvText({ columns, rows }), 'text/csv')}
        />
      </div>
      <DataTable
        label={TITLE}
        columns={columns}
        rows={rows.map(([period, name, ...amounts]) => [
          period,
          name,
          ...amounts.map((amount) => formatNumber(amount, decimals)),
        ])}
        textColumns={2}
        maxHeight={410}
      />
    </div>
  );
}
