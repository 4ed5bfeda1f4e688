import { Copy, Pencil, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { formatNumber, formatPercent } from '../../formats/display.ts';
import type { ByState } from '../../model/edits/dynamics.ts';
import { copyScenario, removeScenario, updateScenario } from '../../model/edits/uncertainty.ts';
import { scenarioName } from '../../model/scenarios.ts';
import type { Model, Scenario } from '../../model/types.ts';
import { range, sum } from '../../model/vectors.ts';
import { IconButton } from '../controls/Button.tsx';
import { Select } from '../controls/Select.tsx';
import { editOrTell } from './editOrTell.ts';
import type { EditorProps } from './EditorLayout.tsx';
import { goToPart } from './goToPart.ts';
import { ValueSheet } from './ValueSheet.tsx';

const PER_PAGE = 20;

export function ScenarioList({
  model,
  scenarios,
  estimates,
}: EditorProps & { scenarios: Scenario[] }): ReactNode {
  const [chosenPage, setPage] = useState(0);
  const pageCount = Math.ceil(scenarios.length / PER_PAGE);
  const page = Math.min(chosenPage, pageCount - 1);
  const first = page * PER_PAGE;
  const shown = scenarios.slice(first, first + PER_PAGE);
  const totalWeight = sum(scenarios.map((scenario) => scenario.weight));
  const setField =
    <Field extends 'name' | 'weight'>(field: Field) =>
    (before: Model, values: ByState<Scenario[Field]>): Model =>
      values.reduce(
        (edited, value, row) =>
          value === undefined ? edited : updateScenario(edited, first + row, { [field]: value }),
        before,
      );

  const actions = (row: number): ReactNode => {
    const index = first + row;
    const name = scenarioName(model, index);
    const button = { size: 'sm', tabIndex: -1 } as const;
    const open = (): void => {
      estimates.setScope(index);
      goToPart('moves');
    };
    const copy = (): void => {
      editOrTell((before) => copyScenario(before, index));
      setPage(Math.floor(scenarios.length / PER_PAGE));
    };
    const remove = (): void => {
      editOrTell((before) => removeScenario(before, index), `Removed ${name}.`);
      estimates.setScope(undefined);
    };
    return (
      <span className="flex items-center justify-end">
        <span className="mr-2">{formatPercent(scenarios[index].weight / totalWeight)}</span>
        <IconButton
          {...button}
          icon={Pencil}
          label={`Edit the numbers of ${name}`}
          onClick={open}
        />
        <IconButton {...button} icon={Copy} label={`Add a copy of ${name}`} onClick={copy} />
        <IconButton
          {...button}
          icon={Trash2}
          label={`Remove ${name}`}
          disabled={scenarios.length === 1}
          onClick={remove}
        />
      </span>
    );
  };

  return (
    <div className="max-w-2xl space-y-3">
      {pageCount > 1 && (
        <Select
          label={`Of ${formatNumber(scenarios.length)} scenarios, show`}
          className="w-52"
          value={page}
          options={range(pageCount).map((value) => ({
            value,
            label: `${value * PER_PAGE + 1} to ${Math.min(scenarios.length, (value + 1) * PER_PAGE)}`,
          }))}
          onChange={setPage}
        />
      )}
      <ValueSheet
        label="Scenarios"
        corner="No."
        rowNames={shown.map((_, row) => scenarioName(model, first + row))}
        heading={(row) => first + row + 1}
        columns={[
          {
            title: 'Scenario name',
            kind: 'text',
            placeholder: 'No name',
            values: shown.map((scenario) => scenario.name ?? ''),
            apply: setField('name'),
          },
          {
            title: 'Weight',
            kind: 'amount',
            values: shown.map((scenario) => scenario.weight),
            apply: setField('weight'),
          },
        ]}
        trailing={{ title: <span className="mr-23">Share</span>, content: actions }}
      />
    </div>
  );
}
