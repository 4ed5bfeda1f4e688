import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { classes } from './classes.ts';

const TONES = {
  neutral: 'bg-sunken text-ink',
  special: 'bg-special-soft text-special',
  warning: 'bg-warning-soft text-warning',
  error: 'bg-danger-soft text-danger',
};

interface BadgeProps {
  tone?: keyof typeof TONES;
  icon?: LucideIcon;
  title?: string;
  children: ReactNode;
}

export function Badge({ tone = 'neutral', icon: Icon, title, children }: BadgeProps): ReactNode {
  return (
    <span
      title={title}
      className={classes(
        'inline-flex items-center gap-1 rounded-full px-2 py-0.5 align-middle text-xs font-medium tracking-normal whitespace-nowrap',
        TONES[tone],
      )}
    >
      {Icon && <Icon aria-hidden size={13} />}
      {children}
    </span>
  );
}
