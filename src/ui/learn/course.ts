import type { Lesson } from './lesson.ts';
import { CAPACITY } from './lessons/capacity.tsx';
import { CHAIN } from './lessons/chain.tsx';
import { CHALLENGE } from './lessons/challenge.tsx';
import { DECISIONS } from './lessons/decisions.tsx';
import { PADP } from './lessons/padp.tsx';
import { PROOF } from './lessons/proof.tsx';
import { SCENARIOS } from './lessons/scenarios.tsx';
import { VALUE } from './lessons/value.tsx';

export const COURSE: Lesson[] = [
  CHAIN,
  VALUE,
  DECISIONS,
  CAPACITY,
  SCENARIOS,
  PADP,
  PROOF,
  CHALLENGE,
];
