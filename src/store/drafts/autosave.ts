import { create } from 'zustand';
import type { Draft } from '../../formats/draft.ts';
import { storeSnapshot, type Snapshot } from '../../formats/restore.ts';
import { showToast } from '../toasts.ts';
import { askToPersist } from './persistence.ts';
import { isStored, keep, keepIfUnchanged, refreshShelf, release } from './shelf.ts';
import { secureHeld, workFrom } from './shelf.ts';
import { freshId } from './summary.ts';

const SAVE_DELAY_MS = 250;

interface DraftState {
  /** The draft that the workspace saves to. */
  id: string;
  /** A draft that was not opened at start-up, and the reason. */
  setAside: { id: string; reason: string } | undefined;
}

export const useDrafts = create<DraftState>(() => ({ id: '', setAside: undefined }));

/** The open draft as it was last opened or saved. */
let latest: Draft | undefined;
let claim = { isHeld: true, release: (): void => {} };
let pending: { snapshot: Snapshot; isEdit: boolean } | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
/** Where each draft's work went on, after another tab turned out to have it. */
const continuations = new Map<string, string>();

export function continuationOf(id: string): string {
  const next = continuations.get(id);
  return next ? continuationOf(next) : id;
}

export function newDraft(snapshot: Snapshot, edited: boolean): Draft {
  const stamp = { savedAt: Date.now(), revision: freshId(), edited };
  const stored = storeSnapshot(snapshot);
  return { format: 'headroom-draft', version: stored.model.version, ...stamp, ...stored };
}

/** Of the tabs that show one draft, only the first may write to it. */
function claimDraft(id: string): typeof claim {
  const leaving = new AbortController();
  const own = { isHeld: !isStored(id) || !navigator.locks, release: () => leaving.abort() };
  navigator.locks
    ?.request(`headroom.draft.${id}`, { signal: leaving.signal }, async () => {
      own.isHeld = true;
      if (leaving.signal.aborted) return;
      await new Promise((resolve) => leaving.signal.addEventListener('abort', resolve));
    })
    // Without locks, the check of the revision still keeps both tabs' work.
    .catch(() => (own.isHeld = true));
  return own;
}

/** From now on the workspace saves to this draft. */
export function saveTo(id: string, draft: Draft): void {
  continuations.delete(id);
  latest = draft;
  workFrom(id, draft);
  if (id === useDrafts.getState().id) return;
  claim.release();
  claim = claimDraft(id);
  useDrafts.setState({ id });
}

/** Moves this tab's work on a draft to a new one. */
function splitOff(id: string, draft: Draft): string {
  const next = freshId();
  if (id === useDrafts.getState().id) {
    saveTo(next, draft);
    history.replaceState({ draft: next }, '');
  }
  continuations.set(id, next);
  showToast('Another tab has this model too, so your changes here are saved as a separate draft.');
  return next;
}

/** Never writes over what another tab has saved. */
export async function saveDraft(id: string, draft: Draft): Promise<void> {
  const outcome = await keep(id, draft);
  if (outcome === 'saved' && draft.edited) void askToPersist();
  if (outcome !== 'taken') return;
  const own = release(id);
  if (typeof own === 'object' && own.edited) await saveDraft(splitOff(id, own), own);
  await refreshShelf();
}

export function saveNow(): void {
  clearTimeout(timer);
  if (!pending) return;
  const { snapshot, isEdit } = pending;
  pending = undefined;
  const { id } = useDrafts.getState();
  if (isEdit) {
    const draft = (latest = newDraft(snapshot, true));
    void saveDraft(claim.isHeld ? id : splitOff(id, draft), draft);
  } else if (latest && claim.isHeld) {
    // A better plan is worth keeping, but is no reason to start or to split a draft.
    void keepIfUnchanged(id, { ...latest, ...storeSnapshot(snapshot) });
  }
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

/** False if some work could not be made safe. */
function saveForGood(): boolean {
  // A field takes in its text when it loses the focus, which closing the page does not make it do.
  document.activeElement?.dispatchEvent(new FocusEvent('focusout', { bubbles: true }));
  saveNow();
  return secureHeld();
}

export function saveBeforeLeaving(): void {
  addEventListener('pagehide', saveForGood);
  document.addEventListener('visibilitychange', () => document.hidden && saveForGood());
  addEventListener('beforeunload', (event) => saveForGood() || event.preventDefault());
}
