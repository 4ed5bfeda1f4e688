import { Scissors, Star, X } from 'lucide-react';
import type { CSSProperties, ReactNode } from 'react';
import type { Clinic } from '../../../analyze/course/clinicTable.ts';
import { boundSum, type Family, type SearchMove } from '../../../analyze/course/searchTree.ts';
import { formatNumber } from '../../../formats/numbers/display.ts';
import { range, sum } from '../../../model/vectors.ts';
import { classes } from '../../controls/classes.ts';
import { Worked } from '../sums/Worked.tsx';
import { pathName } from '../wording.ts';

interface FamiliesProps {
  clinic: Clinic;
  /** The families that differ in one period. */
  families: Family[];
  moves: SearchMove[];
  /** The last move made, or one past it once the search is over. */
  at: number;
}

const LOOKS = {
  open: { box: 'border-line-strong', Icon: undefined },
  split: { box: 'border-ink', Icon: undefined },
  overruns: { box: 'border-dashed border-danger text-danger', Icon: X },
  pruned: { box: 'border-sunken bg-sunken text-muted', Icon: Scissors },
  record: { box: 'border-ink bg-ink font-semibold text-surface', Icon: Star },
};

function Families({ clinic, families, moves, at }: FamiliesProps): ReactNode {
  const shown = families.filter(({ shownAt }) => shownAt <= at);
  if (shown.length === 0) return null;
  const isNested = shown[0].prefix.length > 1;
  return (
    <ul
      aria-label={isNested ? undefined : 'Search tree'}
      className={classes('space-y-0.5', isNested && 'border-l border-line-strong')}
    >
      {shown.map((family, position) => {
        const isBeaten = family.fate === 'record' && family !== (moves[at] ?? moves[at - 1]).record;
        const fate = family.settledAt > at ? 'open' : isBeaten ? 'pruned' : family.fate;
        const { box, Icon } = LOOKS[fate];
        return (
          <li key={position} className="flex items-start">
            {isNested && (
              <span className="mt-[calc(var(--family)/2)] w-1 border-t border-line-strong sm:w-4" />
            )}
            <span
              data-fate={fate}
              className={classes(
                'flex h-(--family) w-25 shrink-0 items-center gap-1 rounded-md border px-1.5 text-xs tabular-nums sm:w-40 sm:px-2 sm:text-[0.8125rem]',
                moves[at]?.families.includes(family) && 'ring-2 ring-warning',
                box,
              )}
            >
              <span className="grow">{pathName(family.prefix.slice(-1))}</span>
              {Icon && <Icon aria-hidden size={12} className="max-sm:hidden" />}
              <Worked of={boundSum(clinic, family)}>
                <span className={classes(fate === 'pruned' && 'line-through')}>
                  {family.bound === null ? 'over' : formatNumber(family.bound, 0)}
                </span>
              </Worked>
              <span className="sr-only">, {fate}</span>
            </span>
            {fate === 'split' && (
              <span className="mt-[calc(var(--family)/2)] w-1 border-t border-line-strong sm:w-4" />
            )}
            <Families clinic={clinic} families={family.children} moves={moves} at={at} />
          </li>
        );
      })}
    </ul>
  );
}

function rowsOf({ children }: Family): number {
  return Math.max(1, sum(children.map(rowsOf)));
}

/** The search so far, a column per period. Each box is a family of plans, with its bound. */
export function FamilyTree({
  root,
  ...search
}: Omit<FamiliesProps, 'families'> & { root: Family }): ReactNode {
  // A bushy tree gets lower rows, so that it still fits a projector.
  const height = Math.max(14, Math.min(26, Math.floor(270 / rowsOf(root)) - 2));
  return (
    <div style={{ '--family': `${height}px` } as CSSProperties}>
      <p aria-hidden className="mb-1 flex text-xs text-muted">
        {range(3).map((period) => (
          <span key={period} className="w-27 pl-2 sm:w-48">
            Period {period + 1}
          </span>
        ))}
      </p>
      <Families families={root.children} {...search} />
    </div>
  );
}
