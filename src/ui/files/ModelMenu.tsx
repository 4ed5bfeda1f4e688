import { ChevronDown, TriangleAlert } from 'lucide-react';
import { lazy, Suspense, useEffect, type ReactNode } from 'react';
import { useDrafts } from '../../store/autosave.ts';
import { readDraft, summarize } from '../../store/draftStorage.ts';
import { showToast } from '../../store/toasts.ts';
import { useWorkspace } from '../../store/workspace.ts';
import { Button } from '../controls/Button.tsx';
import { Menu } from '../controls/Menu.tsx';
import { saveDraftFile, saveModelFile } from './saveFiles.ts';

const ModelItems = lazy(async () => ({ default: (await import('./ModelItems.tsx')).ModelItems }));

const FAULTS = {
  full: 'The browser’s storage is full, so this work is not saved. Delete some drafts, or save a file.',
  blocked: 'The browser’s storage is blocked, so this work is not saved. Save a file to keep it.',
};

function warnUnsaved(fault: keyof typeof FAULTS): void {
  const run = (): void => saveModelFile(useWorkspace.getState().model);
  showToast(FAULTS[fault], { tone: 'error', action: { label: 'Save a file', run } });
}

/** The open model's name, with the drafts and examples under it, and any trouble in saving it. */
export function ModelMenu(): ReactNode {
  const title = useWorkspace((workspace) => workspace.model.title.trim() || 'Untitled model');
  const fault = useDrafts((drafts) => drafts.fault);
  const setAside = useDrafts((drafts) => drafts.setAside);

  useEffect(() => {
    if (fault) warnUnsaved(fault);
  }, [fault]);

  useEffect(() => {
    if (!setAside) return;
    const { id, reason } = setAside;
    const name = summarize(id, readDraft(id)).title;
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
