import type { ReactNode } from 'react';
import { formatCount, formatNumber } from '../../formats/numbers/display.ts';
import type { Review } from '../../formats/tables/review.ts';
import { scenarioCount } from '../../model/scenarios.ts';
import type { Model } from '../../model/types.ts';
import { spreadText } from '../../wording/parameters.ts';
import { DataTable } from '../controls/DataTable.tsx';
import { Notice } from '../controls/Notice.tsx';

type Result = NonNullable<Review['result']>;

function Titled({
  title,
  columns,
  rows,
}: {
  title: string;
  columns: string[];
  rows: ReactNode[][];
}): ReactNode {
  return (
    <div>
      <h3 className="eyebrow">{title}</h3>
      <DataTable label={title} maxHeight={280} columns={columns} rows={rows} />
    </div>
  );
}

function summaryOf(model: Model): string {
  const { recipe, scenarios, parameters } = model;
  const count = scenarioCount(model);
  const isCertain =
    recipe?.kind === 'noise' &&
    recipe.noise === 0 &&
    !parameters.some(({ distribution }) => distribution);
  const uncertainty = isCertain ? 'no uncertainty yet' : formatCount(count, 'scenario');
  return `“${model.title}” has ${formatCount(model.states.length, 'group')} and ${uncertainty}${scenarios && count > 1 ? ', whose mean is shown here' : ''}.`;
}

/** What an import would give: the replaced matrix, the added figures, or all of a new model. */
export function ImportPreview({
  review,
  result,
  before,
}: {
  review: Review;
  result: Result;
  before: Model;
}): ReactNode {
  const { model, notes, numbers, people, variesByPeriod } = result;
  const { purpose, holds } = review;
  const isNew = purpose === 'new';
  const showsMoves = holds !== 'figures';
  const roles = new Set(review.sheets.flatMap(({ blocks }) => blocks.map(({ role }) => role)));
  const showsWorth = isNew || (!showsMoves && (roles.has('rewards') || roles.has('costs')));
  const showsCosts = showsWorth && numbers.cares.some(({ costs }) => costs.some(Boolean));
  const cares = [...model.cares.keys()].filter(
    (care) => showsWorth || (showsMoves && care === purpose),
  );
  const isAdded = <Item,>(item: Item, old: Item[]): boolean =>
    isNew || !old.some((other) => JSON.stringify(other) === JSON.stringify(item));
  const parameters =
    holds === 'model'
      ? []
      : model.parameters.filter((parameter) => isAdded(parameter, before.parameters));
  const tables = showsMoves ? [] : model.tables.filter((table) => isAdded(table, before.tables));
  return (
    <div className="space-y-3">
      {isNew && <p>{summaryOf(model)}</p>}
      {cares.map((care) => {
        const { transitions, rewards, costs } = numbers.cares[care];
        return (
          <Titled
            key={care}
            title={`${model.cares[care]}, as read${variesByPeriod ? ', in period 1' : ''}`}
            columns={[
              showsMoves ? 'From' : 'Group',
              ...(showsMoves
                ? [...model.states, model.absorbingState].map((name) => `To ${name}`)
                : []),
              ...(showsWorth ? ['Worth'] : []),
              ...(showsCosts ? ['Cost'] : []),
            ]}
            rows={model.states.map((name, state) => [
              name,
              ...(showsMoves ? transitions[state] : []),
              ...(showsWorth ? [rewards[state]] : []),
              ...(showsCosts ? [costs[state]] : []),
            ])}
          />
        );
      })}
      {parameters.length > 0 && (
        <Titled
          title="Parameters, as read"
          columns={['Name', 'Value', 'Spread']}
          rows={parameters.map((one) => [one.name, one.value, spreadText(one)])}
        />
      )}
      {tables.map(({ name, rows }) => (
        <Titled key={name} title="Life table, as read" columns={['From age', name]} rows={rows} />
      ))}
      {(isNew || (!showsMoves && roles.has('head-counts'))) && (
        <p>
          <span className="font-medium">At the start:</span>{' '}
          {people
            .map((count, state) => `${formatNumber(count)} in ${model.states[state]}`)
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
