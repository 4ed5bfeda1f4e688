import { ArrowLeft, ArrowRight, Link, RotateCcw, SlidersHorizontal } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { ClinicNumbers } from '../../analyze/course/clinic.ts';
import { formatList } from '../../formats/display.ts';
import { messageOf } from '../../model/inputError.ts';
import { compileProblem } from '../../model/problem.ts';
import { navigate, useRoute, type Destination } from '../../store/route.ts';
import { openModel } from '../../store/workspace.ts';
import { Button } from '../controls/Button.tsx';
import { classes } from '../controls/classes.ts';
import { Notice } from '../controls/Notice.tsx';
import { RouteLink } from '../glossary/RouteLink.tsx';
import { ErrorBoundary } from '../controls/ErrorBoundary.tsx';
import { coursePage, readStep, setParams, stepPage, usePresenting } from './address.ts';
import { COURSE } from './course.ts';
import { LessonContext, type Lesson, type LessonState, type LessonStep } from './lesson.ts';
import { PresentButton } from './PresentButton.tsx';
import { useTurnKeys } from './presenting.ts';
import { StepLinkDialog } from './StepLinkDialog.tsx';

const ALL_STEPS = COURSE.flatMap((lesson) => lesson.steps.map((step) => ({ lesson, step })));

interface Place {
  lesson: Lesson;
  step: LessonStep;
}

/** The way back, the steps of this lesson, and the way on. */
function StepNavigation({ lesson, step }: Place): ReactNode {
  const params = useRoute((route) => route.params);
  const position = ALL_STEPS.findIndex((place) => place.step === step);
  const neighbour = (by: number): Destination => {
    const next: Place | undefined = ALL_STEPS[position + by];
    if (!next) return coursePage(params);
    if (next.lesson === lesson) return stepPage(params, lesson, step, next.step);
    return coursePage(params, next.lesson.id, next.step.id);
  };
  useTurnKeys((by) => {
    navigate(neighbour(by));
    return true;
  });
  const following = ALL_STEPS.at(position + 1)?.lesson;

  return (
    <nav
      aria-label="Steps"
      className="mt-auto flex flex-wrap items-center justify-between gap-x-4 gap-y-2 border-t pt-3"
    >
      <Button icon={ArrowLeft} onClick={() => navigate(neighbour(-1))}>
        Back
      </Button>
      <ol className="flex flex-wrap justify-center gap-1 text-[0.8125rem] max-md:order-last max-md:w-full">
        {lesson.steps.map((other) => (
          <li key={other.id}>
            <RouteLink
              to={stepPage(params, lesson, step, other)}
              aria-current={other === step ? 'step' : undefined}
              className="block rounded-md px-2.5 py-1.5 text-muted hover:text-ink aria-[current]:bg-sunken aria-[current]:text-ink"
            >
              {other.title}
            </RouteLink>
          </li>
        ))}
      </ol>
      <Button
        variant="primary"
        className="flex-row-reverse"
        icon={ArrowRight}
        onClick={() => navigate(neighbour(1))}
      >
        {!following ? 'Finish' : following === lesson ? 'Next' : 'Next lesson'}
      </Button>
    </nav>
  );
}

function LessonLinks({ lesson }: { lesson: Lesson }): ReactNode {
  const params = useRoute((route) => route.params);
  return (
    <nav aria-label="Lessons" className="flex flex-wrap items-center gap-0.5 text-[0.8125rem]">
      <RouteLink to={coursePage(params)} className="link mr-2 text-muted">
        Course
      </RouteLink>
      {COURSE.map((other, at) => (
        <RouteLink
          key={other.id}
          to={coursePage(params, other.id, other.steps[0].id)}
          title={other.title}
          aria-label={`Lesson ${at + 1}: ${other.title}`}
          aria-current={other === lesson ? 'page' : undefined}
          className="grid size-7 place-items-center rounded-full font-medium text-muted hover:bg-sunken aria-[current]:bg-ink aria-[current]:text-surface"
        >
          {at + 1}
        </RouteLink>
      ))}
    </nav>
  );
}

/** Keyed by text, so that stepping through frames or editing the plan solves nothing again. */
function useSolvable(lesson: Lesson, numbers: string): Pick<LessonState, 'model' | 'problem'> {
  return useMemo(() => {
    const model = lesson.model(JSON.parse(numbers) as ClinicNumbers);
    return { model, problem: compileProblem(model) };
  }, [lesson, numbers]);
}

function stepFailure(error: unknown): ReactNode {
  return (
    <Notice tone="error">
      This step could not be worked out: {messageOf(error)} Reload to try again.
    </Notice>
  );
}

export function LessonPage({ lesson, step }: Place): ReactNode {
  const params = useRoute((route) => route.params);
  const presenting = usePresenting();
  const [isLinking, setLinking] = useState(false);
  const { numbers, plan, changed, ignored } = readStep(params, lesson, step);
  const solvable = useSolvable(lesson, JSON.stringify(numbers));
  const clear = (names: string[]): void =>
    setParams(Object.fromEntries(names.map((name) => [name, undefined])));
  const openInWorkbench = (): void => {
    navigate({ screen: 'plan' });
    openModel(solvable.model);
  };

  return (
    <div className="flex min-w-0 flex-col gap-3">
      {!presenting && <LessonLinks lesson={lesson} />}
      <article className={classes('flex grow flex-col gap-3', !presenting && 'card lg:min-h-148')}>
        <header className="flex items-center justify-between gap-x-2">
          <div aria-live="polite" className="min-w-0">
            <p className="eyebrow">
              Lesson {COURSE.indexOf(lesson) + 1} · {lesson.title}
            </p>
            <h2 className="text-xl leading-tight font-semibold tracking-tight">{step.title}</h2>
          </div>
          <div className="-mr-2 flex shrink-0 md:gap-0.5">
            <Button
              disabled={changed.length === 0}
              variant="ghost"
              collapse
              icon={RotateCcw}
              onClick={() => clear([...changed, 'at'])}
            >
              Reset
            </Button>
            <Button variant="ghost" collapse icon={Link} onClick={() => setLinking(true)}>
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
        <LessonContext value={{ ...solvable, numbers, plan }}>
          <ErrorBoundary key={`${lesson.id} ${step.id}`} fallback={stepFailure}>
            <step.View />
          </ErrorBoundary>
        </LessonContext>
        <StepNavigation lesson={lesson} step={step} />
      </article>
      {isLinking && <StepLinkDialog onClose={() => setLinking(false)} />}
    </div>
  );
}
