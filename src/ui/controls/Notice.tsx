import { CircleAlert, Info, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from './Button.tsx';
import { classes } from './classes.ts';

const TONES = {
  info: { Icon: Info, box: 'bg-sunken', mark: 'text-muted' },
  warning: { Icon: TriangleAlert, box: 'bg-warning-soft', mark: 'text-warning' },
  error: { Icon: CircleAlert, box: 'bg-danger-soft', mark: 'text-danger' },
};

interface NoticeProps {
  tone?: keyof typeof TONES;
  /** Buttons that deal with it. */
  actions?: ReactNode;
  onDismiss?: () => void;
  className?: string;
  children: ReactNode;
}

export function Notice(props: NoticeProps): ReactNode {
  const { tone = 'info', actions, onDismiss, className, children } = props;
  const { Icon, box, mark } = TONES[tone];
  return (
    <div
      role={tone === 'error' ? 'alert' : undefined}
      className={classes('flex items-start gap-2.5 rounded-lg px-3 py-2 text-sm', box, className)}
    >
      <Icon aria-hidden size={16} className={classes('mt-1.5 shrink-0', mark)} />
      <div className="flex min-w-0 grow flex-wrap items-center justify-between gap-x-4 gap-y-1">
        <div className="min-w-0 grow basis-56 py-1">{children}</div>
        {actions && <div className="flex flex-wrap gap-2">{actions}</div>}
      </div>
      {onDismiss && <IconButton icon={X} size="sm" label="Dismiss" onClick={onDismiss} />}
    </div>
  );
}
