import { useState, type ReactNode } from 'react';
import type { ClinicNumbers } from '../../analyze/course/clinic.ts';
import { formatList, formatPercent } from '../../formats/numbers/display.ts';
import { KNOBS, type KnobName } from './knobs.ts';
import type { LessonPlace } from './lesson.ts';
import { pencil } from './wording.ts';

interface ShownStep extends LessonPlace {
  numbers: ClinicNumbers;
}

/** The small clinic's table, which every lesson on it uses whether or not it has the slider. */
const TABLE: KnobName[] = ['fall', 'recover', 'cure', 'sick', 'burden'];

function changesBetween(before: ShownStep, now: ShownStep): string[] {
  const lessons = [before.lesson, now.lesson];
  if (before.lesson !== now.lesson && lessons.some(({ hasOwnClinic }) => hasOwnClinic)) return [];
  return (Object.keys(KNOBS) as KnobName[]).flatMap((name) => {
    const isInBoth = TABLE.includes(name) || lessons.every(({ numbers }) => name in numbers);
    if (!isInBoth || before.numbers[name] === now.numbers[name]) return [];
    const { label, percent } = KNOBS[name];
    const [was, is] = [before, now].map(({ numbers }) =>
      percent ? formatPercent(numbers[name]) : pencil(numbers[name]),
    );
    return `${label} ${is} (was ${was})`;
  });
}

interface NewNumbersProps {
  now: ShownStep;
  /** What to compare with when a link leads straight here. */
  before: ShownStep;
}

/** Says which inputs changed on the way into this step. */
export function NewNumbers({ now, before }: NewNumbersProps): ReactNode {
  const [seen, setSeen] = useState(() => ({ ...now, changes: changesBetween(before, now) }));
  if (seen.step !== now.step) setSeen({ ...now, changes: changesBetween(seen, now) });
  else if (changesBetween(seen, now).length > 0) setSeen({ ...seen, ...now });
  if (seen.changes.length === 0) return null;
  const { reason } = now.step;
  return (
    <p role="note" className="-mt-1 rounded-md bg-warning-soft px-2.5 py-0.5 text-[0.8125rem]">
      This step starts from other numbers{reason && `, ${reason}`}: {formatList(seen.changes)}.
    </p>
  );
}
