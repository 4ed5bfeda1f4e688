import { FileJson, FileSpreadsheet, Sigma, Table2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { MPS_NOTES } from '../../formats/program/programFileNotes.ts';
import type { NamedTable } from '../../formats/workbook/writeWorkbook.ts';
import type { Model } from '../../model/types.ts';
import { useResult } from '../../store/result.ts';
import { useShownPlan } from '../../store/useShownPlan.ts';
import { useModel } from '../../store/workspace.ts';
import { download, downloadTable } from '../controls/download.ts';
import { MenuGroup, MenuItem } from '../controls/Menu.tsx';
import { reportFailure } from './reportFailure.ts';
import { resultTables } from './resultTables.ts';
import { saveModelFile } from './saveFiles.ts';

async function saveWorkbook(model: Model, results: NamedTable[]): Promise<void> {
  const { writeWorkbook } = await import('../../formats/workbook/writeWorkbook.ts');
  const workbook = await writeWorkbook(model, results);
  download(model.title, 'xlsx', workbook, workbook.type);
}

const PROGRAMS = [
  { name: 'LP file', format: 'lp', minimize: false, detail: undefined },
  { name: 'MPS file', format: 'mps', minimize: false, detail: MPS_NOTES.maximize },
  { name: 'MPS file, minimizing', format: 'mps', minimize: true, detail: MPS_NOTES.minimize },
];

async function saveProgram(model: Model, format: string, minimize: boolean): Promise<void> {
  const { writeLp, writeMps } = await import('../../formats/program/programFile.ts');
  const text = format === 'lp' ? writeLp(model) : writeMps(model, { minimize });
  download(model.title, format, text, 'text/plain');
}

export function SaveItems(): ReactNode {
  const model = useModel();
  const result = useResult((state) => state.result);
  const { shown } = useShownPlan();
  const results = result?.model === model && result.evaluation ? resultTables(result, shown) : [];
  return (
    <>
      <MenuGroup label="The model">
        <MenuItem
          icon={FileJson}
          detail="To keep, send or open again"
          onSelect={() => saveModelFile(model)}
        >
          Model file (JSON)
        </MenuItem>
        <MenuItem
          icon={FileSpreadsheet}
          detail="To edit in a spreadsheet and open again, with results"
          onSelect={() => reportFailure(() => saveWorkbook(model, results))}
        >
          Workbook (xlsx)
        </MenuItem>
      </MenuGroup>
      {results.length > 0 && (
        <MenuGroup label="Results of the best plan, as CSV">
          {results.map((table) => (
            <MenuItem
              key={table.name}
              icon={Table2}
              onSelect={() => downloadTable(`${model.title} ${table.name}`, table)}
            >
              {table.name}
            </MenuItem>
          ))}
        </MenuGroup>
      )}
      <MenuGroup label="For another solver">
        {PROGRAMS.map(({ name, format, minimize, detail }) => (
          <MenuItem
            key={name}
            detail={detail}
            icon={Sigma}
            onSelect={() => reportFailure(() => saveProgram(model, format, minimize))}
          >
            {name}
          </MenuItem>
        ))}
      </MenuGroup>
    </>
  );
}
