import { useState, type ReactNode } from 'react';
import { decimalMarkOf, isNumber, parseNumber } from '../../../formats/numbers/number.ts';
import { freshParameterName, renameParameter, setTable } from '../../../model/edits/parameters.ts';
import { InputError } from '../../../model/inputError.ts';
import { quoted } from '../../../model/place.ts';
import type { Model, Table } from '../../../model/types.ts';
import { TextField } from '../../controls/TextField.tsx';
import { EditDialog } from '../EditDialog.tsx';

function readRows(text: string): Table['rows'] {
  const lines = text.split('\n').filter((line) => line.trim());
  const cells = lines.map((line) => line.trim().split(/\t/.test(line) ? /\t+/ : /[;,]?\s+|;/));
  const decimalMark = decimalMarkOf(cells.flat());
  return cells.flatMap((row, at): Table['rows'] => {
    if (at === 0 && !row.some(isNumber)) return [];
    if (row.length === 2)
      return [[parseNumber(row[0], { decimalMark }), parseNumber(row[1], { decimalMark })]];
    throw new InputError(
      `Line ${at + 1}, ${quoted(lines[at])}, needs a key and a number, with a space between them.`,
    );
  });
}

interface TableDialogProps {
  model: Model;
  /** Absent for a new table. */
  table?: Table;
  onClose: () => void;
}

export function TableDialog({ model, table, onClose }: TableDialogProps): ReactNode {
  const [held] = useState(() => table?.name ?? freshParameterName(model, 'table'));
  const [name, setName] = useState(held);
  const [text, setText] = useState(table?.rows.map((row) => row.join('\t')).join('\n') ?? '');
  const change = (before: Model): Model =>
    renameParameter(setTable(before, { name: held, rows: readRows(text) }), held, name);
  return (
    <EditDialog
      title={table ? 'Change the table' : 'Add a table'}
      size="sm"
      action="Save"
      change={change}
      onClose={onClose}
    >
      <TextField label="Name" value={name} onChange={(typed) => setName(typed.trim())} />
      <TextField
        label="Keys and numbers"
        hint={`A pair on each line, with rising keys. LOOKUP(key, ${name}) gives the last one that is reached.`}
        rows={8}
        value={text}
        onChange={setText}
      />
    </EditDialog>
  );
}
