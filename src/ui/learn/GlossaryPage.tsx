import { ArrowLeft } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { useRoute } from '../../store/route.ts';
import { Button } from '../controls/Button.tsx';
import { classes } from '../controls/classes.ts';
import { coursePage } from './address.ts';
import { GLOSSARY, type GlossaryEntry } from '../glossary/glossary.ts';
import { RouteLink } from '../glossary/RouteLink.tsx';

const ENTRIES = Object.entries<GlossaryEntry>(GLOSSARY).sort(([, a], [, b]) =>
  a.term.localeCompare(b.term, 'en'),
);

/** All the terms, opened at `term`. */
export function GlossaryPage({ term }: { term: string | undefined }): ReactNode {
  const params = useRoute((route) => route.params);
  const chosen = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!term) scrollTo(0, 0);
    chosen.current?.scrollIntoView({ block: 'center' });
    chosen.current?.focus({ preventScroll: true });
  }, [term]);

  return (
    <section aria-label="Glossary" className="card mx-auto max-w-4xl">
      <div className="mb-2 flex items-baseline justify-between">
        <h2 className="text-xl font-semibold tracking-tight">Glossary</h2>
        <RouteLink className="link text-muted" to={coursePage(params)}>
          Course
        </RouteLink>
      </div>
      <dl>
        {ENTRIES.map(([id, entry]) => (
          <div
            key={id}
            {...(id === term && { ref: chosen, tabIndex: -1, 'aria-current': true })}
            className={classes(
              '-mx-3 grid gap-x-6 gap-y-1 px-3 py-2.5 sm:grid-cols-[15rem_1fr]',
              id === term ? 'rounded-lg bg-warning-soft' : 'border-t',
            )}
          >
            <dt>
              <span className="font-semibold">{entry.term}</span>{' '}
              <span className="block text-xs text-muted">{entry.alias}</span>
            </dt>
            <dd>
              {entry.meaning}{' '}
              {entry.lesson && (
                <RouteLink
                  className="link whitespace-nowrap text-muted"
                  to={coursePage(params, entry.lesson)}
                >
                  See the lesson
                </RouteLink>
              )}
              {id === term && history.length > 1 && (
                <div className="mt-2">
                  <Button size="sm" icon={ArrowLeft} onClick={() => history.back()}>
                    Back
                  </Button>
                </div>
              )}
            </dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
