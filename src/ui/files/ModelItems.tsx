import { Files } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { saveNow, useDrafts } from '../../store/autosave.ts';
import { listDrafts, openDraft } from '../../store/drafts.ts';
import { MenuGroup, MenuItem } from '../controls/Menu.tsx';
import { NewModelItems } from '../model/NewModelItems.tsx';
import { showFileDialog } from './fileDialog.ts';
import { reportFailure } from './reportFailure.ts';
import { savedWhen } from './savedWhen.ts';

const RECENT = 4;

export function ModelItems(): ReactNode {
  const shown = useDrafts().id;
  useEffect(saveNow, []);
  return (
    <>
      <MenuGroup label="Your drafts">
        {listDrafts()
          .slice(0, RECENT)
          .map((draft) => (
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
      <NewModelItems />
    </>
  );
}
