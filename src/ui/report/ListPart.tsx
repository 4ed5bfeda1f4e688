import type { ReactNode } from 'react';
import { firstBusy, stretchesOf } from '../../analyze/plan/lines.ts';
import type { ShownPlan } from '../../analyze/plan/shownPlan.ts';
import { capitalized, formatCount } from '../../formats/numbers/display.ts';
import type { PriorityList } from '../../model/types.ts';
import { stretchNote } from '../../wording/listPlan.ts';
import { periodsPhrase } from '../../wording/names.ts';
import { ListTable } from '../plan/ListTable.tsx';

/** No further list is begun once this many lines are printed. */
const MOST_LINES = 200;

/** Each of the plan's lists in full, with the numbers of one of its periods. */
export function ListPart({ shown, list }: { shown: ShownPlan; list: PriorityList }): ReactNode {
  const { model } = shown;
  const stretches = stretchesOf(list);
  const linesBefore = (at: number): number =>
    stretches.slice(0, at).reduce((count, [first]) => count + list[first].length, 0);
  const printed = stretches.filter((_, at) => linesBefore(at) < MOST_LINES);
  const left = stretches.length - printed.length;
  return (
    <div className="space-y-3">
      {printed.map((periods) => {
        const period = firstBusy(periods, shown.evaluation);
        const lines = list[period];
        const ending =
          lines.length === 0
            ? 'the list has no line'
            : `with the numbers expected in ${periodsPhrase(model, [period])}`;
        return (
          <div key={period}>
            <p className="mb-1">
              {capitalized(stretchNote(model, periods))}, {ending}.
            </p>
            {lines.length > 0 && <ListTable shown={shown} period={period} lines={lines} />}
          </div>
        );
      })}
      {left > 0 && (
        <p className="text-muted">The saved workbook has the {formatCount(left, 'later list')}.</p>
      )}
    </div>
  );
}
