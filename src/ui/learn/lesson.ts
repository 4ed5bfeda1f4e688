import { createContext, useContext, type ComponentType } from 'react';
import type { ClinicNumbers } from '../../analyze/course/clinic.ts';
import type { Problem } from '../../model/problem.ts';
import type { Model, Strategy } from '../../model/types.ts';

export interface LessonStep {
  /** It appears in links, so it never changes. */
  id: string;
  title: string;
  View: ComponentType;
  /** Starting numbers of its own. Changes are not carried into or out of such a step. */
  numbers?: Partial<ClinicNumbers>;
}

export interface Lesson {
  id: string;
  title: string;
  /** Its one idea, in a sentence. */
  idea: string;
  /** The numbers that can be moved, and where they start. */
  numbers: Partial<ClinicNumbers>;
  /** The starting plan, in a lesson where the student edits one. */
  plan?: string;
  model: (numbers: ClinicNumbers) => Model;
  steps: LessonStep[];
}

/** A step's numbers as they are now, and the model that they make. */
export interface LessonState {
  numbers: ClinicNumbers;
  model: Model;
  problem: Problem;
  plan: Strategy;
}

export const LessonContext = createContext<LessonState | undefined>(undefined);

export function useLesson(): LessonState {
  const state = useContext(LessonContext);
  if (!state) throw new Error('A step must be shown inside a lesson.');
  return state;
}
