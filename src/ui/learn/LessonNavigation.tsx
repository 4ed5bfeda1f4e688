import { ArrowLeft, ArrowRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { navigate, useRoute, type Destination } from '../../store/route.ts';
import { Button } from '../controls/Button.tsx';
import { RouteLink } from '../glossary/RouteLink.tsx';
import { coursePage, stepPage } from './address.ts';
import { ALL_STEPS, COURSE } from './course.ts';
import type { Lesson, LessonPlace } from './lesson.ts';
import { useTurnKeys } from './presenting.ts';

/** The way back, the steps of this lesson, and the way on. */
export function StepNavigation({ lesson, step }: LessonPlace): ReactNode {
  const params = useRoute((route) => route.params);
  const position = ALL_STEPS.findIndex((place) => place.step === step);
  const neighbour = (by: number): Destination => {
    const next: LessonPlace | undefined = ALL_STEPS[position + by];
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

export function LessonLinks({ lesson }: { lesson: Lesson }): ReactNode {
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
