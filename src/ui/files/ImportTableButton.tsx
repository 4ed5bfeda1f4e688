import { Table2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Scope } from '../../model/edits/dynamics.ts';
import type { Care } from '../../model/types.ts';
import { Button } from '../controls/Button.tsx';
import { showFileDialog } from './fileDialog.ts';

/** Opens the import dialog to replace one matrix of the open model. */
export function ImportTableButton({ care, scenario }: { care: Care; scenario?: Scope }): ReactNode {
  return (
    <Button
      variant="ghost"
      size="sm"
      icon={Table2}
      aria-label={`Import a table for ${care} care`}
      onClick={() => showFileDialog({ kind: 'import', care, scenario })}
    >
      Import a table
    </Button>
  );
}
