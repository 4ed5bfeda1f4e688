import { USUAL_NUMBERS, type ClinicNumbers } from '../../analyze/course/clinic.ts';
import type { Strategy } from '../../model/types.ts';
import { navigate, useRoute, type Destination, type Route } from '../../store/route.ts';
import { KNOBS, type KnobName } from './knobs.ts';
import type { Lesson, LessonStep } from './lesson.ts';

type Params = Route['params'];

/** Browsers refuse to rewrite the address as often as a slider moves. */
const MS_BETWEEN_WRITES = 350;
let lastWrite = -Infinity;

/** Changes the step's parameters at once, and the address soon. Undefined removes one. */
export function setParams(changes: Record<string, string | number | undefined>): void {
  const entries = Object.entries({ ...useRoute.getState().params, ...changes });
  const params = Object.fromEntries(
    entries.flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]])),
  );
  useRoute.setState({ params });
  const write = (): void => {
    if (useRoute.getState().params !== params) return;
    lastWrite = performance.now();
    navigate(useRoute.getState(), { replace: true });
  };
  const wait = lastWrite + MS_BETWEEN_WRITES - performance.now();
  if (wait > 0) setTimeout(write, wait);
  else write();
}

export function usePresenting(): boolean {
  return useRoute((route) => 'present' in route.params);
}

/** A page of the course, in the same mode as the present one. */
export function coursePage({ present }: Params, ...path: string[]): Destination {
  return { screen: 'learn', path, params: present === undefined ? {} : { present } };
}

/** Another step of the same lesson, with the changed numbers if both start from the same ones. */
export function stepPage(
  params: Params,
  lesson: Lesson,
  from: LessonStep,
  to: LessonStep,
): Destination {
  const page = coursePage(params, lesson.id, to.id);
  const { at: _frame, ...kept } = params;
  return from.numbers === to.numbers ? { ...page, params: kept } : page;
}

/** "01-00-11": one word per period. */
export function planText(strategy: Strategy): string {
  return strategy.map((policy) => policy.join('')).join('-');
}

export interface StepInputs {
  numbers: ClinicNumbers;
  plan: Strategy;
  /** The parameters that the student changed. */
  changed: string[];
  /** What the link gave that makes no sense. */
  ignored: string[];
}

export function startingNumbers(lesson: Lesson, step: LessonStep): ClinicNumbers {
  return { ...USUAL_NUMBERS, ...lesson.numbers, ...step.numbers };
}

export function readStep(params: Params, lesson: Lesson, step: LessonStep): StepInputs {
  const numbers = startingNumbers(lesson, step);
  const inputs: StepInputs = { numbers, plan: [], changed: [], ignored: [] };
  const given = (name: string, isValid: (text: string) => boolean): string | undefined => {
    if (params[name] === undefined) return undefined;
    const valid = isValid(params[name]);
    (valid ? inputs.changed : inputs.ignored).push(name);
    return valid ? params[name] : undefined;
  };

  for (const name of Object.keys(lesson.numbers) as KnobName[]) {
    const { min, max, integer } = KNOBS[name];
    const pattern = integer ? /^\d+$/ : /^\d*\.?\d+(e-\d+)?$/;
    const isValid = (text: string): boolean => pattern.test(text) && +text >= min && +text <= max;
    numbers[name] = Number(given(name, isValid) ?? numbers[name]);
  }
  if (lesson.plan) {
    const shape = new RegExp(`^${lesson.plan.replace(/\d/g, '[01]')}$`);
    const text = given('plan', (own) => shape.test(own)) ?? lesson.plan;
    inputs.plan = text.split('-').map((policy) => policy.split('').map(Number));
  }
  return inputs;
}
