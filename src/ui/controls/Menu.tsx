import { Check, type LucideIcon } from 'lucide-react';
import { useId, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { Button, type ButtonProps } from './Button.tsx';
import { classes } from './classes.ts';

const MARGIN = 8;

interface MenuProps extends Pick<ButtonProps, 'variant' | 'size' | 'icon' | 'className'> {
  /** The name of the button and of the menu. */
  label: string;
  /** What the button shows. With an icon and no trigger, it shows the icon alone. */
  trigger?: ReactNode;
  collapse?: boolean;
  children: ReactNode;
}

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const items = [
    ...event.currentTarget.querySelectorAll<HTMLElement>('[role^=menuitem]:not(:disabled)'),
  ];
  const at = items.findIndex((item) => item === document.activeElement);
  const next = { ArrowDown: at + 1, ArrowUp: Math.max(at, 0) - 1, Home: 0, End: -1 }[event.key];
  if (next === undefined) return;
  event.preventDefault();
  items.at(next % items.length)?.focus();
}

function placeUnder(button: HTMLElement, menu: HTMLElement): void {
  const { left, top, bottom } = button.getBoundingClientRect();
  const rightmost = document.documentElement.clientWidth - menu.offsetWidth - MARGIN;
  const flips = innerHeight - bottom < 220 && top > innerHeight - bottom;
  Object.assign(menu.style, {
    left: `${Math.max(MARGIN, Math.min(left, rightmost))}px`,
    top: flips ? 'auto' : `${bottom + 4}px`,
    bottom: flips ? `${innerHeight - top + 4}px` : 'auto',
    maxHeight: `${(flips ? top : innerHeight - bottom) - 2 * MARGIN}px`,
  });
}

/** A button with a menu. The items exist only while it is open, so keep their dialogs outside. */
export function Menu({ label, trigger, children, ...button }: MenuProps): ReactNode {
  const id = useId();
  const opener = useRef<HTMLButtonElement>(null);
  const [open, setOpen] = useState(false);

  const show = (items: HTMLElement | null): (() => void) | undefined => {
    const menu = items?.parentElement;
    const anchor = opener.current;
    if (!menu || !anchor) return undefined;
    const place = (): void => placeUnder(anchor, menu);
    place();
    if (!menu.contains(document.activeElement)) {
      (menu.querySelector<HTMLElement>('[role^=menuitem]:not(:disabled)') ?? menu).focus();
    }
    // Items that load on demand change the menu's size.
    const observer = new ResizeObserver(place);
    observer.observe(items);
    return () => observer.disconnect();
  };

  return (
    <>
      <Button
        ref={opener}
        variant="ghost"
        popoverTarget={id}
        aria-label={label}
        title={label}
        aria-haspopup="menu"
        aria-expanded={open}
        {...button}
      >
        {trigger ?? (button.icon ? undefined : label)}
      </Button>
      <div
        id={id}
        popover="auto"
        role="menu"
        tabIndex={-1}
        aria-label={label}
        className={classes(
          'inset-auto m-0 w-max max-w-[min(24rem,calc(100vw-1rem))] min-w-44 rounded-lg border bg-surface p-1 text-ink shadow-raised outline-none',
          !open && 'invisible',
        )}
        onToggle={(event) => setOpen(event.newState === 'open')}
        onKeyDown={(event) => {
          if (event.key === 'Tab') event.currentTarget.hidePopover();
          else moveFocus(event);
        }}
      >
        {open && <div ref={show}>{children}</div>}
      </div>
    </>
  );
}

interface MenuItemProps {
  onSelect: () => unknown;
  icon?: LucideIcon;
  /** A second, smaller line. */
  detail?: ReactNode;
  /** Makes it one of a set of choices. */
  checked?: boolean;
  disabled?: boolean;
  children: ReactNode;
}

export function MenuItem(props: MenuItemProps): ReactNode {
  const { onSelect, icon: Icon, detail, checked, disabled, children } = props;
  return (
    <button
      type="button"
      role={checked === undefined ? 'menuitem' : 'menuitemradio'}
      aria-checked={checked}
      disabled={disabled}
      className="flex w-full items-start gap-2.5 rounded-md px-2.5 py-1.5 text-left text-sm font-normal -outline-offset-2 focus:bg-sunken enabled:hover:bg-sunken disabled:opacity-50"
      onClick={(event) => {
        event.currentTarget.closest<HTMLElement>('[popover]')?.hidePopover();
        onSelect();
      }}
    >
      {Icon && <Icon aria-hidden size={15} className="mt-0.5 shrink-0 text-muted" />}
      <span className="min-w-0 grow">
        {children}
        {detail && <span className="block text-xs text-muted">{detail}</span>}
      </span>
      {checked && <Check aria-hidden size={15} className="mt-0.5 shrink-0" />}
    </button>
  );
}

export function MenuGroup({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <div role="group" aria-label={label} className="not-first:mt-1 not-first:border-t">
      <div aria-hidden className="eyebrow px-2.5 pt-2 pb-1">
        {label}
      </div>
      {children}
    </div>
  );
}
