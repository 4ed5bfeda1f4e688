import { Check, Copy } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { routeHash, useRoute } from '../../store/route.ts';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { QrCode } from '../files/QrCode.tsx';

/** The address of this step as it is now. Students get it without presentation mode. */
export function StepLinkDialog({ onClose }: { onClose: () => void }): ReactNode {
  const route = useRoute();
  const { present: _present, ...params } = route.params;
  const link = location.origin + location.pathname + routeHash({ ...route, params });
  const [copied, setCopied] = useState<boolean>();
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(link);
      setCopied(true);
    } catch {
      setCopied(false);
    }
  };
  return (
    <Dialog title="Link to this step" onClose={onClose}>
      <div className="space-y-3">
        <div className="flex gap-2">
          <input
            readOnly
            aria-label="Link"
            className="input grow truncate"
            value={link}
            onFocus={(event) => event.target.select()}
          />
          <Button
            data-autofocus
            variant="primary"
            icon={copied ? Check : Copy}
            onClick={() => void copy()}
          >
            {copied ? 'Copied' : 'Copy link'}
          </Button>
        </div>
        <p className="text-xs text-muted">
          {copied === false
            ? 'The browser refused. Select the link and copy it yourself.'
            : 'It keeps the numbers that you changed.'}
        </p>
        <QrCode text={link} className="mx-auto w-64 max-w-full" />
      </div>
    </Dialog>
  );
}
