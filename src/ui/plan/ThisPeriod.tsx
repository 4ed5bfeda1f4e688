import { Download, Printer } from 'lucide-react';
import { useMemo, useRef, useState, type ReactNode } from 'react';
import type { ShownPlan } from '../../analyze/plan/shownPlan.ts';
import { unitsOf } from '../../formats/numbers/display.ts';
import { LIMITS } from '../../model/limits.ts';
import { setHeadCounts, useHeadCounts } from '../../store/headCounts.ts';
import { useTask } from '../../store/useTask.ts';
import { allocationTable } from '../../wording/allocation.ts';
import { periodsPhrase } from '../../wording/names.ts';
import { wholePeople } from '../../wording/units.ts';
import { Button } from '../controls/Button.tsx';
import { classes } from '../controls/classes.ts';
import { downloadTable } from '../controls/download.ts';
import { NumberField } from '../controls/NumberField.tsx';
import { AllocationTable } from './AllocationTable.tsx';
import { PeriodPicker } from './PeriodPicker.tsx';
import { useLasting } from './useLasting.ts';

/** Prints this element and nothing else of the page. */
function printAlone(element: HTMLElement): void {
  element.dataset.printAlone = '';
  addEventListener('afterprint', () => delete element.dataset.printAlone, { once: true });
  print();
}

interface ThisPeriodProps {
  shown: ShownPlan;
  period: number;
}

/** Today's head counts in, and people, use and spend by group and care out. */
export function ThisPeriod({ shown, period }: ThisPeriodProps): ReactNode {
  const { model, problem, plan, evaluation } = shown;
  const sheet = useRef<HTMLDivElement>(null);
  const entered = useHeadCounts();
  const counts = useMemo(
    () =>
      model.states.map(
        (name, state) => entered.get(name) ?? wholePeople(model, evaluation.people[period][state]),
      ),
    [model, entered, evaluation, period],
  );
  const {
    result: shares,
    input: asked,
    stale,
  } = useTask('allocate', { problem, plan, period, counts });
  const isGrey = useLasting(stale);
  const isShown =
    shares &&
    asked?.problem.stateCount === problem.stateCount &&
    asked.problem.careCount === problem.careCount &&
    asked.problem.resourceCount === problem.resourceCount;
  const title = `${model.title}, ${periodsPhrase(model, [period])}`;

  return (
    <div ref={sheet} className="space-y-3">
      <h2 className="text-base font-semibold not-print:hidden">{title}</h2>
      <div
        role="group"
        aria-label={`Today’s ${unitsOf(model).people}`}
        className="-mx-1 -mt-1 grid max-h-48 grid-cols-[repeat(auto-fill,minmax(6.25rem,1fr))] items-end gap-2 overflow-y-auto p-1 print:max-h-none [&_label]:truncate [&_label]:text-xs"
      >
        {model.states.map((name, state) => (
          <NumberField
            key={name}
            label={name}
            value={counts[state]}
            min={0}
            max={LIMITS.magnitude}
            kind="count"
            onChange={(count) => setHeadCounts(new Map(entered).set(name, count))}
          />
        ))}
      </div>
      {isShown && (
        <div className={classes(isGrey && 'stale')}>
          <AllocationTable model={model} asked={asked} shares={shares} />
        </div>
      )}
      <div className="flex flex-wrap gap-2 print:hidden">
        <Button
          size="sm"
          icon={Printer}
          disabled={isGrey || !shares}
          onClick={() => printAlone(sheet.current!)}
        >
          Print
        </Button>
        <Button
          size="sm"
          icon={Download}
          disabled={isGrey || !shares}
          onClick={() => downloadTable(title, allocationTable(model, shares!))}
        >
          Export as CSV
        </Button>
        {entered.size > 0 && (
          <Button size="sm" variant="ghost" onClick={() => setHeadCounts()}>
            Back to the expected numbers
          </Button>
        )}
      </div>
    </div>
  );
}

/** A list's card chooses the period. Whole groups have no such card. */
export function ThisPeriodForGroups({ shown }: { shown: ShownPlan }): ReactNode {
  const [wanted, setWanted] = useState(0);
  const period = Math.min(wanted, shown.problem.decisionCount - 1);
  return (
    <div className="max-w-3xl space-y-2">
      <div className="flex items-start gap-1 text-muted">
        <span className="py-1.5">Enter the numbers</span>
        <PeriodPicker model={shown.model} purpose="to show" period={period} onChange={setWanted} />
      </div>
      <ThisPeriod shown={shown} period={period} />
    </div>
  );
}
