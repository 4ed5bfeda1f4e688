import { ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { classes } from './classes.ts';

interface DisclosureProps {
  title: string;
  /** Smaller text beside the title. */
  detail?: ReactNode;
  defaultOpen?: boolean;
  className?: string;
  /** Rendered only while open. */
  children: ReactNode;
}

export function Disclosure(props: DisclosureProps): ReactNode {
  const { title, detail, defaultOpen = false, className, children } = props;
  const [open, setOpen] = useState(defaultOpen);
  return (
    <details
      open={open}
      className={classes('min-w-0', className)}
      onToggle={(event) => setOpen(event.currentTarget.open)}
    >
      <summary className="flex list-none items-start gap-1.5 rounded-sm [&::-webkit-details-marker]:hidden">
        <ChevronRight
          aria-hidden
          size={16}
          className={classes(
            'mt-0.5 shrink-0 text-muted transition-transform',
            open && 'rotate-90',
          )}
        />
        <span className="min-w-0">
          <span className="mr-2 font-semibold">{title}</span>{' '}
          {detail && <span className="text-xs text-muted">{detail}</span>}
        </span>
      </summary>
      {open && <div className="mt-3">{children}</div>}
    </details>
  );
}
