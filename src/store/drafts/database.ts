import { createStore, delMany, get, promisifyRequest, type UseStore } from 'idb-keyval';
import type { DraftSummary } from './summary.ts';

export type StorageFault = 'full' | 'blocked';

// A draft is two records, so that listing them reads no model.
const summaryKey = (id: string): string[] => ['summary', id];
const textKey = (id: string): string[] => ['text', id];

let opened: UseStore | undefined;
const database: UseStore = async (mode, action) =>
  (opened ??= createStore('headroom', 'drafts'))(mode, action);

export async function readSummaries(): Promise<DraftSummary[]> {
  return database('readonly', (store) =>
    promisifyRequest(store.getAll(IDBKeyRange.bound(['summary'], ['summary', []]))),
  ).catch(() => []);
}

export async function readText(id: string): Promise<string | undefined> {
  return get<string>(textKey(id), database).catch(() => undefined);
}

/**
 * Checks and writes in one transaction, so that no tab can come between the two. `taken` says that
 * `mayReplace` refused. A failed write leaves the stored draft as it was.
 */
export async function writeText(
  summary: DraftSummary,
  text: string,
  mayReplace: (stored: DraftSummary | undefined) => boolean,
): Promise<'saved' | 'taken' | StorageFault> {
  try {
    return await database('readwrite', async (store) => {
      if (!mayReplace(await promisifyRequest(store.get(summaryKey(summary.id))))) return 'taken';
      store.put(summary, summaryKey(summary.id));
      store.put(text, textKey(summary.id));
      await promisifyRequest(store.transaction);
      return 'saved';
    });
  } catch (error) {
    // A browser may have closed the connection, and a new one may work.
    opened = undefined;
    return /quota/i.test(String(error)) ? 'full' : 'blocked';
  }
}

export async function removeText(id: string): Promise<void> {
  await delMany([summaryKey(id), textKey(id)], database).catch(() => {});
}
