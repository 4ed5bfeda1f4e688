import { Files } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { openDraft } from '../../store/drafts.ts';
import { saveNow, useDrafts } from '../../store/drafts/autosave.ts';
import { refreshShelf, useShelf } from '../../store/drafts/shelf.ts';
import type { DraftSummary } from '../../store/drafts/summary.ts';
import { MenuGroup, MenuItem } from '../controls/Menu.tsx';
import { showFileDialog } from './fileDialog.ts';
import { reportFailure } from './reportFailure.ts';
import { savedWhen } from './savedWhen.ts';

const RECENT = 4;

/** The open draft and the user's own, of which those that were worked on go first. */
function recent(drafts: readonly DraftSummary[], shown: string): DraftSummary[] {
  const own = drafts.filter(({ id, isLookedAt }) => !isLookedAt && id !== shown);
  const chosen = own.toSorted((a, b) => Number(b.edited) - Number(a.edited)).slice(0, RECENT);
  return [...drafts.filter(({ id }) => id === shown), ...chosen];
}

export function ModelItems(): ReactNode {
  const shown = useDrafts().id;
  const drafts = useShelf((shelf) => shelf.drafts);
  useEffect(() => {
    saveNow();
    void refreshShelf();
  }, []);
  return (
    <MenuGroup label="Your drafts">
      {recent(drafts, shown).map((draft) => (
        <MenuItem
          key={draft.id}
          checked={draft.id === shown}
          detail={savedWhen(draft)}
          onSelect={() => draft.id === shown || reportFailure(() => openDraft(draft.id))}
        >
          <span className="line-clamp-2 wrap-anywhere">{draft.title}</span>
        </MenuItem>
      ))}
      <MenuItem
        icon={Files}
        detail="Rename, copy, download or delete"
        onSelect={() => showFileDialog({ kind: 'drafts' })}
      >
        All drafts…
      </MenuItem>
    </MenuGroup>
  );
}
