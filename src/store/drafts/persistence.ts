import { create } from 'zustand';
import { withStorage } from './localStore.ts';

const TOLD = 'headroom.toldOfEviction';

/** True when the user should hear, this once, that the browser may delete the drafts. */
export const useEvictionNews = create<boolean>(() => false);

let hasAsked = false;

/** Safari deletes a site's storage after seven days without a visit, unless it agrees to keep it. */
export async function askToPersist(): Promise<void> {
  if (hasAsked) return;
  hasAsked = true;
  const isGranted = await navigator.storage?.persist?.().catch(() => false);
  if (isGranted || withStorage((storage) => storage.getItem(TOLD))) return;
  withStorage((storage) => storage.setItem(TOLD, 'yes'));
  useEvictionNews.setState(true, true);
}
