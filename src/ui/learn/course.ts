import type { Lesson, LessonPlace } from './lesson.ts';
import { CAPACITY } from './lessons/capacity.tsx';
import { CHAIN } from './lessons/chain.tsx';
import { CHALLENGE } from './lessons/challenge.tsx';
import { DECISIONS } from './lessons/decisions.tsx';
import { FOREVER } from './lessons/forever.tsx';
import { LIST } from './lessons/list.tsx';
import { PADP } from './lessons/padp.tsx';
import { PROOF } from './lessons/proof.tsx';
import { SCENARIOS } from './lessons/scenarios.tsx';
import { VALUE } from './lessons/value.tsx';

export const COURSE: Lesson[] = [
  CHAIN,
  VALUE,
  DECISIONS,
  FOREVER,
  CAPACITY,
  SCENARIOS,
  PADP,
  PROOF,
  LIST,
  CHALLENGE,
];

export const ALL_STEPS: LessonPlace[] = COURSE.flatMap((lesson) =>
  lesson.steps.map((step) => ({ lesson, step })),
);
