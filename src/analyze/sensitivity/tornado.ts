import { movesOf } from '../../model/flow.ts';
import type { Problem } from '../../model/problem.ts';
import type { CarePlan, Model } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import { startClock } from '../../solve/clock.ts';
import { chunks, inParallel, timeLimitOf, type AnalysisOptions } from '../analysis.ts';
import { weightyScenarios } from '../figures/scenarioMeans.ts';
import type { RunTask } from '../runTask.ts';
import { inputsOf, type Input } from './inputs.ts';
import { parameterIntervals } from './intervals.ts';
import type { regretOf, Setting, Swing, swingsOf } from './swings.ts';

/** Scenarios × moves × periods × inputs in one task. */
const TASK_SIZE = 5e5;
/** Past this many tasks, only a short list of inputs is tried in every scenario. */
const MOST_TASKS = 60;
const SHORT_LIST = 24;
const LEADING_BARS = 10;
/** Another plan counts as a change once it adds this share of the gain. */
export const NOTABLE_REGRET = 0.02;

export interface BarEnd extends Swing {
  setting: Setting;
  /** Whether another plan would then be notably better. Undefined until that has been tried. */
  hasBetterPlan?: boolean;
}

export interface TornadoBar {
  input: Input;
  /** The low end and the high. Null where the model would be impossible. */
  ends: (BarEnd | null)[];
}

/** Each parameter's own interval, or a share by which every input moves: 0.2 is 20% down and up. */
export type Change = 'intervals' | number;

export interface Tornado {
  change: Change;
  /** The plan's gain with no input changed. */
  gain: number;
  /** Widest first. An input without an interval is left out if it changes nothing. */
  bars: TornadoBar[];
  /** Every input was tried in every scenario. Otherwise a wider bar may be missing. */
  complete: boolean;
  /** The plan was made again at both ends of every interval, or of the widest bars. */
  isReplanned: boolean;
}

export function changesPlan(end: BarEnd | null): boolean {
  return end !== null && (!end.fits || end.hasBetterPlan === true);
}

/** The widest bars, and as many again of the intervals that would change the plan. */
export function leadingBars({ bars, change }: Pick<Tornado, 'bars' | 'change'>): TornadoBar[] {
  const changing = bars.slice(LEADING_BARS).filter(({ ends }) => ends.some(changesPlan));
  return [
    ...bars.slice(0, LEADING_BARS),
    ...changing.slice(0, change === 'intervals' ? LEADING_BARS : 0),
  ];
}

export function movesGain(bar: TornadoBar, gain: number): boolean {
  return widthOf(bar, gain) > 1e-7 * Math.abs(gain) + 1e-9;
}

function settingsOf(model: Model, change: Change): Setting[][] {
  if (change !== 'intervals') {
    return inputsOf(model).map((input) =>
      [1 - change, 1 + change].map((factor) => ({ input, factor })),
    );
  }
  return parameterIntervals(model).map(({ name, low, high }) =>
    [low, high].map((value) => ({ input: { kind: 'parameter', name }, value })),
  );
}

/** One scenario that stands for all: the estimates with nothing drawn, or the heaviest listed one. */
function oneScenarioOf(model: Model, problem: Problem): Model {
  const { recipe, scenarios, parameters } = model;
  if (!recipe)
    return { ...model, scenarios: scenarios && [scenarios[weightyScenarios(problem)[0]]] };
  return {
    ...model,
    parameters: parameters.map(({ name, value }) => ({ name, value })),
    recipe: { ...recipe, kind: 'noise', noise: 0, count: 1 },
  };
}

function widthOf({ ends }: TornadoBar, gain: number): number {
  const [low, high] = ends.map((end) => end?.gain ?? gain);
  return Math.abs(high - low);
}

export interface Sensitivity {
  model: Model;
  problem: Problem;
  plan: CarePlan;
  gain: number;
  change: Change;
}

/** How the plan's gain moves with each input alone, and whether another plan would then be better. */
export async function tornado(
  runTask: RunTask<{ swingsOf: typeof swingsOf; regretOf: typeof regretOf }>,
  { model, problem, plan, gain, change }: Sensitivity,
  options: AnalysisOptions<Tornado> = {},
): Promise<Tornado> {
  const { signal } = options;
  const clock = startClock({ timeLimit: timeLimitOf(options, 24) });
  const all = settingsOf(model, change);
  const perTask = (scenarios: number): number =>
    TASK_SIZE / (scenarios * movesOf(problem).count * model.periods);
  const tryInputs = async (tried: Model, pairs: Setting[][]): Promise<Tornado> => {
    const isWhole = tried === model;
    let found: Tornado = { change, gain, bars: [], complete: false, isReplanned: false };
    let count = 0;
    const blocks = chunks(pairs, Math.ceil(perTask(isWhole ? problem.scenarioCount : 1)));
    await inParallel(
      blocks,
      startClock({ timeLimit: clock.secondsLeft() / 2 }),
      options,
      async (block) => {
        const swings = await runTask(
          'swingsOf',
          { model: tried, plan, settings: block.flat() },
          { signal },
        );
        const added = block.map((pair, at) => ({
          input: pair[0].input,
          ends: pair.map((setting, end) => {
            const swing = swings[2 * at + end];
            return swing && { ...swing, setting };
          }),
        }));
        const bars = [...found.bars, ...added]
          .filter(
            (bar) => change === 'intervals' || movesGain(bar, gain) || bar.ends.some(changesPlan),
          )
          .sort((a, b) => widthOf(b, gain) - widthOf(a, gain));
        count += block.length;
        found = { ...found, bars, complete: count === all.length };
        if (isWhole) options.onProgress?.(found, count / pairs.length / 2);
      },
    );
    return found;
  };

  let pairs = all;
  if (
    problem.scenarioCount > 1 &&
    all.length > Math.max(SHORT_LIST, MOST_TASKS * perTask(problem.scenarioCount))
  ) {
    const { bars } = await tryInputs(oneScenarioOf(model, problem), all);
    pairs = bars
      .slice(0, SHORT_LIST)
      .flatMap(({ input }) => all.filter(([low]) => low.input === input));
  }
  let result = await tryInputs(model, pairs);

  const regret = (setting?: Setting): Promise<number | null> =>
    runTask('regretOf', { model, plan, setting, timeLimit: clock.secondsLeft() }, { signal });
  // What a new search adds with nothing changed is not the doing of any input.
  const slack = await regret();
  if (slack === null) return result;
  // The effect of a care that the plan does not give moves nothing, and may still change the plan.
  const leading = change === 'intervals' ? result.bars : result.bars.slice(0, LEADING_BARS);
  const open = leading.flatMap(({ ends }, bar) =>
    range(2).flatMap((side) => (ends[side]?.fits ? { bar, side, end: ends[side] } : [])),
  );
  let done = 0;
  await inParallel(open, clock, options, async ({ bar, side, end }) => {
    const lost = await regret(end.setting);
    if (lost === null) return;
    const hasBetterPlan =
      lost - Math.max(0, slack) > NOTABLE_REGRET * Math.max(Math.abs(gain), Math.abs(end.gain));
    const { input, ends } = result.bars[bar];
    result = {
      ...result,
      bars: result.bars.with(bar, { input, ends: ends.with(side, { ...end, hasBetterPlan }) }),
    };
    done++;
    options.onProgress?.(result, (1 + done / open.length) / 2);
  });
  return { ...result, isReplanned: done === open.length };
}
