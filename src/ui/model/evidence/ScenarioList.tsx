import { Copy, Pencil, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { formatNumber, formatPercent } from '../../../formats/numbers/display.ts';
import type { ByState } from '../../../model/edits/lists.ts';
import { isUncertain, setScenarioParameter } from '../../../model/edits/parameters.ts';
import { copyScenario, removeScenario, updateScenario } from '../../../model/edits/uncertainty.ts';
import { findParameter, isLink } from '../../../model/edits/usage.ts';
import { InputError } from '../../../model/inputError.ts';
import { scenariosOf } from '../../../model/numbers.ts';
import { scenarioName } from '../../../model/scenarios.ts';
import type { Model, Scenario } from '../../../model/types.ts';
import { range, sum } from '../../../model/vectors.ts';
import { IconButton } from '../../controls/Button.tsx';
import { classes } from '../../controls/classes.ts';
import { Select } from '../../controls/Select.tsx';
import type { FormulaColumn } from '../cells/columns.ts';
import { shownValue } from '../cells/shownCell.ts';
import { ValueSheet } from '../cells/ValueSheet.tsx';
import { editOrTell } from '../editOrTell.ts';
import type { EditorProps } from '../EditorLayout.tsx';
import { goToPart } from '../goToPart.ts';
import type { ShownEstimates } from '../useEstimates.ts';

const PER_PAGE = 20;
const MOST_COLUMNS = 12;

/** A column for each parameter that a scenario on show sets, or that the user has added. */
function parameterColumns(
  estimates: ShownEstimates,
  first: number,
  shown: Scenario[],
  added: string[],
): FormulaColumn[] {
  const { model } = estimates;
  const names = [
    ...shown.flatMap(({ parameters }) => parameters.map(({ name }) => name)),
    ...added.filter((name) => findParameter(model, name)),
  ];
  return [...new Set(names)]
    .filter((name) => !isLink(model, name))
    .slice(0, MOST_COLUMNS)
    .map((name) => ({
      takes: 'formulas',
      title: findParameter(model, name)?.label ?? name,
      kind: 'signed',
      accrual: 'once',
      values: shown.map((scenario) => {
        const own = findParameter(scenario, name);
        return {
          ...shownValue(estimates, (own ?? findParameter(model, name))?.value ?? 0, 'once'),
          quiet: !own,
        };
      }),
      apply: (before, values) =>
        values.reduce((edited, typed, row) => {
          if (typed && isUncertain(typed))
            throw new InputError('A named scenario takes single numbers, without intervals.');
          return typed === undefined
            ? edited
            : setScenarioParameter(edited, first + row, name, typed?.value);
        }, before),
    }));
}

export function ScenarioList({ model, estimates }: EditorProps): ReactNode {
  const scenarios = scenariosOf(model);
  const [added, setAdded] = useState<string[]>([]);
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

  const varied = parameterColumns(estimates, first, shown, added);
  const others = model.parameters.filter(
    ({ name, label = name }) =>
      !isLink(model, name) && !varied.some(({ title }) => title === label),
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
    <div className={classes('space-y-3', varied.length === 0 && 'max-w-2xl')}>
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
        estimates={estimates}
        label="Scenarios"
        corner="No."
        rowNames={shown.map((_, row) => scenarioName(model, first + row))}
        heading={(row) => first + row + 1}
        columns={[
          {
            title: 'Scenario name',
            takes: 'text',
            placeholder: 'No name',
            values: shown.map((scenario) => scenario.name ?? ''),
            apply: setField('name'),
          },
          {
            title: 'Weight',
            takes: 'numbers',
            kind: 'amount',
            values: shown.map((scenario) => scenario.weight),
            apply: setField('weight'),
          },
          ...varied,
        ]}
        trailing={{ title: <span className="mr-23">Share</span>, content: actions }}
      />
      {others.length > 0 && varied.length < MOST_COLUMNS && (
        <Select
          label="Let a parameter differ between scenarios"
          hideLabel
          className="w-72 max-w-full"
          value=""
          options={[
            { value: '', label: 'Let a parameter differ…' },
            ...others.map(({ name, label = name }) => ({ value: name, label })),
          ]}
          onChange={(name) => setAdded([...added, name])}
        />
      )}
    </div>
  );
}
