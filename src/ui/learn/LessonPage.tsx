import { Link, RotateCcw, SlidersHorizontal, Table2 } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { ClinicNumbers } from '../../analyze/course/clinic.ts';
import { clinicOf, type Clinic } from '../../analyze/course/clinicTable.ts';
import type { Sum } from '../../analyze/course/sum.ts';
import { formatList } from '../../formats/numbers/display.ts';
import { messageOf } from '../../model/inputError.ts';
import { navigate, useRoute } from '../../store/route.ts';
import { openModel } from '../../store/workspace.ts';
import { Button } from '../controls/Button.tsx';
import { classes } from '../controls/classes.ts';
import { Dialog } from '../controls/Dialog.tsx';
import { ErrorBoundary } from '../controls/ErrorBoundary.tsx';
import { Notice } from '../controls/Notice.tsx';
import { readStep, setParams, startingNumbers, usePresenting } from './address.ts';
import { ALL_STEPS, COURSE } from './course.ts';
import { LessonContext, type Lesson, type LessonPlace } from './lesson.ts';
import { LessonLinks, StepNavigation } from './LessonNavigation.tsx';
import { NewNumbers } from './NewNumbers.tsx';
import { PresentButton } from './PresentButton.tsx';
import { StepLinkDialog } from './StepLinkDialog.tsx';
import { ClinicGivens } from './sums/ClinicGivens.tsx';
import { SumDialog } from './sums/SumDialog.tsx';
import { OpenSum } from './sums/Worked.tsx';

/** Keyed by text, so that stepping through frames or editing the plan solves nothing again. */
function useClinic(lesson: Lesson, numbers: string): Clinic {
  return useMemo(
    () => clinicOf(lesson.model(JSON.parse(numbers) as ClinicNumbers)),
    [lesson, numbers],
  );
}

function stepFailure(error: unknown): ReactNode {
  return (
    <Notice tone="error">
      This step could not be worked out: {messageOf(error)} Reload to try again.
    </Notice>
  );
}

export function LessonPage({ lesson, step }: LessonPlace): ReactNode {
  const params = useRoute((route) => route.params);
  const presenting = usePresenting();
  const [dialog, setDialog] = useState<'link' | 'table' | Sum>();
  const close = (): void => setDialog(undefined);
  const { numbers, plan, changed, ignored } = readStep(params, lesson, step);
  const clinic = useClinic(lesson, JSON.stringify(numbers));
  const now = { lesson, step, numbers };
  const before = ALL_STEPS[Math.max(0, ALL_STEPS.findIndex((place) => place.step === step) - 1)];
  const givens = (sum?: Sum): ReactNode => {
    const first = Math.max(
      0,
      clinic.tables.findIndex(({ name }) => sum?.name.includes(name)),
    );
    const discount = 'discount' in lesson.numbers ? numbers.discount : undefined;
    return <ClinicGivens key={first} clinic={clinic} first={first} discount={discount} />;
  };
  const clear = (names: string[]): void =>
    setParams(Object.fromEntries(names.map((name) => [name, undefined])));
  const openInWorkbench = (): void => {
    navigate({ screen: 'plan' });
    openModel(clinic.model);
  };

  return (
    <div className="flex min-w-0 flex-col gap-3">
      {!presenting && <LessonLinks lesson={lesson} />}
      <article className={classes('flex grow flex-col gap-3', !presenting && 'card lg:min-h-148')}>
        <header className="flex items-center justify-between gap-x-2 max-sm:flex-wrap">
          <div aria-live="polite" className="min-w-0">
            <p className="eyebrow">
              Lesson {COURSE.indexOf(lesson) + 1} · {lesson.title}
            </p>
            <h2 className="text-xl leading-tight font-semibold tracking-tight">{step.title}</h2>
          </div>
          <div className="-mr-2 ml-auto flex shrink-0 md:gap-0.5">
            <Button
              disabled={changed.length === 0}
              variant="ghost"
              collapse
              icon={RotateCcw}
              onClick={() => clear([...changed, 'at'])}
            >
              Reset
            </Button>
            <Button variant="ghost" collapse icon={Table2} onClick={() => setDialog('table')}>
              The clinic’s table
            </Button>
            <Button variant="ghost" collapse icon={Link} onClick={() => setDialog('link')}>
              Link
            </Button>
            <Button variant="ghost" collapse icon={SlidersHorizontal} onClick={openInWorkbench}>
              Open in the workbench
            </Button>
            <PresentButton />
          </div>
        </header>
        {ignored.length > 0 && (
          <Notice tone="warning" onDismiss={() => clear(ignored)}>
            The link’s {formatList(ignored.map((name) => `“${name}”`))} cannot be used here, so the
            lesson’s own stands in.
          </Notice>
        )}
        <NewNumbers
          now={now}
          before={
            changed.length > 0
              ? now
              : { ...before, numbers: startingNumbers(before.lesson, before.step) }
          }
        />
        <LessonContext value={{ clinic, numbers, plan }}>
          <OpenSum value={setDialog}>
            {' '}
            <ErrorBoundary key={`${lesson.id} ${step.id}`} fallback={stepFailure}>
              <step.View />
            </ErrorBoundary>
          </OpenSum>
        </LessonContext>
        <StepNavigation lesson={lesson} step={step} />
      </article>
      {dialog === 'link' && <StepLinkDialog onClose={close} />}
      {dialog === 'table' && (
        <Dialog title="The clinic’s table" onClose={close}>
          {givens()}
        </Dialog>
      )}
      {typeof dialog === 'object' && <SumDialog sum={dialog} givens={givens} onClose={close} />}
    </div>
  );
}
