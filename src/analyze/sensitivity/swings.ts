import { score } from '../../evaluate/score.ts';
import { InputError } from '../../model/inputError.ts';
import { compileProblem, type Problem } from '../../model/problem.ts';
import { withParameterFixed } from '../../model/scenarios.ts';
import type { CarePlan, Model } from '../../model/types.ts';
import { baselineValue } from '../variants/baseline.ts';
import { replan } from '../variants/replan.ts';
import { withScaledInput, type Input } from './inputs.ts';

/** One input at one end: a parameter at a value, or any input times a factor. */
export type Setting =
  { input: Input & { kind: 'parameter' }; value: number } | { input: Input; factor: number };

/** The plan, kept as it is, under one setting. */
export interface Swing {
  gain: number;
  /** It still fits every resource in every scenario. */
  fits: boolean;
}

/** Undefined where the setting makes the model impossible, as a chance above 1 does. */
function problemUnder(model: Model, setting?: Setting): Problem | undefined {
  try {
    if (!setting) return compileProblem(model);
    return compileProblem(
      'value' in setting
        ? withParameterFixed(model, setting.input.name, setting.value)
        : withScaledInput(model, setting.input, setting.factor),
    );
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function swingsOf(input: {
  model: Model;
  plan: CarePlan;
  settings: Setting[];
}): (Swing | null)[] {
  return input.settings.map((setting) => {
    const problem = problemUnder(input.model, setting);
    if (!problem) return null;
    const { value, feasible } = score(problem, input.plan);
    return { gain: value - baselineValue({ problem }), fits: feasible };
  });
}

/** How much more a plan made for this setting earns than `plan` does. Null if that is not known. */
export async function regretOf(input: {
  model: Model;
  plan: CarePlan;
  setting?: Setting;
  timeLimit: number;
}): Promise<number | null> {
  const problem = problemUnder(input.model, input.setting);
  const found = problem && (await replan(problem, input.plan, input.timeLimit));
  return found?.isFinished && problem ? found.value - score(problem, input.plan).value : null;
}
