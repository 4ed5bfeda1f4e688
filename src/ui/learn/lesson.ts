import { createContext, useContext, type ComponentType } from 'react';
import type { ClinicNumbers } from '../../analyze/course/clinic.ts';
import type { Clinic } from '../../analyze/course/clinicTable.ts';
import type { Model, Strategy } from '../../model/types.ts';
import { useWork } from '../../store/work/useWork.ts';

export interface LessonStep {
  /** It appears in links, so it never changes. */
  id: string;
  title: string;
  View: ComponentType;
  /** Starting numbers of its own. Changes are not carried into or out of such a step. */
  numbers?: Partial<ClinicNumbers>;
  /** Why they are its own. It follows "This step starts from other numbers". */
  reason?: string;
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
  /** It does not use the small clinic's numbers. */
  hasOwnClinic?: boolean;
  steps: LessonStep[];
}

export interface LessonPlace {
  lesson: Lesson;
  step: LessonStep;
}

/** A step's numbers as they are now, and the clinic that they make. */
export interface LessonState {
  numbers: ClinicNumbers;
  clinic: Clinic;
  plan: Strategy;
}

export const LessonContext = createContext<LessonState | undefined>(undefined);

export function useLesson(): LessonState {
  const state = useContext(LessonContext);
  if (!state) throw new Error('A step must be shown inside a lesson.');
  return state;
}

/** What `solve` gave for the latest clinic that it finished, with that clinic. It fails the step if it fails. */
export function useSolved<Result>(
  key: string,
  clinic: Clinic,
  solve: (clinic: Clinic) => Promise<Result>,
): [Result, Clinic] | [] {
  const { result, input, status, thrown } = useWork(key, clinic, solve, { finish: true });
  if (status === 'failed') throw thrown;
  return result && input ? [result, input] : [];
}
