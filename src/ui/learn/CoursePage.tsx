import { useEffect, type ReactNode } from 'react';
import { useRoute } from '../../store/route.ts';
import { Contents } from './Contents.tsx';
import { COURSE } from './course.ts';
import { Exercise } from './exercise/Exercise.tsx';
import { Marking } from './exercise/Marking.tsx';
import { SetExercise } from './exercise/SetExercise.tsx';
import { LessonPage } from './LessonPage.tsx';

export function CoursePage(): ReactNode {
  const [page, stepId] = useRoute((route) => route.path);
  useEffect(() => {
    scrollTo(0, 0);
    document.querySelector('[data-stage]')?.scrollTo(0, 0);
  }, [page, stepId]);

  if (page === 'exercise') return <Exercise />;
  if (page === 'teach') return <SetExercise />;
  if (page === 'mark') return <Marking />;
  const lesson = COURSE.find(({ id }) => id === page);
  if (!lesson) return <Contents isLost={page !== undefined} />;
  return (
    <LessonPage
      lesson={lesson}
      step={lesson.steps.find(({ id }) => id === stepId) ?? lesson.steps[0]}
    />
  );
}
