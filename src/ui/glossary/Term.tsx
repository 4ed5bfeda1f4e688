import { useState, type ReactNode } from 'react';
import { useRoute, type Route } from '../../store/route.ts';
import type { TermId } from './glossary.ts';
import { RouteLink } from './RouteLink.tsx';

/** A technical term. It shows its meaning on hover and links to the glossary. */
export function Term({ id, children }: { id: TermId; children: ReactNode }): ReactNode {
  const presenting = useRoute((route) => 'present' in route.params);
  const params: Route['params'] = presenting ? { present: '' } : {};
  const [meanings, setMeanings] = useState<Record<TermId, { meaning: string }>>();
  // The glossary is no part of the first download. Without it, the link still works.
  const lookUp = (): void =>
    void import('./glossary.ts').then(({ GLOSSARY }) => setMeanings(GLOSSARY)).catch(() => {});
  return (
    <RouteLink
      to={{ screen: 'learn', path: ['glossary', id], params }}
      title={meanings?.[id].meaning}
      onPointerEnter={lookUp}
      onFocus={lookUp}
      className="underline decoration-muted decoration-dotted decoration-1 underline-offset-3 hover:decoration-solid print:no-underline"
    >
      {children}
    </RouteLink>
  );
}
