import { useId, type ReactNode } from 'react';
import { classes } from './classes.ts';

interface SectionProps {
  /** The question or subject, in plain words. It names the region. */
  title: string;
  /** The technical term, in smaller type. */
  term?: ReactNode;
  /** One sentence made from the result. */
  answer?: ReactNode;
  description?: ReactNode;
  /** Progress or buttons, at the top right. */
  actions?: ReactNode;
  /** The content belongs to an earlier model. */
  stale?: boolean;
  className?: string;
  children?: ReactNode;
}

export function Section(props: SectionProps): ReactNode {
  const { title, term, answer, description, actions, stale, className, children } = props;
  const id = useId();
  return (
    <section aria-labelledby={id} data-stale={stale} className={classes('card', className)}>
      <div className="@container/heading flex min-h-7 flex-wrap items-center justify-between gap-x-4 gap-y-1">
        <div className="flex min-w-0 grow basis-48 flex-wrap items-baseline gap-x-2">
          <h2 id={id} className="min-w-0 text-[0.9375rem] font-semibold">
            {title}
          </h2>
          {term && <span className="text-xs text-muted">{term}</span>}
        </div>
        {actions && <div className="flex flex-wrap items-center gap-2 print:hidden">{actions}</div>}
      </div>
      {answer && (
        <p
          className={classes(
            'mt-1 max-w-4xl text-[1.0625rem] leading-snug text-pretty [&_strong]:font-semibold',
            stale && 'text-muted',
          )}
        >
          {answer}
        </p>
      )}
      {description && <p className="mt-1 max-w-3xl text-[0.8125rem] text-muted">{description}</p>}
      {children && <div className={classes('mt-4', stale && 'stale')}>{children}</div>}
    </section>
  );
}
