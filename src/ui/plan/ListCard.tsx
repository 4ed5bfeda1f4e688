import { CircleHelp, Pencil } from 'lucide-react';
import { memo, useDeferredValue, useMemo, useState, type ReactNode } from 'react';
import { firstBusy, runOuts, stretchAround, withLines } from '../../analyze/plan/lines.ts';
import type { ShownPlan } from '../../analyze/plan/shownPlan.ts';
import type { LineOutcomes } from '../../evaluate/evaluate.ts';
import { formatCount, unitsOf } from '../../formats/numbers/display.ts';
import type { Model, PriorityList } from '../../model/types.ts';
import { useHeadCounts } from '../../store/headCounts.ts';
import { setOwnList } from '../../store/overrules.ts';
import { useTask } from '../../store/useTask.ts';
import {
  aimSentence,
  lineGainText,
  lineName,
  orderNote,
  stretchNote,
} from '../../wording/listPlan.ts';
import { periodsPhrase } from '../../wording/names.ts';
import { wholePeople } from '../../wording/units.ts';
import { Button } from '../controls/Button.tsx';
import { Notice } from '../controls/Notice.tsx';
import { Section } from '../controls/Section.tsx';
import { LineControls } from './LineControls.tsx';
import { ListTable } from './ListTable.tsx';
import { OwnChanges } from './OwnChanges.tsx';
import { PeriodPicker } from './PeriodPicker.tsx';
import { ThisPeriod } from './ThisPeriod.tsx';

/** A long list shows this many lines at first, and so many more on each request. */
const FIRST_LINES = 8;
const MORE_LINES = 40;
/** More lines than this that serve nobody, at the end of a list, are folded away. */
const MOST_SPARE = 2;

interface ListCardsProps {
  shown: ShownPlan;
  list: PriorityList;
  stale: boolean;
}

interface ListCardProps extends ListCardsProps {
  period: number;
  onPeriod: (period: number) => void;
}

/** The count of lines down to the last that serves a whole person or ends a resource. */
function linesReached(model: Model, outcomes: LineOutcomes): number {
  const lastServing = outcomes.moved.findLastIndex((moved) => wholePeople(model, moved) > 0);
  return 1 + Math.max(lastServing, runOuts(outcomes)[0]?.line ?? -1);
}

function ListCard({ shown, list, stale, period, onPeriod }: ListCardProps): ReactNode {
  const { model, problem, evaluation } = shown;
  const [isExplained, setExplained] = useState(false);
  const [isEditing, setEditing] = useState(false);
  const [asked, setAsked] = useState<number>();
  const hasCounts = useHeadCounts().size > 0;
  const lines = list[period];
  const reached = linesReached(model, evaluation.lines[period]);
  const isFolded = !isExplained && !isEditing && reached > 0 && lines.length - reached > MOST_SPARE;
  const most = asked ?? Math.min(FIRST_LINES, isFolded ? reached : Infinity);
  const { current: gains, error } = useTask(
    'lineGains',
    isExplained ? { problem, list, period } : undefined,
  );

  const detailOf = (at: number): ReactNode => (
    <>
      {isExplained && (
        <p className="text-xs text-muted">{gains ? lineGainText(model, gains[at]) : '…'}</p>
      )}
      {isEditing && (
        <LineControls
          name={lineName(model, lines[at])}
          lines={lines}
          at={at}
          served={wholePeople(model, evaluation.lines[period].moved[at])}
          onChange={(changed) => setOwnList(withLines(list, period, changed))}
        />
      )}
    </>
  );

  return (
    <Section
      title="The list"
      term={stretchNote(model, stretchAround(list, period))}
      stale={stale}
      actions={
        list.length > 1 && (
          <PeriodPicker model={model} purpose="to show" period={period} onChange={onPeriod} />
        )
      }
    >
      <div className="-mt-1 space-y-3">
        {lines.length > 0 ? (
          <ListTable
            shown={shown}
            period={period}
            lines={lines.slice(0, most)}
            detailOf={isExplained || isEditing ? detailOf : undefined}
          />
        ) : (
          <p className="text-muted">The list has no line in {periodsPhrase(model, [period])}.</p>
        )}
        <p className="text-xs text-muted empty:hidden">
          {hasCounts && lines.length > 0 && 'These are the expected numbers, not today’s. '}
          {!shown.isOwn &&
            lines.length > 1 &&
            model.resources.length > 0 &&
            `${aimSentence(model)} `}
          {isExplained && orderNote(model, lines)}
        </p>
        {error && <Notice tone="error">{error}</Notice>}
        <OwnChanges shown={shown} stale={stale} />
        <div className="flex flex-wrap gap-2 *:aria-pressed:bg-sunken">
          {lines.length > most && (
            <Button size="sm" onClick={() => setAsked(most + MORE_LINES)}>
              {most >= reached ? 'If there is room left' : 'Show more'} (
              {formatCount(lines.length - most, 'line')})
            </Button>
          )}
          {lines.length > 0 && (
            <>
              <Button
                size="sm"
                icon={CircleHelp}
                aria-pressed={isExplained}
                onClick={() => setExplained(!isExplained)}
              >
                Why this order?
              </Button>
              <Button
                size="sm"
                icon={Pencil}
                aria-pressed={isEditing}
                onClick={() => setEditing(!isEditing)}
              >
                Change the list
              </Button>
            </>
          )}
        </div>
      </div>
    </Section>
  );
}

/** The list, and what it gives the people who are there today, for one period. */
export const ListCards = memo(function ListCards(props: ListCardsProps): ReactNode {
  const { shown, list, stale } = props;
  const [wanted, setWanted] = useState<number>();
  const period = Math.min(
    wanted ?? firstBusy(stretchAround(list, 0), shown.evaluation),
    list.length - 1,
  );
  // The list is painted first.
  const thisPeriod = useDeferredValue(
    useMemo(() => <ThisPeriod shown={shown} period={period} />, [shown, period]),
  );
  return (
    <div className="grid gap-4 xl:grid-cols-2">
      <ListCard {...props} period={period} onPeriod={setWanted} />
      <Section
        title={`This ${unitsOf(shown.model).period}`}
        term={`Enter today’s numbers for ${periodsPhrase(shown.model, [period])}.`}
        stale={stale}
      >
        {thisPeriod}
      </Section>
    </div>
  );
});
