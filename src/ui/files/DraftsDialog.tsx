import { Copy, Download, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { messageOf } from '../../model/inputError.ts';
import { useDrafts } from '../../store/autosave.ts';
import { copyDraft, deleteDraft, listDrafts, openDraft, renameDraft } from '../../store/drafts.ts';
import type { DraftSummary } from '../../store/draftStorage.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { Notice } from '../controls/Notice.tsx';
import { TextField } from '../controls/TextField.tsx';
import { closeFileDialog } from './fileDialog.ts';
import { savedWhen } from './savedWhen.ts';
import { saveDraftFile } from './saveFiles.ts';

export function DraftsDialog(): ReactNode {
  const shown = useDrafts().id;
  // Rows stay where they were when the dialog opened, though renaming makes a draft the newest.
  const [order] = useState(() => listDrafts().map(({ id }) => id));
  const [error, setError] = useState<string>();
  const [deleted, setDeleted] = useState<{ title: string; restore: () => void }[]>([]);
  const drafts = listDrafts().sort((a, b) => order.indexOf(a.id) - order.indexOf(b.id));
  const lastDeleted = deleted.at(-1);

  const attempt = (action: () => void): undefined => {
    try {
      setError(undefined);
      action();
    } catch (fault) {
      setError(messageOf(fault));
    }
  };
  const open = ({ id }: DraftSummary): void => {
    if (id !== shown) openDraft(id);
    closeFileDialog();
  };
  const undoDelete = (): void => {
    lastDeleted?.restore();
    setDeleted(deleted.slice(0, -1));
  };

  return (
    <Dialog title="Your drafts" onClose={closeFileDialog}>
      <div className="space-y-3">
        <p className="text-muted">
          Work saves itself in this browser, on this device only. Download a model to keep it for
          good.
        </p>
        {error && <Notice tone="error">{error}</Notice>}
        {lastDeleted && (
          <Notice
            actions={
              <Button size="sm" onClick={undoDelete}>
                Bring it back
              </Button>
            }
          >
            Deleted “{lastDeleted.title}”.
          </Notice>
        )}
        <ul aria-label="Drafts" className="divide-y">
          {drafts.map((draft) => {
            const { id, title } = draft;
            return (
              <li
                key={id}
                className="flex flex-wrap items-start justify-end gap-x-3 gap-y-1 py-2.5"
              >
                <TextField
                  label={`Name of ${title}`}
                  hideLabel
                  className="grow basis-60"
                  hint={`${savedWhen(draft)}${id === shown ? ' · open now' : ''}`}
                  value={title}
                  onChange={(name) =>
                    name.trim() ? attempt(() => renameDraft(id, name)) : 'A name is needed.'
                  }
                />
                <div className="flex gap-1">
                  <Button aria-label={`Open ${title}`} onClick={() => attempt(() => open(draft))}>
                    Open
                  </Button>
                  <IconButton
                    icon={Copy}
                    label={`Copy ${title}`}
                    onClick={() => attempt(() => copyDraft(id))}
                  />
                  <IconButton
                    icon={Download}
                    label={`Download ${title}`}
                    onClick={() => saveDraftFile(id)}
                  />
                  <IconButton
                    icon={Trash2}
                    label={`Delete ${title}`}
                    onClick={() => setDeleted([...deleted, { title, restore: deleteDraft(id) }])}
                  />
                </div>
              </li>
            );
          })}
        </ul>
      </div>
    </Dialog>
  );
}
