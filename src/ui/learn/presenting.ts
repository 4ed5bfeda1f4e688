import { useEffect, useEffectEvent, useSyncExternalStore } from 'react';
import { useRoute } from '../../store/route.ts';
import { setParams, usePresenting } from './address.ts';

/** Every step is laid out to fit this area, which is then magnified to fill the screen. */
const STAGE = { width: 1024, height: 576 };

const TURNS: Record<string, 1 | -1 | undefined> = {
  ArrowRight: 1,
  PageDown: 1,
  ArrowLeft: -1,
  PageUp: -1,
};

function onResize(notify: () => void): () => void {
  addEventListener('resize', notify);
  return () => removeEventListener('resize', notify);
}

export function useMagnification(): number {
  return useSyncExternalStore(onResize, () =>
    Math.max(1, Math.min(innerWidth / STAGE.width, innerHeight / STAGE.height)),
  );
}

/**
 * In presentation mode, hears the arrow keys and a clicker's page keys. `turn` says whether it used
 * the key. A listener that comes `first` gets the key before the others.
 */
export function useTurnKeys(turn: (by: 1 | -1) => boolean, first = false): void {
  const presenting = usePresenting();
  const onKeyDown = useEffectEvent((event: KeyboardEvent): void => {
    const by = TURNS[event.key];
    if (!by || event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey) return;
    if (document.querySelector('dialog[open]')) return;
    const ownsArrows = (event.target as Element).closest('input, textarea, select, [role=grid]');
    if (ownsArrows && event.key.startsWith('Arrow')) return;
    if (turn(by)) event.preventDefault();
  });
  useEffect(() => {
    if (!presenting) return undefined;
    addEventListener('keydown', onKeyDown, first);
    return () => removeEventListener('keydown', onKeyDown, first);
  }, [presenting, first]);
}

export interface Frames {
  /** From 0 to `last`. */
  frame: number;
  last: number;
  show: (frame: number) => void;
}

/** The position within a step. It is part of the link, and the keys go through it before turning on. */
export function useFrames(count: number): Frames {
  const last = count - 1;
  const wanted = useRoute((route) => Math.floor(Number(route.params.at)) || 0);
  const frame = Math.max(0, Math.min(wanted, last));
  const show = (next: number): void => setParams({ at: next || undefined });
  useTurnKeys((by) => {
    const within = frame + by >= 0 && frame + by <= last;
    if (within) show(frame + by);
    return within;
  }, true);
  return { frame, last, show };
}
