import type { ReactNode } from 'react';
import { Button } from '../controls/Button.tsx';
import { Notice } from '../controls/Notice.tsx';
import type { Doubt } from './doubts.ts';
import { goToPart } from './goToPart.ts';

/** With `linked`, each doubt leads to its part of the screen. */
export function DoubtList({ doubts, linked }: { doubts: Doubt[]; linked?: boolean }): ReactNode {
  if (doubts.length === 0) return null;
  return (
    <div className="mt-4 space-y-2">
      {doubts.map(({ part, text }) => (
        <Notice
          key={text}
          tone="warning"
          actions={
            linked &&
            part !== 'uncertainty' && (
              <Button size="sm" onClick={() => goToPart(part)}>
                Go to {part}
              </Button>
            )
          }
        >
          {text}
        </Notice>
      ))}
    </div>
  );
}
