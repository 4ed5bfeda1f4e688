import type { LucideIcon } from 'lucide-react';
import { useMemo, type ComponentProps, type ReactNode } from 'react';
import { classes } from './classes.ts';

const VARIANTS = {
  primary: 'bg-ink text-surface enabled:hover:opacity-85',
  secondary: 'border border-line-strong bg-surface text-ink enabled:hover:bg-sunken',
  ghost: 'text-ink enabled:hover:bg-sunken aria-pressed:bg-sunken',
  danger: 'border border-danger text-danger enabled:hover:bg-danger-soft',
};

export interface ButtonProps extends ComponentProps<'button'> {
  variant?: keyof typeof VARIANTS;
  size?: 'sm' | 'md';
  icon?: LucideIcon;
  /** On a phone, shows the icon alone. */
  collapse?: boolean;
}

export function Button({
  variant = 'secondary',
  size = 'md',
  icon: Icon,
  collapse,
  className,
  children,
  ...props
}: ButtonProps): ReactNode {
  const small = size === 'sm';
  const padding = small ? 'px-2.5' : 'px-3';
  // An icon takes longer to render than the rest of a button.
  const picture = useMemo(
    () => Icon && <Icon aria-hidden size={small ? 14 : 16} className="shrink-0" />,
    [Icon, small],
  );
  return (
    <button
      type="button"
      className={classes(
        'inline-flex max-w-full shrink-0 items-center justify-center gap-1.5 rounded-md font-medium disabled:opacity-40',
        small ? 'min-h-7 min-w-7 text-xs' : 'min-h-8 min-w-8 text-sm',
        Boolean(children) && padding,
        collapse && 'max-md:px-0',
        VARIANTS[variant],
        className,
      )}
      {...props}
    >
      {picture}
      {collapse ? <span className="max-md:sr-only">{children}</span> : children}
    </button>
  );
}

interface IconButtonProps extends Omit<ButtonProps, 'children'> {
  icon: LucideIcon;
  label: string;
}

export function IconButton({ label, ...props }: IconButtonProps): ReactNode {
  return <Button variant="ghost" aria-label={label} title={label} {...props} />;
}
