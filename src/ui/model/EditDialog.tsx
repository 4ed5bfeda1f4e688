import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { Model } from '../../model/types.ts';
import { editModel } from '../../store/workspace.ts';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { Notice } from '../controls/Notice.tsx';

type Change = (model: Model) => Model;

interface EditDialogProps {
  title: string;
  /** The main button's words, and its edit. Without an edit it is disabled. */
  action: string;
  change: Change | undefined;
  other?: { action: string; change: Change };
  size?: 'sm' | 'md';
  onClose: () => void;
  children: ReactNode;
}

/** A dialog that ends in one edit, and so in one undo step. A refusal keeps it open. */
export function EditDialog(props: EditDialogProps): ReactNode {
  const { title, action, change, other, size, onClose, children } = props;
  const [fault, setFault] = useState<string>();
  const fields = useRef<HTMLDivElement>(null);
  useEffect(
    () =>
      fields.current
        ?.querySelector<HTMLElement>('input:not([type=radio]), select, textarea')
        ?.focus(),
    [],
  );
  const run = (edit: Change): void => {
    const refusal = editModel(edit);
    if (refusal) setFault(refusal.message);
    else onClose();
  };
  const apply = (): void => {
    // Text that could not be read has left the old value in its place.
    const unread = fields.current?.querySelector<HTMLElement>('[aria-invalid=true]');
    if (unread) unread.focus();
    else if (change) run(change);
  };
  const footer = (
    <>
      {fault && (
        <Notice tone="error" className="w-full">
          {fault}
        </Notice>
      )}
      <Button onClick={onClose}>Cancel</Button>
      {other && <Button onClick={() => run(other.change)}>{other.action}</Button>}
      <Button data-autofocus variant="primary" disabled={!change} onClick={apply}>
        {action}
      </Button>
    </>
  );
  return (
    <Dialog {...{ title, size, onClose, footer }}>
      <div ref={fields} className="space-y-4" onInput={() => setFault(undefined)}>
        {children}
      </div>
    </Dialog>
  );
}
