import { evaluateBaseline } from '../../src/evaluate/evaluate.ts';
import { toModelFile } from '../../src/formats/modelFile.ts';
import { compileProblem, type Problem } from '../../src/model/problem.ts';
import type { Model } from '../../src/model/types.ts';
import { isBetter } from '../../src/solve/tolerance.ts';
import type { Solution, SolveOptions } from '../../src/solve/types.ts';
import { duration, percent } from '../table.ts';
import { RELEASED, releasedProblem } from './released.ts';
import { check, grid, TWO_WORKERS } from './setup.ts';

/** One run of `best` on two workers. */
export class Run {
  /** Everything that it announced, with its result last. */
  readonly heard: Solution[];
  readonly last: Solution;
  readonly value: number;
  readonly baseline: number;

  constructor(problem: Problem, heard: Solution[]) {
    for (const { strategy, value } of new Map(heard.map((each) => [each.value, each])).values())
      check(problem, strategy, value);
    this.heard = heard;
    this.last = heard[heard.length - 1];
    this.value = this.last.value ?? NaN;
    this.baseline = evaluateBaseline(problem).value;
  }

  get isProven(): boolean {
    return this.last.status === 'optimal';
  }

  /** The bound over the plan, as a share of the plan's total. */
  get gap(): number {
    return (this.last.bound ?? Infinity) / this.value - 1;
  }

  /** The time of the proof, or else the gap and its share of the gain. */
  get outcome(): string {
    if (this.isProven) return `proven in ${duration(this.last.seconds)}`;
    const ofGain = (100 * this.gap * this.value) / (this.value - this.baseline);
    return `${percent(this.gap)} (${ofGain.toFixed(1)}% of the gain)`;
  }

  valueAfter(seconds: number): number {
    return this.heard.findLast((solution) => solution.seconds <= seconds)?.value ?? 0;
  }

  firstTime(holds: (solution: Solution) => boolean): string {
    const first = this.heard.find(holds);
    return first ? duration(first.seconds) : 'not reached';
  }

  /** Throws if any of its bounds lies below a plan that is known to fit. */
  checkBounds(known: number): void {
    const refuted = this.heard.find(
      ({ bound, withdrawn }) =>
        withdrawn || (bound !== null && isBetter(known, bound * (1 + 1e-8))),
    );
    if (refuted) throw new Error(`The bound ${refuted.bound} lies below a plan worth ${known}.`);
  }
}

async function follow(
  problem: Problem,
  solve: (options: SolveOptions) => Promise<Solution>,
  timeLimit: number,
): Promise<Run> {
  const heard: Solution[] = [];
  heard.push(await solve({ timeLimit, onProgress: (solution) => heard.push(solution) }));
  return new Run(problem, heard);
}

export function runToday(model: Model, timeLimit: number): Promise<Run> {
  const problem = compileProblem(model);
  return follow(problem, (options) => TWO_WORKERS.solve('best', problem, options), timeLimit);
}

/** The release and today's code in turn, on a version 1 model. Each one's plan tests the other's bounds. */
export async function runBoth(
  model: Model,
  timeLimit: number,
): Promise<{ released: Run; today: Run }> {
  const problem = releasedProblem(JSON.parse(JSON.stringify(toModelFile(model))));
  const released = await follow(
    compileProblem(model),
    (options) => RELEASED.solve('best', problem, options),
    timeLimit,
  );
  const today = await runToday(model, timeLimit);
  for (const run of [released, today]) run.checkBounds(Math.max(released.value, today.value));
  return { released, today };
}

/** Starts both engines' workers and lets the browser compile their code. */
export async function warmUp(): Promise<void> {
  await runBoth(grid(50, 10).model, 10);
}
