import type { ReactNode } from 'react';
import { stretchesOf } from '../../analyze/plan/lines.ts';
import type { ShownPlan } from '../../analyze/plan/shownPlan.ts';
import { capitalized, formatCount } from '../../formats/display.ts';
import type { PriorityList } from '../../model/types.ts';
import { stretchNote } from '../../wording/listPlan.ts';
import { periodsPhrase } from '../../wording/names.ts';
import { ListTable } from '../plan/ListTable.tsx';

/** No further list is begun once this many lines are printed. */
const MOST_LINES = 200;

/** Each of the plan's lists in full, with the numbers of its first period. */
export function ListPart({ shown, list }: { shown: ShownPlan; list: PriorityList }): ReactNode {
  const { model } = shown;
  const stretches = stretchesOf(list);
  const linesBefore = (at: number): number =>
    stretches.slice(0, at).reduce((count, [first]) => count + list[first].length, 0);
  const printed = stretches.filter((_, at) => linesBefore(at) < MOST_LINES);
  const left = stretches.length - printed.length;
  return (
    <div className="space-y-3">
      {printed.map((periods) => (
        <div key={periods[0]}>
          <p className="mb-1">
            {capitalized(stretchNote(model, periods))}
            {list[periods[0]].length === 0
              ? ', the list has no line.'
              : periods.length > 1 &&
                `, with the numbers expected in ${periodsPhrase(model, [periods[0]])}.`}
          </p>
          {list[periods[0]].length > 0 && (
            <ListTable shown={shown} period={periods[0]} lines={list[periods[0]]} />
          )}
        </div>
      ))}
      {left > 0 && (
        <p className="text-muted">The saved workbook has the {formatCount(left, 'later list')}.</p>
      )}
    </div>
  );
}
