import { restoreDraft, type Draft } from '../formats/draft.ts';
import type { Snapshot } from '../formats/restore.ts';
import { CHRONIC_CARE } from '../model/examples/chronicCare.ts';
import { LIMITS } from '../model/limits.ts';
import { newDraft, saveDraft, saveNow, saveSoon, saveTo, useDrafts } from './drafts/autosave.ts';
import { forgetCrash, startTrial } from './drafts/crashGuard.ts';
import { discard, draftText, hold, keep, keepRefused, useShelf, workFrom } from './drafts/shelf.ts';
import { freshId, originOf, parseDraft } from './drafts/summary.ts';
import { currentPlan, useResult } from './result.ts';
import { currentSnapshot } from './snapshot.ts';
import { editModel, isSameWork, openModel, useWorkspace } from './workspace.ts';

/** Whether opening adds an entry to the browser's history, so that Back returns from it. */
export type HistoryStep = 'push' | 'replace';

/** True while this file opens a model. Any other opening is of an example, as a new draft. */
let isOpeningDraft = false;

function enter(id: string, draft: Draft, step: HistoryStep): void {
  saveTo(id, draft);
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
function startDraft(snapshot: Snapshot, step: HistoryStep, example?: boolean): Promise<void> {
  saveNow();
  const fresh = newDraft(snapshot, false);
  const origin = originOf(fresh);
  const twin = useShelf.getState().drafts.find((summary) => summary.origin === origin);
  const id = twin?.id ?? freshId();
  const draft = { ...fresh, example, revision: twin?.revision ?? fresh.revision };
  enter(id, draft, step);
  return saveDraft(id, draft);
}

/** Opens a link, a file or an import as a draft of its own. `saved` waits for storage. */
export function openSnapshot(
  snapshot: Snapshot,
  step: HistoryStep = 'push',
): { saved: Promise<void> } {
  const saved = startDraft(snapshot, step);
  show(snapshot);
  return { saved };
}

async function readDraft(id: string): Promise<{ draft: Draft; snapshot: Snapshot }> {
  saveNow();
  const draft = parseDraft(await draftText(id));
  return { snapshot: restoreDraft(draft), draft: draft as Draft };
}

/** Rejects with an InputError if the draft cannot be read. */
export async function openDraft(id: string, step: HistoryStep = 'push'): Promise<void> {
  const { draft, snapshot } = await readDraft(id);
  saveNow();
  enter(id, draft, step);
  show(snapshot);
}

/** The example that a first visit shows. It is stored once it is edited. */
export function openFirstExample(): void {
  const [id, snapshot] = [freshId(), { model: CHRONIC_CARE }];
  const draft = { ...newDraft(snapshot, false), example: true };
  hold(id, draft);
  enter(id, draft, 'replace');
  show(snapshot);
}

function retitled({ model, ...plan }: Snapshot, title: string): Draft {
  return newDraft({ ...plan, model: { ...model, title: title.slice(0, LIMITS.nameLength) } }, true);
}

export async function renameDraft(id: string, title: string): Promise<void> {
  if (id === useDrafts.getState().id) {
    editModel((model) => ({ ...model, title: title.slice(0, LIMITS.nameLength) }));
    return saveNow();
  }
  const { draft, snapshot } = await readDraft(id);
  workFrom(id, draft);
  await saveDraft(id, retitled(snapshot, title));
}

export async function copyDraft(id: string): Promise<void> {
  const { snapshot } = await readDraft(id);
  await saveDraft(freshId(), retitled(snapshot, `${snapshot.model.title} (copy)`));
}

/** Gives a function that brings the draft back. */
export async function deleteDraft(id: string): Promise<() => void> {
  saveNow();
  const text = (await draftText(id)) ?? '';
  if (id === useDrafts.getState().id) openFirstExample();
  forgetCrash(id);
  await discard(id);
  keepRefused();
  return () => void keep(id, parseDraft(text) ?? text);
}

/** Saves every edit, and gives every model that the page opens a draft of its own. */
export function followWorkspace(): void {
  useWorkspace.subscribe((now, before) => {
    if (now.opened === before.opened) {
      if (!isSameWork(now, before)) saveSoon(currentSnapshot(), true);
    } else if (!isOpeningDraft) void startDraft(currentSnapshot(), 'push', true);
  });
  useResult.subscribe(({ result }, before) => {
    if (result?.plan !== before.result?.plan && currentPlan()) saveSoon(currentSnapshot(), false);
  });
}
