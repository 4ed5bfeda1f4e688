import type { ReactNode } from 'react';
import { dismissToast, useToasts } from '../../store/toasts.ts';
import { Button } from '../controls/Button.tsx';
import { Notice } from '../controls/Notice.tsx';

export function Toasts(): ReactNode {
  const toasts = useToasts();
  return (
    <div
      aria-live="polite"
      className="pointer-events-none fixed inset-x-3 bottom-4 z-50 flex flex-col items-center gap-2 print:hidden"
    >
      {toasts.map((toast) => (
        <Notice
          key={toast.message}
          tone={toast.tone}
          className="pointer-events-auto max-w-xl border border-line-strong shadow-raised"
          onDismiss={() => dismissToast(toast)}
          actions={
            toast.action && (
              <Button
                size="sm"
                onClick={() => {
                  dismissToast(toast);
                  toast.action?.run();
                }}
              >
                {toast.action.label}
              </Button>
            )
          }
        >
          {toast.message}
        </Notice>
      ))}
    </div>
  );
}
