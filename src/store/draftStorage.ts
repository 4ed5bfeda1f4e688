import { isDraft, type Draft } from '../formats/draft.ts';
import { storeSnapshot, type Snapshot } from '../formats/restore.ts';

// Each draft has a key of its own, so that tabs never write over a shared list.
const PREFIX = 'headroom.draft.';

export type StorageFault = 'full' | 'blocked';

export interface DraftSummary {
  id: string;
  title: string;
  savedAt: number;
}

/** Even naming `localStorage` throws where the browser blocks it. */
export function withStorage<Result>(action: (storage: Storage) => Result): Result | undefined {
  try {
    return action(localStorage);
  } catch {
    return undefined;
  }
}

export function freshId(): string {
  return [...crypto.getRandomValues(new Uint32Array(2))].map((word) => word.toString(36)).join('');
}

export function newDraft(snapshot: Snapshot, edited: boolean): Draft {
  const stamp = { savedAt: Date.now(), revision: freshId(), edited };
  return { format: 'headroom-draft', version: 1, ...stamp, ...storeSnapshot(snapshot) };
}

export function draftText(id: string): string | undefined {
  return withStorage((storage) => storage.getItem(PREFIX + id)) ?? undefined;
}

/** Undefined when it is missing or no draft. Its model is not checked. */
export function readDraft(id: string): Draft | undefined {
  const data = withStorage((storage): unknown => JSON.parse(storage.getItem(PREFIX + id) ?? ''));
  return isDraft(data) ? data : undefined;
}

/** A failed write leaves the stored draft as it was. */
export function writeDraftText(id: string, text: string): StorageFault | undefined {
  try {
    localStorage.setItem(PREFIX + id, text);
    return undefined;
  } catch (error) {
    return /quota/i.test(String(error)) ? 'full' : 'blocked';
  }
}

export function removeDraft(id: string): void {
  withStorage((storage) => storage.removeItem(PREFIX + id));
}

export function storedIds(): string[] {
  const keys = withStorage((storage) => Object.keys(storage)) ?? [];
  return keys.filter((key) => key.startsWith(PREFIX)).map((key) => key.slice(PREFIX.length));
}

export function summarize(id: string, draft: Draft | undefined): DraftSummary {
  const title: unknown = Reflect.get(Object(draft?.model), 'title');
  return {
    id,
    title: typeof title === 'string' ? title.slice(0, 200) || 'Untitled model' : 'Damaged draft',
    savedAt: Number(draft?.savedAt) || 0,
  };
}
