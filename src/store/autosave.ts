import { create } from 'zustand';
import type { Draft } from '../formats/draft.ts';
import { storeSnapshot, type Snapshot } from '../formats/restore.ts';
import { freshId, newDraft, readDraft, writeDraftText, type StorageFault } from './draftStorage.ts';
import { showToast } from './toasts.ts';

const SAVE_DELAY_MS = 250;

interface DraftState {
  /** The draft that the workspace saves to. */
  id: string;
  /** Why its last save failed. */
  fault: StorageFault | undefined;
  /** Drafts that only this tab has: the untouched first example, and what storage refused. */
  unsaved: ReadonlyMap<string, Draft>;
  /** A draft that was not opened at start-up, and the reason. */
  setAside: { id: string; reason: string } | undefined;
}

export const useDrafts = create<DraftState>(() => ({
  id: '',
  fault: undefined,
  unsaved: new Map(),
  setAside: undefined,
}));

/** The stored revision that the workspace descends from. */
let base: string | undefined;
let claim = { isHeld: true, release: (): void => {} };
let pending: { snapshot: Snapshot; isEdit: boolean } | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
/** Where each draft's work went on, after another tab turned out to have it. */
const continuations = new Map<string, string>();

export function continuationOf(id: string): string {
  const next = continuations.get(id);
  return next ? continuationOf(next) : id;
}

/** Of the tabs that show one draft, only the first may write to it. */
function claimDraft(id: string, isNew: boolean): typeof claim {
  const leaving = new AbortController();
  const own = { isHeld: isNew || !navigator.locks, release: () => leaving.abort() };
  navigator.locks
    ?.request(`headroom.draft.${id}`, { signal: leaving.signal }, async () => {
      own.isHeld = true;
      if (leaving.signal.aborted) return;
      await new Promise((resolve) => leaving.signal.addEventListener('abort', resolve));
    })
    // Without locks, the check of the revision still stops most clashes.
    .catch(() => (own.isHeld = true));
  return own;
}

export function holdUnsaved(id: string, draft: Draft | undefined): void {
  const unsaved = new Map(useDrafts.getState().unsaved);
  if (draft) unsaved.set(id, draft);
  else unsaved.delete(id);
  useDrafts.setState({ unsaved });
}

/** Writes a draft, or keeps it in this tab if storage refuses. */
export function keepDraft(id: string, draft: Draft): StorageFault | undefined {
  const fault = writeDraftText(id, JSON.stringify(draft));
  holdUnsaved(id, fault && draft);
  if (id !== useDrafts.getState().id) return fault;
  if (!fault) base = draft.revision;
  useDrafts.setState({ fault });
  return fault;
}

/** From now on the workspace saves to this draft. */
export function saveTo(id: string): void {
  continuations.delete(id);
  base = readDraft(id)?.revision;
  if (id === useDrafts.getState().id) return;
  claim.release();
  claim = claimDraft(id, base === undefined);
  useDrafts.setState({ id, fault: undefined });
}

export function saveNow(): void {
  clearTimeout(timer);
  if (!pending) return;
  const { snapshot, isEdit } = pending;
  pending = undefined;
  const { id, unsaved } = useDrafts.getState();
  const stored = readDraft(id);
  const isOurs = !stored || (claim.isHeld && stored.revision === base);
  if (!isEdit) {
    // A better plan is worth keeping, but is no reason to start or to split a draft.
    if (stored && isOurs && !unsaved.has(id))
      keepDraft(id, { ...stored, ...storeSnapshot(snapshot) });
    return;
  }
  if (!isOurs) {
    holdUnsaved(id, undefined);
    saveTo(freshId());
    continuations.set(id, useDrafts.getState().id);
    history.replaceState({ draft: useDrafts.getState().id }, '');
    showToast(
      'Another tab has this model too, so your changes here are saved as a separate draft.',
    );
  }
  keepDraft(useDrafts.getState().id, newDraft(snapshot, true));
}

/** `isEdit` is false when only the solver's plan has changed. */
export function saveSoon(snapshot: Snapshot, isEdit: boolean): void {
  const waitsForEdit = pending?.isEdit ?? false;
  pending = { snapshot, isEdit: isEdit || waitsForEdit };
  // New plans must not put off the saving of an edit.
  if (!isEdit && waitsForEdit) return;
  clearTimeout(timer);
  timer = setTimeout(saveNow, SAVE_DELAY_MS);
}

export function saveBeforeLeaving(): void {
  addEventListener('pagehide', saveNow);
  document.addEventListener('visibilitychange', saveNow);
  addEventListener('beforeunload', (event) => {
    saveNow();
    const drafts = [...useDrafts.getState().unsaved.values()];
    if (drafts.some(({ edited }) => edited)) event.preventDefault();
  });
}
