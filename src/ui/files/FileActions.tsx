import { Download, FileUp, FolderOpen, Share2, Table2 } from 'lucide-react';
import { lazy, Suspense, useRef, type ReactNode } from 'react';
import { Button } from '../controls/Button.tsx';
import { Menu, MenuItem } from '../controls/Menu.tsx';
import { DropTarget } from './DropTarget.tsx';
import { showFileDialog, useFileDialog } from './fileDialog.ts';
import { reportFailure } from './reportFailure.ts';

const SaveItems = lazy(async () => ({ default: (await import('./SaveItems.tsx')).SaveItems }));
const ShareDialog = lazy(async () => ({
  default: (await import('./ShareDialog.tsx')).ShareDialog,
}));
const DraftsDialog = lazy(async () => ({
  default: (await import('./DraftsDialog.tsx')).DraftsDialog,
}));
const ImportDialog = lazy(async () => ({
  default: (await import('./ImportDialog.tsx')).ImportDialog,
}));

function openChosen(input: HTMLInputElement): void {
  const files = [...(input.files ?? [])];
  // Choosing the same file again must count as a change.
  input.value = '';
  void reportFailure(async () => (await import('./openFiles.ts')).openFiles(files));
}

/** Open, Save and Share, with their dialogs. `children` go before Share. */
export function FileActions({ children }: { children: ReactNode }): ReactNode {
  const chooser = useRef<HTMLInputElement>(null);
  const dialog = useFileDialog((state) => state.dialog);
  return (
    <>
      <Menu label="Open" trigger="Open" icon={FolderOpen} collapse>
        <MenuItem
          icon={FileUp}
          detail="A model file, a workbook or a table. Or drop it on the page."
          onSelect={() => chooser.current?.click()}
        >
          Open a file…
        </MenuItem>
        <MenuItem
          icon={Table2}
          detail="From a spreadsheet or a folder. Or paste cells or a link."
          onSelect={() => showFileDialog({ kind: 'import' })}
        >
          Import a table…
        </MenuItem>
      </Menu>
      <input
        ref={chooser}
        type="file"
        multiple
        hidden
        onChange={(event) => openChosen(event.target)}
      />
      <Menu label="Save" trigger="Save" icon={Download} collapse>
        <Suspense>
          <SaveItems />
        </Suspense>
      </Menu>
      {children}
      <Button
        variant="primary"
        icon={Share2}
        className="ml-1"
        onClick={() => showFileDialog({ kind: 'share' })}
      >
        Share
      </Button>
      <DropTarget />
      <Suspense>
        {dialog?.kind === 'share' && <ShareDialog />}
        {dialog?.kind === 'drafts' && <DraftsDialog />}
        {dialog?.kind === 'import' && <ImportDialog request={dialog} />}
      </Suspense>
    </>
  );
}
