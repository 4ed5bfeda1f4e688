import { useState, type ReactNode } from 'react';
import { formatNumber } from '../../../formats/numbers/display.ts';
import type { Move } from '../../../model/edits/places.ts';
import type { PeriodNumbers } from '../../../model/numbers.ts';
import type { Model } from '../../../model/types.ts';
import { moveName } from '../../../wording/places.ts';
import { Button } from '../../controls/Button.tsx';

const PER_PAGE = 30;

export function isMove({ state, to }: Move): (other: Move) => boolean {
  return (other) => other.state === state && other.to === to;
}

/** The moves to another state that one of these cares allows, by origin. */
export function movesIn(
  { cares }: PeriodNumbers,
  among: readonly number[] = [...cares.keys()],
): Move[] {
  return cares[0].transitions.flatMap((row, state) =>
    [...row.keys()]
      .filter((to) => to !== state && among.some((care) => cares[care].transitions[state][to] > 0))
      .map((to) => ({ state, to })),
  );
}

interface MoveSearch {
  shown: Move[];
  /** The search field and the button for more, where the list is long enough to need them. */
  field: ReactNode;
  more: ReactNode;
  search: (words: string) => void;
}

export function useMoveSearch(model: Model, moves: readonly Move[]): MoveSearch {
  const [query, search] = useState('');
  const [most, setMost] = useState(PER_PAGE);
  const isLong = moves.length > PER_PAGE;
  const [from, to] = ` ${query} `
    .toLowerCase()
    .split(' to ')
    .map((part) => part.trim());
  const names = [...model.states, model.absorbingState].map((name) => name.toLowerCase());
  const found = moves.filter(
    (move) =>
      !isLong ||
      moveName(model, move).toLowerCase().includes(query.trim().toLowerCase()) ||
      (names[move.state].includes(from) && names[move.to].includes(to ?? '')),
  );
  const field = isLong && (
    <div className="flex items-center gap-3">
      <input
        type="search"
        aria-label="Find a move"
        placeholder="Find a group, or “A to B”"
        className="input w-64 min-w-0"
        value={query}
        onChange={({ target }) => search(target.value)}
      />
      <span role="status" className="shrink-0 text-xs text-muted">
        {found.length < moves.length && `${formatNumber(found.length)} of `}
        {formatNumber(moves.length)} moves
      </span>
    </div>
  );
  const more = found.length > most && (
    <Button size="sm" onClick={() => setMost(most + PER_PAGE)}>
      Show more ({formatNumber(found.length - most)} left)
    </Button>
  );
  return { shown: found.slice(0, most), field, more, search };
}
