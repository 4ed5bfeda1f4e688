import { ArrowDown, ArrowUp, Trash2, X } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { moved, replaced, without } from '../../model/edits/lists.ts';
import { LIMITS } from '../../model/limits.ts';
import type { Line } from '../../model/types.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { NumberField } from '../controls/NumberField.tsx';

interface LineControlsProps {
  /** The line in words, for the controls' names. */
  name: string;
  lines: Line[];
  at: number;
  /** The people whom it serves now, where a new cap starts. */
  served: number;
  onChange: (lines: Line[]) => void;
}

export function LineControls({ name, lines, at, served, onChange }: LineControlsProps): ReactNode {
  const { most, ...uncapped } = lines[at];
  const move = (to: number): unknown =>
    to >= 0 && to < lines.length && onChange(moved(lines, at, to));
  const cap = (people: number): void =>
    onChange(replaced(lines, at, { ...uncapped, most: people }));
  const row = useRef<HTMLDivElement>(null);
  const isCapWanted = useRef(false);
  // The field appears only once the changed list has been scored.
  useEffect(() => {
    if (most === undefined || !isCapWanted.current) return;
    isCapWanted.current = false;
    if (row.current?.contains(document.activeElement)) row.current.querySelector('input')?.focus();
  }, [most]);
  const toggleCap = (): void => {
    isCapWanted.current = most === undefined;
    if (most === undefined) cap(served);
    else onChange(replaced(lines, at, uncapped));
  };
  return (
    // The end buttons stay enabled, since disabling one would drop the keyboard's focus.
    <div ref={row} className="flex items-start gap-0.5 *:aria-disabled:opacity-30">
      <IconButton
        size="sm"
        icon={ArrowUp}
        label={`Serve ${name} earlier`}
        aria-disabled={at === 0}
        onClick={() => move(at - 1)}
      />
      <IconButton
        size="sm"
        icon={ArrowDown}
        label={`Serve ${name} later`}
        aria-disabled={at === lines.length - 1}
        onClick={() => move(at + 1)}
      />
      <IconButton
        size="sm"
        icon={Trash2}
        label={`Remove ${name}`}
        onClick={() => onChange(without(lines, at))}
      />
      {most !== undefined && (
        <>
          <span aria-hidden className="px-1.5 py-1.5 text-xs text-muted">
            At most
          </span>
          <NumberField
            label={`Cap on ${name}`}
            hideLabel
            className="w-20 [&_input]:h-7"
            value={most}
            min={0}
            max={LIMITS.magnitude}
            kind="count"
            onChange={cap}
          />
        </>
      )}
      <Button
        size="sm"
        variant="ghost"
        icon={most === undefined ? undefined : X}
        aria-label={most === undefined ? `Cap ${name}` : `Lift the cap on ${name}`}
        onClick={toggleCap}
      >
        {most === undefined && 'Cap'}
      </Button>
    </div>
  );
}
