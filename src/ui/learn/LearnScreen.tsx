import { lazy, useEffect, type ReactNode } from 'react';
import { useRoute } from '../../store/route.ts';
import { GlossaryPage } from '../glossary/GlossaryPage.tsx';
import { setParams, usePresenting } from './address.ts';
import { useMagnification } from './presenting.ts';

// A visit to the glossary should not wait for the lessons and their typesetter.
const CoursePage = lazy(async () => ({ default: (await import('./CoursePage.tsx')).CoursePage }));

function Stage({ children }: { children: ReactNode }): ReactNode {
  const zoom = useMagnification();
  useEffect(() => {
    const leave = (event: KeyboardEvent): void => {
      const isTaken = event.defaultPrevented || document.querySelector('dialog[open]');
      if (event.key === 'Escape' && !isTaken) setParams({ present: undefined });
    };
    addEventListener('keydown', leave);
    return () => removeEventListener('keydown', leave);
  }, []);
  return (
    <div data-stage className="fixed inset-0 overflow-y-auto bg-surface">
      <div className="grid min-h-full grid-cols-1 px-4 py-3.5 sm:px-7" style={{ zoom }}>
        {children}
      </div>
    </div>
  );
}

export function LearnScreen(): ReactNode {
  const [page, term] = useRoute((route) => route.path);
  const content = page === 'glossary' ? <GlossaryPage term={term} /> : <CoursePage />;
  return usePresenting() ? (
    <Stage>{content}</Stage>
  ) : (
    <div className="mx-auto max-w-6xl">{content}</div>
  );
}
