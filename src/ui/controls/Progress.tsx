import { Square } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { Button } from './Button.tsx';
import { classes } from './classes.ts';

/** A pulse has the browser draw many frames, which quick work is better without. */
const PULSE_AFTER_MS = 400;

interface ProgressProps {
  label: string;
  /** From 0 to 1. Leave it out when unknown. */
  value?: number;
  onStop?: () => void;
  className?: string;
}

export function Progress({ label, value, onStop, className }: ProgressProps): ReactNode {
  const percent = value === undefined ? undefined : Math.round(100 * Math.min(1, value));
  const [isLong, setIsLong] = useState(false);
  // Another label is other work, as with each move of a drag.
  useEffect(() => {
    const timer = setTimeout(() => setIsLong(true), PULSE_AFTER_MS);
    return () => {
      clearTimeout(timer);
      setIsLong(false);
    };
  }, [label]);
  return (
    <div className={classes('flex min-h-7 items-center gap-2.5 print:hidden', className)}>
      <div
        role="progressbar"
        aria-label={label}
        aria-valuenow={percent}
        className="h-1 w-16 shrink-0 overflow-hidden rounded-full bg-line @max-xl/heading:w-7"
      >
        <div
          className={classes('h-full bg-muted', percent === undefined && isLong && 'animate-pulse')}
          style={{ width: `${percent ?? 100}%` }}
        />
      </div>
      <span className="min-w-0 text-xs text-muted @max-xl/heading:hidden">{label}</span>
      {onStop && (
        <Button size="sm" icon={Square} onClick={onStop}>
          Stop
        </Button>
      )}
    </div>
  );
}
