import { ArrowRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { navigate, useRoute } from '../../store/route.ts';
import { useModel } from '../../store/workspace.ts';
import { Button } from '../controls/Button.tsx';
import { Notice } from '../controls/Notice.tsx';
import { RouteLink } from '../glossary/RouteLink.tsx';
import { coursePage, usePresenting } from './address.ts';
import { COURSE } from './course.ts';
import { useIsHidden } from './exercise/attempts.ts';
import { showExercise } from './exercise/SolutionGate.tsx';
import { LessonSketch } from './LessonSketch.tsx';
import { PresentButton } from './PresentButton.tsx';
import { useTurnKeys } from './presenting.ts';

export function Contents({ isLost }: { isLost: boolean }): ReactNode {
  const params = useRoute((route) => route.params);
  const presenting = usePresenting();
  const model = useModel();
  const hasExercise = useIsHidden(model);
  const start = (): void => navigate(coursePage(params, COURSE[0].id, COURSE[0].steps[0].id));
  useTurnKeys((by) => {
    if (by === 1) start();
    return by === 1;
  });

  return (
    <div className="space-y-5">
      {hasExercise && !presenting && (
        <Notice
          actions={
            <Button size="sm" onClick={showExercise}>
              Back to the exercise
            </Button>
          }
        >
          You have an exercise open on “{model.title}”.
        </Notice>
      )}
      {isLost && (
        <Notice tone="warning">
          This course has no page at that address. Here is what it has.
        </Notice>
      )}
      <div className="flex flex-wrap items-end justify-between gap-x-8 gap-y-3">
        <div className="max-w-2xl">
          <h2 className="text-xl font-semibold tracking-tight sm:text-[1.625rem]">
            Who gets care, and when? A short course
          </h2>
          <p className="mt-1 text-[0.9375rem] text-muted">
            Ten lessons on Markov decision processes, in a clinic small enough to check with a
            pencil. Click any underlined number to see its sum.
          </p>
        </div>
        <div className="flex gap-2">
          <PresentButton />
          <Button variant="primary" icon={ArrowRight} onClick={start}>
            Start
          </Button>
        </div>
      </div>
      <ol aria-label="Lessons" className="grid gap-3 sm:grid-cols-2 lg:grid-cols-5">
        {COURSE.map(({ id, title, idea, steps }, at) => (
          <li key={id}>
            <RouteLink
              to={coursePage(params, id, steps[0].id)}
              className="flex h-full gap-x-4 gap-y-2 rounded-xl border bg-surface p-3.5 hover:border-ink max-lg:items-center lg:flex-col"
            >
              <LessonSketch lesson={id} />
              <span>
                <span className="block text-[0.9375rem] font-semibold">
                  {at + 1}. {title}
                </span>{' '}
                <span className="text-muted">{idea}</span>
              </span>
            </RouteLink>
          </li>
        ))}
      </ol>
      {!presenting && (
        <div className="grid gap-x-8 gap-y-4 border-t pt-4 text-[0.8125rem] text-muted sm:grid-cols-2 lg:grid-cols-4 [&_h3]:mb-1 [&_h3]:text-sm [&_h3]:font-semibold [&_h3]:text-ink">
          <div>
            <h3>In class</h3>
            Present fills the screen, and the arrow keys or a clicker step through everything. Each
            step has a link that keeps the numbers you changed.
          </div>
          <div>
            <h3>
              <RouteLink className="link" to={coursePage(params, 'teach')}>
                Set an exercise
              </RouteLink>
            </h3>
            Send your own model with a question. Students try a plan, and the solution stays hidden
            until they ask for it.
          </div>
          <div>
            <h3>
              <RouteLink className="link" to={coursePage(params, 'mark')}>
                Mark an exercise
              </RouteLink>
            </h3>
            Paste the links that your class handed in, and get a table of their scores and words.
          </div>
          <div>
            <h3>
              <RouteLink className="link" to={coursePage(params, 'glossary')}>
                Glossary
              </RouteLink>
            </h3>
            Every technical term in Headroom, in a sentence or two. Words with a dotted line lead
            there.
          </div>
        </div>
      )}
    </div>
  );
}
