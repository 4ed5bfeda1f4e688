import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { capitalized, unitsOf } from '../../formats/numbers/display.ts';
import { scenarioName } from '../../model/scenarios.ts';
import { resourceName } from '../../wording/units.ts';
import type { Subject } from '../analysis/useSubject.ts';
import { Button } from '../controls/Button.tsx';
import { DataTable } from '../controls/DataTable.tsx';
import { downloadTable } from '../controls/download.ts';

const TITLE = 'The scenario that limits capacity';

export function LimitingScenarios({
  subject: { model, problem, evaluation },
}: {
  subject: Subject;
}): ReactNode {
  const columns = [
    'Resource',
    capitalized(unitsOf(model).period),
    'Fullest in',
    'Used there',
    'Left over',
  ];
  const rows = evaluation.use.flatMap((byPeriod, resource) =>
    byPeriod.map(({ least, most, limitingScenario }, period) => [
      resourceName(model, resource),
      period + 1,
      most - least > 1e-9 * most ? scenarioName(model, limitingScenario) : 'All alike',
      most,
      problem.capacity[resource][period] - most,
    ]),
  );
  const first = problem.resourceCount > 1 ? 0 : 1;
  const table = { columns: columns.slice(first), rows: rows.map((row) => row.slice(first)) };
  return (
    <div className="max-w-2xl space-y-2">
      <DataTable label={TITLE} {...table} textColumns={3 - first} maxHeight={410} />
      <Button
        icon={Download}
        size="sm"
        className="print:hidden"
        onClick={() => downloadTable(TITLE, table)}
      >
        Download as CSV
      </Button>
    </div>
  );
}
