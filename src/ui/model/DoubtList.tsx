import type { ReactNode } from 'react';
import type { Doubt } from '../../model/doubts.ts';
import { readWorthsAsYearly } from '../../model/edits/enter.ts';
import type { Model } from '../../model/types.ts';
import { doubtText } from '../../wording/doubts.ts';
import { Button } from '../controls/Button.tsx';
import { Notice } from '../controls/Notice.tsx';
import { editOrTell } from './editOrTell.ts';
import { goToPart, type PartId } from './goToPart.ts';

const PART_OF: Record<Doubt['kind'], PartId> = {
  unreached: 'groups',
  'idle care': 'moves',
  'unfilled row': 'moves',
  'arrivals age': 'moves',
  worthless: 'worth',
  'yearly worths': 'worth',
  'no group fits': 'capacity',
  'free care': 'capacity',
  'missing counts': 'uncertainty',
  'undrawn intervals': 'uncertainty',
};

export function partOf({ kind }: Doubt): PartId {
  return PART_OF[kind];
}

interface DoubtListProps {
  model: Model;
  doubts: Doubt[];
  /** The part that shows them. A doubt about another leads there. */
  part: PartId;
}

export function DoubtList({ model, doubts, part }: DoubtListProps): ReactNode {
  if (doubts.length === 0) return null;
  const actionFor = (doubt: Doubt): ReactNode => {
    if (doubt.kind === 'yearly worths') {
      return (
        <Button size="sm" onClick={() => editOrTell(readWorthsAsYearly)}>
          Read them as utilities
        </Button>
      );
    }
    const home = partOf(doubt);
    return (
      home !== part && (
        <Button size="sm" onClick={() => goToPart(home)}>
          Go to {home}
        </Button>
      )
    );
  };
  return (
    <div className="mt-4 space-y-2">
      {doubts.map((doubt) => (
        <Notice
          key={`${doubt.kind} ${doubt.care}`}
          tone={doubt.kind === 'arrivals age' ? 'info' : 'warning'}
          actions={actionFor(doubt)}
        >
          {doubtText(model, doubt)}
        </Notice>
      ))}
    </div>
  );
}
