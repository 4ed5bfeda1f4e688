import type { ReactNode } from 'react';
import { stateColor } from '../../theme/colors.ts';

/** A state's colour, then its name or other short text. */
export function GroupName({ state, children }: { state: number; children: string }): ReactNode {
  return (
    <span className="flex items-center gap-1.5" title={children}>
      <span
        aria-hidden
        className="size-2.5 shrink-0 rounded-xs"
        style={{ background: stateColor(state) }}
      />
      <span className="max-w-26 truncate sm:max-w-44">{children}</span>
    </span>
  );
}
