import { Copy, Download, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { messageOf } from '../../model/inputError.ts';
import { copyDraft, deleteDraft, openDraft, renameDraft } from '../../store/drafts.ts';
import { useDrafts } from '../../store/drafts/autosave.ts';
import { useShelf } from '../../store/drafts/shelf.ts';
import type { DraftSummary } from '../../store/drafts/summary.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { Notice } from '../controls/Notice.tsx';
import { TextField } from '../controls/TextField.tsx';
import { closeFileDialog } from './fileDialog.ts';
import { savedWhen } from './savedWhen.ts';
import { saveDraftFile } from './saveFiles.ts';

export function DraftsDialog(): ReactNode {
  const shown = useDrafts().id;
  const all = useShelf((shelf) => shelf.drafts);
  // Rows stay where they were when the dialog opened, though renaming makes a draft the newest.
  const [order] = useState(() =>
    all.toSorted((a, b) => Number(a.isLookedAt) - Number(b.isLookedAt)).map(({ id }) => id),
  );
  const [error, setError] = useState<string>();
  const [deleted, setDeleted] = useState<{ title: string; restore: () => void }[]>([]);
  const drafts = all.toSorted((a, b) => order.indexOf(a.id) - order.indexOf(b.id));
  const lastDeleted = deleted.at(-1);

  const attempt = (action: () => Promise<void>): undefined => {
    setError(undefined);
    action().catch((fault: unknown) => setError(messageOf(fault)));
  };
  const open = async ({ id }: DraftSummary): Promise<void> => {
    if (id !== shown) await openDraft(id);
    closeFileDialog();
  };
  const remove = async ({ id, title }: DraftSummary): Promise<void> => {
    const restore = await deleteDraft(id);
    setDeleted((earlier) => [...earlier, { title, restore }]);
  };
  const undoDelete = (): void => {
    lastDeleted?.restore();
    setDeleted(deleted.slice(0, -1));
  };

  return (
    <Dialog title="Your drafts" onClose={closeFileDialog}>
      <div className="space-y-3">
        <p className="text-muted">
          Work saves itself in this browser, on this device only, and a browser may clear it. A file
          or a link is the safe copy.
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
                    onClick={() => void saveDraftFile(id)}
                  />
                  <IconButton
                    icon={Trash2}
                    label={`Delete ${title}`}
                    onClick={() => attempt(() => remove(draft))}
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
