import { Check, type LucideIcon } from 'lucide-react';
import { createContext, use, useId, useLayoutEffect, useRef, useState } from 'react';
import type { KeyboardEvent, ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { Button, type ButtonProps } from './Button.tsx';

const MARGIN = 8;
const ITEMS = '[role^=menuitem]:not(:disabled)';

const CloseMenu = createContext((): void => {});

interface MenuProps extends Pick<ButtonProps, 'variant' | 'size' | 'icon' | 'className'> {
  /** The name of the button and of the menu. */
  label: string;
  /** What the button shows. With an icon and no trigger, it shows the icon alone. */
  trigger?: ReactNode;
  collapse?: boolean;
  children: ReactNode;
}

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const items = [...event.currentTarget.querySelectorAll<HTMLElement>(ITEMS)];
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

interface PopupProps {
  id: string;
  label: string;
  opener: HTMLElement;
  onClose: (opener: undefined) => void;
  children: ReactNode;
}

/** It does without the Popover API, which the oldest supported browsers lack. */
function Popup({ id, label, opener, onClose, children }: PopupProps): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const menu = ref.current;
    if (!menu?.firstElementChild) return undefined;
    const place = (): void => placeUnder(opener, menu);
    place();
    (menu.querySelector<HTMLElement>(ITEMS) ?? menu).focus({ preventScroll: true });
    // Items that load on demand change the menu's size.
    const observer = new ResizeObserver(place);
    observer.observe(menu.firstElementChild);
    const closeIfOutside = ({ target }: Event): void => {
      if (![menu, opener].some((own) => own.contains(target as Node))) onClose(undefined);
    };
    const listening = new AbortController();
    const { signal } = listening;
    for (const type of ['pointerdown', 'focusin'])
      document.addEventListener(type, closeIfOutside, { capture: true, signal });
    for (const type of ['resize', 'scroll']) addEventListener(type, place, { signal });
    return () => {
      observer.disconnect();
      listening.abort();
    };
  }, [opener, onClose]);

  const close = (): void => {
    opener.focus({ preventScroll: true });
    onClose(undefined);
  };

  return createPortal(
    <div
      ref={ref}
      id={id}
      role="menu"
      tabIndex={-1}
      aria-label={label}
      className="fixed z-60 w-max max-w-[min(24rem,calc(100vw-1rem))] min-w-44 overflow-auto rounded-lg border bg-surface p-1 text-ink shadow-raised outline-none print:hidden"
      onKeyDown={(event) => {
        if (event.key === 'Escape') event.preventDefault();
        if (event.key === 'Tab' || event.key === 'Escape') close();
        else moveFocus(event);
      }}
    >
      <div>
        <CloseMenu value={close}>{children}</CloseMenu>
      </div>
    </div>,
    // Nothing outside a modal dialog can be reached.
    opener.closest('dialog') ?? document.body,
  );
}

/** A button with a menu. The items exist only while it is open, so keep their dialogs outside. */
export function Menu({ label, trigger, children, ...button }: MenuProps): ReactNode {
  const id = useId();
  const [opener, setOpener] = useState<HTMLElement>();
  return (
    <>
      <Button
        variant="ghost"
        aria-label={label}
        title={label}
        aria-haspopup="menu"
        aria-expanded={opener !== undefined}
        aria-controls={opener && id}
        onClick={({ currentTarget }) => setOpener(opener ? undefined : currentTarget)}
        {...button}
      >
        {trigger ?? (button.icon ? undefined : label)}
      </Button>
      {opener && (
        <Popup id={id} label={label} opener={opener} onClose={setOpener}>
          {children}
        </Popup>
      )}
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
  const close = use(CloseMenu);
  return (
    <button
      type="button"
      role={checked === undefined ? 'menuitem' : 'menuitemradio'}
      aria-checked={checked}
      disabled={disabled}
      className="flex w-full items-start gap-2.5 rounded-md px-2.5 py-1.5 text-left text-sm font-normal -outline-offset-2 focus:bg-sunken enabled:hover:bg-sunken disabled:opacity-50"
      onClick={() => {
        close();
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
