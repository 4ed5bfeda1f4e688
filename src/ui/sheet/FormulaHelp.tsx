import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { classes } from '../controls/classes.ts';
import type { Suggestion } from './completion.ts';

/** What the text in a cell comes to. */
export interface Reading {
  /** The formula that stands for the text, where the cell cannot show it. */
  formula?: string;
  result: string;
  isFault?: boolean;
}

interface FormulaHelpProps {
  id: string;
  reading: Reading | undefined;
  options: readonly Suggestion[];
  chosen: number;
  onPick: (option: Suggestion) => void;
}

const MARGIN = 8;

/** Floats under the cell that has the focus, so that it moves nothing on the page. */
export function FormulaHelp({ id, reading, options, chosen, onPick }: FormulaHelpProps): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const place = (): void => {
      const [box, cell] = [ref.current, document.activeElement?.getBoundingClientRect()];
      if (!box || !cell) return;
      const fitsBelow = cell.bottom + box.offsetHeight + MARGIN < innerHeight;
      const rightmost = document.documentElement.clientWidth - box.offsetWidth - MARGIN;
      box.style.left = `${Math.max(MARGIN, Math.min(cell.left, rightmost))}px`;
      box.style.top = `${fitsBelow ? cell.bottom + 2 : cell.top - box.offsetHeight - 2}px`;
    };
    place();
    addEventListener('scroll', place, true);
    return () => removeEventListener('scroll', place, true);
  });

  return (
    <div
      ref={ref}
      className="pointer-events-none fixed z-50 w-max max-w-[min(28rem,calc(100vw-1rem))] rounded-md border bg-surface text-xs shadow-raised"
    >
      {options.length > 0 ? (
        <ul
          id={`${id}-names`}
          role="listbox"
          aria-label="Names"
          className="pointer-events-auto p-1"
        >
          {options.map((option, at) => (
            <li
              key={option.text}
              id={`${id}-name-${at}`}
              role="option"
              aria-selected={at === chosen}
              className="flex cursor-pointer justify-between gap-4 rounded-sm px-1.5 py-1 aria-selected:bg-sunken"
              onMouseDown={(event) => {
                event.preventDefault();
                onPick(option);
              }}
            >
              <span className="font-mono">{option.text}</span>
              <span className="truncate text-muted">{option.detail}</span>
            </li>
          ))}
        </ul>
      ) : (
        <div
          id={`${id}-help`}
          role="status"
          aria-label="Formula"
          className="space-y-0.5 px-2 py-1.5"
        >
          {reading?.formula && <p className="font-mono break-words">= {reading.formula}</p>}
          <p className={classes(reading?.isFault ? 'text-danger' : 'text-muted')}>
            {reading?.result}
          </p>
        </div>
      )}
    </div>
  );
}
