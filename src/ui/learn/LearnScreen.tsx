import { lazy, useEffect, type ReactNode } from 'react';
import { useRoute } from '../../store/route.ts';
import { GlossaryPage } from './GlossaryPage.tsx';
import { setParams, usePresenting } from './address.ts';
import { useMagnification } from './presenting.ts';

// A visit to the glossary should not wait for the lessons and their typesetter.
const CoursePage = lazy(async () => ({ default: (await import('./CoursePage.tsx')).CoursePage }));

function leaveOnEscape(event: KeyboardEvent): void {
  const isTaken = event.defaultPrevented || document.querySelector('dialog[open]');
  if (event.key === 'Escape' && !isTaken) setParams({ present: undefined });
}

export function LearnScreen(): ReactNode {
  const [page, term] = useRoute((route) => route.path);
  const presenting = usePresenting();
  const zoom = useMagnification();
  useEffect(() => {
    if (!presenting) return undefined;
    addEventListener('keydown', leaveOnEscape);
    return () => removeEventListener('keydown', leaveOnEscape);
  }, [presenting]);

  // Both modes have the same elements, so that switching keeps the focus and a plan in progress.
  return (
    <div
      data-stage={presenting || undefined}
      className={presenting ? 'fixed inset-0 overflow-y-auto bg-surface' : undefined}
    >
      <div
        className={
          presenting ? 'grid min-h-full grid-cols-1 px-4 py-3.5 sm:px-7' : 'mx-auto max-w-6xl'
        }
        style={presenting ? { zoom } : undefined}
      >
        {page === 'glossary' ? <GlossaryPage term={term} /> : <CoursePage />}
      </div>
    </div>
  );
}
