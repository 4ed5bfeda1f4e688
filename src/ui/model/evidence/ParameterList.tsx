import { Pencil, SlidersHorizontal, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { formatCount, formatNumber } from '../../../formats/numbers/display.ts';
import { evidenceText } from '../../../formats/numbers/typedValue.ts';
import type { ByState } from '../../../model/edits/lists.ts';
import { removeParameter, renameParameter, setEvidence } from '../../../model/edits/parameters.ts';
import { updateParameter, usualSlider } from '../../../model/edits/parameters.ts';
import { isLink } from '../../../model/edits/usage.ts';
import type { Model, Parameter, Table } from '../../../model/types.ts';
import { showToast } from '../../../store/toasts.ts';
import { usageText } from '../../../wording/places.ts';
import { Button, IconButton } from '../../controls/Button.tsx';
import { Term } from '../../glossary/Term.tsx';
import { AddButton } from '../AddButton.tsx';
import type { ValueColumn } from '../cells/columns.ts';
import { shownValue } from '../cells/shownCell.ts';
import { ValueSheet } from '../cells/ValueSheet.tsx';
import { editOrTell } from '../editOrTell.ts';
import type { EditorProps } from '../EditorLayout.tsx';
import type { ShownEstimates } from '../useEstimates.ts';
import { Density } from './Density.tsx';
import { NewParameterDialog } from './NewParameterDialog.tsx';
import { ParameterDialog } from './ParameterDialog.tsx';
import { TableDialog } from './TableDialog.tsx';

const PER_PAGE = 20;

function remove(model: Model, name: string): void {
  const users = usageText(model, name);
  if (users) showToast(`“${name}” is still used in ${users}.`, { tone: 'error' });
  else editOrTell((before) => removeParameter(before, name), `Removed ${name}.`);
}

function columnsOf(estimates: ShownEstimates, shown: Parameter[]): ValueColumn[] {
  const each =
    <T,>(change: (model: Model, name: string, value: T) => Model) =>
    (model: Model, values: ByState<T>): Model =>
      shown.reduce(
        (edited, { name }, row) =>
          values[row] === undefined ? edited : change(edited, name, values[row]),
        model,
      );
  return [
    {
      takes: 'text',
      title: 'Parameter',
      values: shown.map(({ name }) => name),
      apply: each(renameParameter),
    },
    {
      takes: 'formulas',
      title: 'Value',
      kind: 'signed',
      accrual: 'once',
      values: shown.map((parameter) =>
        typeof parameter.value === 'number'
          ? { number: parameter.value, text: evidenceText(parameter) }
          : { ...shownValue(estimates, parameter.value, 'once'), source: `=${parameter.value}` },
      ),
      apply: each((model, name, typed) => setEvidence(model, name, typed ?? { value: 0 })),
    },
    {
      takes: 'text',
      title: 'Source',
      values: shown.map(({ source = '' }) => source),
      apply: each((model, name, text) =>
        updateParameter(model, name, { source: text || undefined }),
      ),
    },
  ];
}

type Opened =
  { kind: 'new' } | { kind: 'parameter'; parameter: Parameter } | { kind: 'table'; table?: Table };

export function ParameterList({ model, estimates, guided }: EditorProps): ReactNode {
  const [opened, open] = useState<Opened>();
  const [most, setMost] = useState(PER_PAGE);
  const [showsLinks, setShowsLinks] = useState(false);
  const listed = model.parameters.filter(({ name }) => showsLinks || !isLink(model, name));
  const linkCount = model.parameters.length - listed.length;
  const shown = listed.slice(0, most);
  const close = (): void => open(undefined);

  const actions = (row: number): ReactNode => {
    const parameter = shown[row];
    const { name, slider, distribution, value } = parameter;
    const button = { size: 'sm', tabIndex: -1 } as const;
    const slide = (before: Model): Model =>
      updateParameter(before, name, { slider: slider ? undefined : usualSlider(parameter) });
    return (
      <span className="flex items-center justify-end gap-0.5">
        {distribution && (
          <span className="mr-1 flex items-center gap-1.5">
            {distribution} <Density parameter={parameter} />
          </span>
        )}
        {typeof value === 'number' && (
          <IconButton
            {...button}
            icon={SlidersHorizontal}
            label={`Slider for ${name}`}
            aria-pressed={!!slider}
            onClick={() =>
              editOrTell(
                slide,
                slider ? undefined : 'Its slider is now under “What if” on the Plan screen.',
              )
            }
          />
        )}
        <IconButton
          {...button}
          icon={Pencil}
          label={`More about ${name}`}
          onClick={() => open({ kind: 'parameter', parameter })}
        />
        <IconButton
          {...button}
          icon={Trash2}
          label={`Remove ${name}`}
          onClick={() => remove(model, name)}
        />
      </span>
    );
  };

  return (
    <div className="max-w-5xl space-y-2">
      {shown.length > 0 && (
        <>
          <h3 className="text-[0.8125rem] font-medium">
            <Term id="parameter">Parameters</Term>{' '}
            <span className="font-normal text-muted">
              {model.scenarios
                ? 'Formulas use them by name.'
                : 'Each that has a 95% interval is drawn afresh in every scenario.'}
            </span>
          </h3>
          <ValueSheet
            estimates={estimates}
            label="Parameters"
            corner="Stands for"
            rowNames={shown.map(({ name }) => name)}
            heading={(row) => (
              <span className="block w-max max-w-26 py-1 text-xs leading-tight font-normal sm:max-w-64">
                {shown[row].label ?? shown[row].name}
              </span>
            )}
            columns={columnsOf(estimates, shown)}
            trailing={{ content: actions }}
          />
        </>
      )}
      {model.tables.map((table) => (
        <p key={table.name} className="flex items-center gap-1 text-[0.8125rem]">
          <span className="min-w-0">
            <span className="font-medium">{table.name}</span>{' '}
            <span className="text-muted">
              is a table of {formatCount(table.rows.length, 'row')}
            </span>
          </span>
          <IconButton
            size="sm"
            icon={Pencil}
            label={`Change ${table.name}`}
            onClick={() => open({ kind: 'table', table })}
          />
          <IconButton
            size="sm"
            icon={Trash2}
            label={`Remove ${table.name}`}
            onClick={() => remove(model, table.name)}
          />
        </p>
      ))}
      <div className="flex flex-wrap gap-2">
        {listed.length > most && (
          <Button size="sm" onClick={() => setMost(most + PER_PAGE)}>
            Show more ({formatNumber(listed.length - most)} left)
          </Button>
        )}
        <AddButton onClick={() => open({ kind: 'new' })}>Add a parameter</AddButton>
        {!guided && model.parameters.length > 0 && (
          <AddButton onClick={() => open({ kind: 'table' })}>Add a table</AddButton>
        )}
        {!guided && linkCount > 0 && (
          <Button variant="ghost" size="sm" onClick={() => setShowsLinks(true)}>
            Show the {formatCount(linkCount, 'chance')} that effects build on
          </Button>
        )}
      </div>
      {opened?.kind === 'new' && <NewParameterDialog model={model} onClose={close} />}
      {opened?.kind === 'parameter' && (
        <ParameterDialog model={model} parameter={opened.parameter} onClose={close} />
      )}
      {opened?.kind === 'table' && (
        <TableDialog model={model} table={opened.table} onClose={close} />
      )}
    </div>
  );
}
