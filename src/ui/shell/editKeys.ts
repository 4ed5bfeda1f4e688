import { endGesture, redo, undo } from '../../store/workspace.ts';

function onKeyDown(event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || event.defaultPrevented) return;
  // Text that is still being typed has the browser's own undo.
  if ((event.target as Element).closest('[data-typing], dialog')) return;
  const key = event.key.toLowerCase();
  if (key === 'z' && !event.shiftKey) undo();
  else if (key === 'z' || (key === 'y' && event.ctrlKey)) redo();
  else return;
  event.preventDefault();
}

/** Undo and redo by keyboard, and the end of each drag or held key. */
export function listenForEditKeys(): void {
  addEventListener('keydown', onKeyDown);
  for (const release of ['pointerup', 'pointercancel', 'keyup']) {
    addEventListener(release, endGesture);
  }
}
