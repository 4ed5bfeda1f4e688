import { Check, Copy } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { Button } from '../controls/Button.tsx';

export function CopyLink({ link }: { link: string }): ReactNode {
  const field = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState<string>();

  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(link);
      setCopied(link);
    } catch {
      // Where the page may not use the clipboard, the keyboard still can.
      field.current?.select();
    }
  };

  return (
    <div className="flex gap-2">
      <input
        ref={field}
        readOnly
        aria-label="Link"
        className="input min-w-0 grow truncate [font-variant-ligatures:none]"
        value={link}
        onFocus={(event) => event.target.select()}
      />
      <Button
        data-autofocus
        variant="primary"
        icon={copied === link ? Check : Copy}
        onClick={() => void copy()}
      >
        <span aria-live="polite">{copied === link ? 'Copied' : 'Copy link'}</span>
      </Button>
    </div>
  );
}
