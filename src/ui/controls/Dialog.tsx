import { X } from 'lucide-react';
import { useId, useLayoutEffect, useRef, type ReactNode } from 'react';
import { IconButton } from './Button.tsx';
import { classes } from './classes.ts';

const WIDTHS = { sm: 'max-w-md', md: 'max-w-2xl', lg: 'max-w-5xl' };

interface DialogProps {
  title: string;
  onClose: () => void;
  size?: keyof typeof WIDTHS;
  /** Buttons, the main one last. */
  footer?: ReactNode;
  children: ReactNode;
}

/** A modal dialog, open for as long as it is rendered. `data-autofocus` marks the first focus. */
export function Dialog({ title, onClose, size = 'md', footer, children }: DialogProps): ReactNode {
  const id = useId();
  const ref = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>('[data-autofocus]')?.focus();
    return () => dialog?.close();
  }, []);

  return (
    <dialog
      ref={ref}
      aria-labelledby={id}
      className={classes(
        'm-auto max-h-[calc(100dvh-2rem)] w-[calc(100vw-1.5rem)] flex-col rounded-xl border bg-surface text-sm text-ink shadow-raised backdrop:bg-[rgb(10_16_20/0.5)] open:flex',
        WIDTHS[size],
      )}
      onCancel={(event) => {
        // A dismissed file picker inside the dialog also sends a cancel event.
        if (event.target !== event.currentTarget) return;
        event.preventDefault();
        onClose();
      }}
    >
      <div className="flex items-center justify-between gap-3 py-3 pr-3 pl-5">
        <h2 id={id} className="min-w-0 text-base font-semibold">
          {title}
        </h2>
        <IconButton icon={X} label="Close" onClick={onClose} />
      </div>
      <div className="min-h-0 overflow-y-auto px-5 pt-1 pb-5">{children}</div>
      {footer && (
        <div className="flex flex-wrap justify-end gap-2 border-t px-5 py-3">{footer}</div>
      )}
    </dialog>
  );
}
