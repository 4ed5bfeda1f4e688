import { Table2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useModel } from '../../store/workspace.ts';
import { inSentence } from '../../wording/cares.ts';
import { Button } from '../controls/Button.tsx';
import { showFileDialog, type ImportRequest } from './fileDialog.ts';

/** Opens the import dialog to replace one matrix of the open model. */
export function ImportTableButton(request: ImportRequest & { care: number }): ReactNode {
  const { cares } = useModel();
  return (
    <Button
      variant="ghost"
      size="sm"
      icon={Table2}
      aria-label={`Import a table for ${inSentence(cares[request.care])}`}
      onClick={() => showFileDialog({ kind: 'import', ...request })}
    >
      Import a table
    </Button>
  );
}
