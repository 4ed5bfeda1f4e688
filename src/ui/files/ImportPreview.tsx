import type { ReactNode } from 'react';
import { capitalized, formatCount, formatNumber } from '../../formats/display.ts';
import type { MatrixTarget } from '../../formats/tables/importMatrix.ts';
import type { Imported } from '../../formats/tables/importTables.ts';
import { columnName, textOf, type Sheet } from '../../formats/tables/sheet.ts';
import { dynamicsIn } from '../../model/edits/dynamics.ts';
import { headcounts } from '../../model/edits/states.ts';
import { scenarioCount } from '../../model/scenarios.ts';
import { CARES } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import { DataTable } from '../controls/DataTable.tsx';
import { Notice } from '../controls/Notice.tsx';

const SHOWN_ROWS = 60;
const SHOWN_COLUMNS = 50;

/** What an import would give: the replaced matrix, or both matrices of a new model. */
export function ImportPreview({
  imported,
  target,
}: {
  imported: Imported;
  target?: MatrixTarget;
}): ReactNode {
  const { model, notes } = imported;
  const dynamics = dynamicsIn(model, target?.scenario);
  const count = scenarioCount(model);
  return (
    <div className="space-y-3">
      {!target && (
        <p>
          “{model.title}” has {formatCount(model.states.length, 'group')} and{' '}
          {model.recipe?.kind === 'noise' && model.recipe.noise === 0
            ? 'no uncertainty yet'
            : formatCount(count, 'scenario')}
          {model.scenarios && count > 1 ? ', whose mean is shown here' : ''}.
        </p>
      )}
      {(target ? [target.care] : CARES).map((care) => (
        <div key={care}>
          <h3 className="eyebrow">{capitalized(care)} care, as read</h3>
          <DataTable
            label={`${capitalized(care)} care, as read`}
            maxHeight={280}
            columns={[
              'From',
              ...[...model.states, model.absorbingState].map((name) => `To ${name}`),
              ...(target ? [] : ['Worth']),
            ]}
            rows={dynamics[care].transitions.map((row, state) => [
              model.states[state],
              ...row,
              ...(target ? [] : [formatNumber(dynamics[care].rewards[state])]),
            ])}
          />
        </div>
      ))}
      {!target && (
        <p>
          <span className="font-medium">At the start:</span>{' '}
          {headcounts(model)
            .map((people, state) => `${formatNumber(people)} in ${model.states[state]}`)
            .join(' · ')}
        </p>
      )}
      {notes.length > 0 && (
        <Notice>
          <ul aria-label="Notes" className="space-y-1 wrap-anywhere">
            {notes.map((note) => (
              <li key={note}>{note}</li>
            ))}
          </ul>
        </Notice>
      )}
    </div>
  );
}

/** The first cells of a sheet, to find the place that a message names. */
export function SheetPreview({ sheet }: { sheet: Sheet }): ReactNode {
  const rows = sheet.rows.slice(0, SHOWN_ROWS);
  const used = rows.slice(0, rows.findLastIndex((row) => row.some((cell) => textOf(cell))) + 1);
  const columns = range(Math.min(SHOWN_COLUMNS, Math.max(0, ...used.map(({ length }) => length))));
  return (
    <div>
      <h3 className="eyebrow">The cells as they are</h3>
      <DataTable
        label="The cells as they are"
        maxHeight={280}
        columns={['Row', ...columns.map(columnName)]}
        rows={used.map((row, at) => [
          at + 1,
          ...columns.map((column) => textOf(row[column]).slice(0, 60)),
        ])}
      />
    </div>
  );
}
