import { restoreDraft, type Draft } from '../formats/draft.ts';
import { storeSnapshot, type Snapshot } from '../formats/restore.ts';
import { CHRONIC_CARE } from '../model/examples/chronicCare.ts';
import { LIMITS } from '../model/limits.ts';
import { holdUnsaved, keepDraft, saveNow, saveSoon, saveTo, useDrafts } from './autosave.ts';
import { forgetCrash, startTrial } from './crashGuard.ts';
import { draftText, freshId, newDraft, readDraft, removeDraft, storedIds } from './draftStorage.ts';
import { summarize, writeDraftText, type DraftSummary } from './draftStorage.ts';
import { currentPlan, useResult } from './result.ts';
import { editModel, openModel, useWorkspace } from './workspace.ts';

/** Whether opening adds an entry to the browser's history, so that Back returns from it. */
export type HistoryStep = 'push' | 'replace';

/** True while this file opens a model. Any other opening starts a new draft. */
let isOpeningDraft = false;

function draftOf(id: string): Draft | undefined {
  return useDrafts.getState().unsaved.get(id) ?? readDraft(id);
}

/** The draft as it is stored, readable or not. */
export function draftFile(id: string): string | undefined {
  const unsaved = useDrafts.getState().unsaved.get(id);
  return unsaved ? JSON.stringify(unsaved) : draftText(id);
}

/** Newest first. */
export function listDrafts(): DraftSummary[] {
  const ids = new Set([...storedIds(), ...useDrafts.getState().unsaved.keys()]);
  return [...ids].map((id) => summarize(id, draftOf(id))).sort((a, b) => b.savedAt - a.savedAt);
}

function currentSnapshot(): Snapshot {
  const { model, overrules, receivedPlan } = useWorkspace.getState();
  return { model, overrules, strategy: currentPlan() ?? receivedPlan };
}

function enter(id: string, step: HistoryStep): void {
  saveTo(id);
  startTrial(id);
  history[step === 'push' ? 'pushState' : 'replaceState']({ draft: id }, '');
}

function show({ model, ...plan }: Snapshot): void {
  isOpeningDraft = true;
  try {
    openModel(model, plan);
  } finally {
    isOpeningDraft = false;
  }
}

/** Opening the same thing twice makes one draft, unless the first has been worked on. */
function startDraft(snapshot: Snapshot, step: HistoryStep): void {
  const identity = ({ model, overrules }: Partial<Draft>): string =>
    JSON.stringify([model, overrules]);
  const wanted = identity(storeSnapshot(snapshot));
  const twin = listDrafts().find(({ id }) => {
    const draft = draftOf(id);
    return draft?.edited === false && identity(draft) === wanted;
  });
  const id = twin?.id ?? freshId();
  enter(id, step);
  const draft = newDraft(snapshot, false);
  keepDraft(id, { ...draft, revision: readDraft(id)?.revision ?? draft.revision });
}

/** Opens a link, a file or an import as a draft of its own. */
export function openSnapshot(snapshot: Snapshot, step: HistoryStep = 'push'): void {
  saveNow();
  startDraft(snapshot, step);
  show(snapshot);
}

/** Throws an InputError if the draft cannot be read. */
export function openDraft(id: string, step: HistoryStep = 'push'): void {
  saveNow();
  const snapshot = restoreDraft(draftOf(id));
  enter(id, step);
  show(snapshot);
}

/** The example that a first visit shows. It is stored once it is edited. */
export function openFirstExample(): void {
  const id = freshId();
  holdUnsaved(id, newDraft({ model: CHRONIC_CARE }, false));
  openDraft(id, 'replace');
}

function retitled(id: string, title: (old: string) => string): Draft {
  saveNow();
  const { model, ...plan } = restoreDraft(draftOf(id));
  return newDraft(
    { ...plan, model: { ...model, title: title(model.title).slice(0, LIMITS.nameLength) } },
    true,
  );
}

export function renameDraft(id: string, title: string): void {
  if (id !== useDrafts.getState().id)
    keepDraft(
      id,
      retitled(id, () => title),
    );
  else editModel((model) => ({ ...model, title: title.slice(0, LIMITS.nameLength) }));
  saveNow();
}

export function copyDraft(id: string): void {
  keepDraft(
    freshId(),
    retitled(id, (title) => `${title} (copy)`),
  );
}

/** Returns a function that brings the draft back. */
export function deleteDraft(id: string): () => void {
  saveNow();
  const [text, unsaved] = [draftText(id), useDrafts.getState().unsaved.get(id)];
  removeDraft(id);
  forgetCrash(id);
  holdUnsaved(id, undefined);
  if (id === useDrafts.getState().id) openFirstExample();
  // The room that this freed may be what the open draft was waiting for.
  else if (useDrafts.getState().fault) saveSoon(currentSnapshot(), true);
  return () => {
    const fault = text && writeDraftText(id, text);
    holdUnsaved(id, unsaved ?? (fault ? (JSON.parse(text) as Draft) : undefined));
  };
}

/** Saves every edit, and gives every model that the page opens a draft of its own. */
export function followWorkspace(): void {
  useWorkspace.subscribe((now, before) => {
    const { model, overrules, receivedPlan: strategy } = now;
    if (now.opened === before.opened) {
      if (model !== before.model || overrules !== before.overrules)
        saveSoon(currentSnapshot(), true);
    } else if (!isOpeningDraft) {
      saveNow();
      startDraft({ model, overrules, strategy }, 'push');
    }
  });
  useResult.subscribe(({ result }, before) => {
    const isNewPlan = result?.solution.strategy !== before.result?.solution.strategy;
    if (isNewPlan && currentPlan()) saveSoon(currentSnapshot(), false);
  });
}
