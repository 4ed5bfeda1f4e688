import { ChevronDown, TriangleAlert } from 'lucide-react';
import { lazy, Suspense, useEffect, type ReactNode } from 'react';
import { useDrafts } from '../../store/drafts/autosave.ts';
import { useEvictionNews } from '../../store/drafts/persistence.ts';
import { useShelf } from '../../store/drafts/shelf.ts';
import { showToast, withdrawToast } from '../../store/toasts.ts';
import { useWorkspace } from '../../store/workspace.ts';
import { Button } from '../controls/Button.tsx';
import { Menu } from '../controls/Menu.tsx';
import { saveDraftFile, saveModelFile } from './saveFiles.ts';

const ModelItems = lazy(async () => ({ default: (await import('./ModelItems.tsx')).ModelItems }));

const FAULTS = {
  full: 'The browser’s storage is full, so this work is not saved. Delete some drafts, or save a file.',
  blocked: 'The browser’s storage is blocked, so this work is not saved. Save a file to keep it.',
};

const EVICTION =
  'Your work is saved in this browser, which may clear it. A file or a link is the safe copy.';

const SAVE_A_FILE = {
  label: 'Save a file',
  run: () => saveModelFile(useWorkspace.getState().model),
};

function warnUnsaved(fault: keyof typeof FAULTS): void {
  showToast(FAULTS[fault], { tone: 'error', action: SAVE_A_FILE });
}

/** The open model's name, with the drafts and `children` under it, and any trouble in saving it. */
export function ModelMenu({ children }: { children: ReactNode }): ReactNode {
  const title = useWorkspace((workspace) => workspace.model.title.trim() || 'Untitled model');
  const shown = useDrafts((drafts) => drafts.id);
  const fault = useShelf((shelf) => shelf.faults.get(shown));
  const mayBeEvicted = useEvictionNews();
  const setAside = useDrafts((drafts) => drafts.setAside);

  useEffect(() => {
    if (!fault) return undefined;
    warnUnsaved(fault);
    return () => withdrawToast(FAULTS[fault]);
  }, [fault]);

  useEffect(() => {
    if (mayBeEvicted) showToast(EVICTION, { action: SAVE_A_FILE });
    useEvictionNews.setState(false, true);
  }, [mayBeEvicted]);

  useEffect(() => {
    if (!setAside) return;
    const { id, reason } = setAside;
    const name = useShelf.getState().drafts.find((draft) => draft.id === id)?.title;
    showToast(`“${name}” was not opened. ${reason} It is still among your drafts.`, {
      tone: 'error',
      action: { label: 'Download it', run: () => saveDraftFile(id) },
    });
  }, [setAside]);

  return (
    <>
      <Menu
        label={`${title}: drafts and examples`}
        className="min-w-0 shrink!"
        trigger={
          <>
            <span className="truncate">{title}</span>
            <ChevronDown aria-hidden size={14} className="shrink-0 text-muted" />
          </>
        }
      >
        <Suspense>
          <ModelItems />
          {children}
        </Suspense>
      </Menu>
      {fault && (
        <Button
          variant="danger"
          size="sm"
          icon={TriangleAlert}
          className="self-center"
          onClick={() => warnUnsaved(fault)}
        >
          Not saved
        </Button>
      )}
    </>
  );
}
