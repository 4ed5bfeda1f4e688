import { useResult } from './result.ts';
import { showToast } from './toasts.ts';

/** Lets the first plan settle before the rest of the site, HiGHS included, downloads. */
const DOWNLOAD_DELAY_MS = 1000;
const UPDATE_PATIENCE_MS = 3000;

/** Chromium keeps the old version for up to five minutes if any tab loads a file as it is ending it. */
function update(registration: ServiceWorkerRegistration): void {
  registration.waiting?.postMessage({ type: 'SKIP_WAITING' });
  setTimeout(() => {
    if (!registration.waiting) return;
    showToast(
      'The browser is holding the update back. This page will reload within a few minutes, and keep your work.',
      { tone: 'warning' },
    );
  }, UPDATE_PATIENCE_MS);
}

/** A new version waits for consent, and then every tab reloads, so that no tab mixes two. */
function offerUpdate(registration: ServiceWorkerRegistration): void {
  if (!registration.waiting || !registration.active) return;
  showToast('A new version of Headroom is ready.', {
    tone: 'warning',
    action: { label: 'Update', run: () => update(registration) },
  });
}

async function register(): Promise<void> {
  const registration = await navigator.serviceWorker.register('./sw.js');
  const watch = (): void =>
    registration.installing?.addEventListener('statechange', () => offerUpdate(registration));
  registration.addEventListener('updatefound', watch);
  watch();
  offerUpdate(registration);
}

export function workOfflineAfterFirstPlan(): void {
  if (!import.meta.env.PROD) return;
  try {
    let wasControlled = navigator.serviceWorker.controller !== null;
    navigator.serviceWorker.addEventListener('controllerchange', () => {
      if (wasControlled) location.reload();
      wasControlled = true;
    });
  } catch {
    // Plain http and some private windows have no service workers. The site then needs its host.
    return;
  }
  const unsubscribe = useResult.subscribe(({ result, error }) => {
    if (!result && !error) return;
    unsubscribe();
    setTimeout(() => void register().catch(() => {}), DOWNLOAD_DELAY_MS);
  });
}
