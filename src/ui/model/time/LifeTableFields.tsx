import { FileUp } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import type { LifeColumn } from '../../../formats/tables/lifeTable.ts';
import type { InputFile } from '../../../formats/plain/text.ts';
import type { LifeTable } from '../../../model/edits/ageing.ts';
import { InputError } from '../../../model/inputError.ts';
import type { Model } from '../../../model/types.ts';
import { Button } from '../../controls/Button.tsx';
import { Notice } from '../../controls/Notice.tsx';
import { NumberField } from '../../controls/NumberField.tsx';
import { Select } from '../../controls/Select.tsx';
import { pastedFile } from '../../files/fileDialog.ts';
import { EvidenceField } from '../cells/EvidenceField.tsx';

async function columnsIn(file: InputFile): Promise<LifeColumn[]> {
  const [{ readTableFiles }, { readLifeTable }] = await Promise.all([
    import('../../../formats/tables/importTables.ts'),
    import('../../../formats/tables/lifeTable.ts'),
  ]);
  let fault: unknown = new InputError('There is no table in it.');
  for (const sheet of (await readTableFiles([file])).sheets) {
    try {
      return readLifeTable(sheet);
    } catch (error) {
      fault = error;
    }
  }
  throw fault;
}

interface LifeTableFieldsProps {
  model: Model;
  table: LifeTable;
  onChange: (change: Partial<LifeTable>) => void;
}

export function LifeTableFields({ model, table, onChange }: LifeTableFieldsProps): ReactNode {
  const { rows, excess } = table;
  const [columns, setColumns] = useState<LifeColumn[]>([]);
  const [fault, setFault] = useState<string>();
  const picker = useRef<HTMLInputElement>(null);
  const latest = useRef<unknown>(undefined);
  const choose = (column: LifeColumn): void =>
    onChange({ rows: column.rows, holds: column.holds ?? 'chances' });
  const load = async (file: InputFile | Promise<InputFile>): Promise<void> => {
    latest.current = file;
    const found = await columnsIn(await file).catch((error: Error) => error);
    if (latest.current !== file) return;
    setFault(found instanceof Error ? found.message : undefined);
    setColumns(found instanceof Error ? [] : found);
    if (found instanceof Error) onChange({ rows: [] });
    else choose(found[0]);
  };
  const opened = async (file: File): Promise<InputFile> => ({
    name: file.name,
    bytes: new Uint8Array(await file.arrayBuffer()),
  });

  return (
    <>
      <div className="flex items-start gap-2">
        <textarea
          aria-label="Life table"
          className="input h-auto w-full py-1.5 font-mono text-xs"
          rows={3}
          placeholder={
            rows.length > 0
              ? `Ages ${rows[0][0]} to ${rows.at(-1)?.[0]} are loaded. Paste to replace them.`
              : 'Paste ages and their yearly risks'
          }
          onChange={({ target }) => target.value.trim() && void load(pastedFile(target.value))}
        />
        <Button icon={FileUp} collapse onClick={() => picker.current?.click()}>
          Import a file
        </Button>
        <input
          ref={picker}
          hidden
          type="file"
          aria-label="Life table file"
          onChange={({ target }) => {
            if (target.files?.[0]) void load(opened(target.files[0]));
            // Choosing the same file again, once mended, must count as a change.
            target.value = '';
          }}
        />
      </div>
      {fault && <Notice tone="error">{fault}</Notice>}
      <div className="grid grid-cols-2 gap-3 sm:grid-cols-3">
        <NumberField
          label="Age at the start"
          min={0}
          max={150}
          value={table.startAge}
          onChange={(startAge) => onChange({ startAge })}
        />
        <Select<LifeTable['holds']>
          label="The table gives"
          value={table.holds}
          options={[
            { value: 'chances', label: 'Yearly chances (qx)' },
            { value: 'rates', label: 'Yearly rates (mx)' },
          ]}
          onChange={(holds) => onChange({ holds })}
        />
        {columns.length > 1 && (
          <Select
            label="Column"
            value={columns.findIndex((column) => column.rows === rows)}
            options={columns.map(({ name }, value) => ({ value, label: name }))}
            onChange={(at) => choose(columns[at])}
          />
        )}
      </div>
      <fieldset className="min-w-0">
        <legend className="mb-1.5 text-[0.8125rem] text-muted">
          Each group’s excess risk, as a hazard ratio: 1 is the table itself, and 2 is twice its
          rate.
        </legend>
        <div className="grid max-h-52 grid-cols-2 items-end gap-3 overflow-y-auto p-0.5 sm:grid-cols-3">
          {model.states.map((name, state) => (
            <EvidenceField
              key={name}
              label={`Excess risk in ${name}`}
              value={excess[state] ?? { value: 1 }}
              onChange={(evidence) => onChange({ excess: excess.with(state, evidence) })}
            />
          ))}
        </div>
      </fieldset>
    </>
  );
}
