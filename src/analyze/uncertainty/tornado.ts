import { evaluate } from '../../evaluate/evaluate.ts';
import { compileProblem } from '../../model/problem.ts';
import { nominalOf, scenarioCount, scenariosOf } from '../../model/scenarios.ts';
import type { Model, Strategy } from '../../model/types.ts';
import { startClock } from '../../solve/clock.ts';
import { timeLimitOf, chunks, inParallel, type AnalysisOptions } from '../analysis.ts';
import type { RunTask } from '../runTask.ts';
import { inputsOf, withScaledInput, type Input } from './inputs.ts';

/** Scenarios × states² × periods × inputs in one task. */
const TASK_SIZE = 1e6;
/** Past this many tasks, only a short list of inputs is tried in every scenario. */
const MOST_TASKS = 30;
const SHORT_LIST = 24;

export interface Swing {
  value: number;
  /** The plan still fits the capacity in every scenario. */
  fits: boolean;
}

export interface TornadoBar {
  input: Input;
  lowered: Swing;
  raised: Swing;
}

export interface Sensitivity {
  model: Model;
  strategy: Strategy;
  /** 0.2 moves each input 20% down and up. */
  change: number;
}

export function tornadoBars(
  request: Sensitivity & { inputs: Input[]; nominalOnly: boolean },
): TornadoBar[] {
  const { model, strategy, change } = request;
  const scenarios = request.nominalOnly ? [{ ...nominalOf(model), weight: 1 }] : scenariosOf(model);
  const swing = (input: Input, factor: number): Swing => {
    const problem = compileProblem(withScaledInput(model, scenarios, input, factor));
    const { value, feasible } = evaluate(problem, strategy);
    return { value, fits: feasible };
  };
  return request.inputs.map((input) => ({
    input,
    lowered: swing(input, 1 - change),
    raised: swing(input, 1 + change),
  }));
}

function widthOf({ lowered, raised }: TornadoBar): number {
  return Math.abs(raised.value - lowered.value);
}

export interface Tornado {
  change: number;
  /** Widest first, without the inputs that change nothing. */
  bars: TornadoBar[];
  /** Every input was tried in every scenario. Otherwise a wider bar may be missing. */
  complete: boolean;
}

/** How the plan's total moves with each input alone. The plan stays as it is. */
export async function tornado(
  runTask: RunTask<{ tornadoBars: typeof tornadoBars }>,
  sensitivity: Sensitivity,
  options: AnalysisOptions<Tornado> = {},
): Promise<Tornado> {
  const { model, change } = sensitivity;
  const { signal } = options;
  const timeLimit = timeLimitOf(options, 20);
  const all = inputsOf(model);
  const blocksOf = (inputs: Input[], scenarios: number): Input[][] =>
    chunks(inputs, Math.ceil(TASK_SIZE / (scenarios * model.states.length ** 2 * model.periods)));
  const tryInputs = async (inputs: Input[], nominalOnly: boolean): Promise<Tornado> => {
    const blocks = blocksOf(inputs, nominalOnly ? 1 : scenarioCount(model));
    let result: Tornado = { change, bars: [], complete: false };
    let tried = 0;
    await inParallel(blocks, startClock({ timeLimit: timeLimit / 2 }), options, async (block) => {
      const request = { ...sensitivity, inputs: block, nominalOnly };
      const added = await runTask('tornadoBars', request, { signal });
      const bars = [...result.bars, ...added]
        .filter((bar) => widthOf(bar) > 1e-11 * Math.abs(bar.raised.value))
        .sort((a, b) => widthOf(b) - widthOf(a));
      tried += block.length;
      result = { change, bars, complete: tried === all.length };
      if (!nominalOnly) options.onProgress?.(result, tried / inputs.length);
    });
    return result;
  };
  const isLarge =
    scenarioCount(model) > 1 && blocksOf(all, scenarioCount(model)).length > MOST_TASKS;
  if (!isLarge) return tryInputs(all, false);
  const { bars } = await tryInputs(all, true);
  return tryInputs(
    bars.slice(0, SHORT_LIST).map((bar) => bar.input),
    false,
  );
}
