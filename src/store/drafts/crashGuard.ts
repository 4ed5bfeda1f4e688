import { withStorage } from './localStore.ts';

// A mark is set while a draft opens and lifted once the page has lived through that. One that
// stays means that the draft hung or crashed the page, so it must not open by itself again.
const PREFIX = 'headroom.opening.';
const TRIAL_MS = 1500;
/** A younger mark may belong to a tab that is opening the draft right now. */
const STUCK_MS = 5000;

let endTrial = (): void => {};

export function hasCrashed(id: string): boolean {
  const mark = withStorage((storage) => storage.getItem(PREFIX + id));
  return typeof mark === 'string' && Date.now() - Number(mark) > STUCK_MS;
}

export function forgetCrash(id: string): void {
  withStorage((storage) => storage.removeItem(PREFIX + id));
}

export function startTrial(id: string): void {
  endTrial();
  // Keeping the first mark's time lets quick reloads add up.
  withStorage((storage) =>
    storage.setItem(PREFIX + id, storage.getItem(PREFIX + id) ?? `${Date.now()}`),
  );
  const timer = setTimeout(() => endTrial(), TRIAL_MS);
  endTrial = () => {
    endTrial = () => {};
    clearTimeout(timer);
    forgetCrash(id);
  };
}

export function recordCrash(id: string): void {
  endTrial();
  withStorage((storage) => storage.setItem(PREFIX + id, '0'));
}

addEventListener('pagehide', () => endTrial());
