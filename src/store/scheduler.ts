import { isBetter } from '../analyze/isBetter.ts';
import type { Evaluation } from '../evaluate/evaluate.ts';
import { messageOf } from '../model/inputError.ts';
import type { Problem } from '../model/problem.ts';
import { compareStrategies } from '../model/strategy.ts';
import type { Model, Strategy } from '../model/types.ts';
import type { Solution, Solved, SolveOptions, Unsolved } from '../solve/types.ts';

interface Posed {
  model: Model;
  problem: Problem;
}

export interface PlanResult extends Posed {
  solution: Solved;
  evaluation: Evaluation;
}

export type Result = PlanResult | (Posed & { solution: Unsolved; evaluation: null });

export interface SolveState {
  /** The newest answer. It stays in place, as stale, until a newer model has one. */
  result: Result | undefined;
  stale: boolean;
  solving: boolean;
  /** The value of the plan that came with the opened model, if the evaluator passed it. */
  receivedValue: number | undefined;
  error: string | undefined;
}

export interface SchedulerTools {
  compile: (model: Model) => Promise<Problem>;
  solve: (problem: Problem, options: SolveOptions & { provenBound?: number }) => Promise<Solution>;
  evaluate: (problem: Problem, strategy: Strategy, signal: AbortSignal) => Promise<Evaluation>;
  publish: (state: Partial<SolveState>) => void;
}

/** Enough to prove a usual model, and too little to drain a phone. */
const USUAL_SECONDS = 10;
const KEEP_PROVING_SECONDS = 120;
/** The solver's first rough plans are held back this long, so that the grid does not flicker. */
const FIRST_SHOW_MS = 30;
const NEXT_SHOW_MS = 250;
/** A drag edits faster than a plan can be found, so a run gets this long to show its first. */
const GRACE_MS = 70;

/** Joins what two runs know of one model. With `keepTies`, only a better plan replaces the old. */
function merged(old: Solution | undefined, next: Solution, keepTies: boolean): Solution {
  if (!old?.strategy) return next;
  if (!next.strategy) return old;
  const keepsOld =
    isBetter(old.value, next.value) ||
    compareStrategies(old.strategy, next.strategy) === 0 ||
    (keepTies && !isBetter(next.value, old.value));
  const { strategy, value } = keepsOld ? old : next;
  const least = Math.min(old.bound ?? Infinity, next.bound ?? Infinity);
  const status = old.status === 'optimal' ? 'optimal' : next.status;
  return {
    ...next,
    strategy,
    value,
    status,
    bound: least < Infinity ? Math.max(least, value) : null,
  };
}

const DESCRIPTIVE_FIELDS = new Set<keyof Model>([
  'title',
  'notes',
  'source',
  'question',
  'units',
  'priority',
  'costs',
  'expertRules',
]);

/** After an edit that no solver can see, the plan and its proof still hold. */
function posesSameProblem(before: Model, after: Model): boolean {
  const fields = Object.keys({ ...before, ...after }) as (keyof Model)[];
  return (
    before !== after &&
    fields.every((field) => DESCRIPTIVE_FIELDS.has(field) || before[field] === after[field])
  );
}

interface Run {
  model: Model;
  /** Ends the run and drops whatever it still finds. */
  cancel: AbortController;
  /** Ends the search and keeps its best. */
  stop: AbortController;
  showTimer?: ReturnType<typeof setTimeout>;
  /** Set while newer edits wait for this run's first answer. */
  graceTimer?: ReturnType<typeof setTimeout>;
  showing: Promise<void>;
}

/** Keeps one solve going for the newest model, and publishes its answers in order. */
export class Scheduler {
  readonly #tools: SchedulerTools;
  /** What is known of each model that undo can return to. */
  readonly #known = new WeakMap<Model, Solution>();
  readonly #received = new WeakMap<Model, number>();
  #newest: Model | undefined;
  #run: Run | undefined;
  #shown: Result | undefined;

  constructor(tools: SchedulerTools) {
    this.#tools = tools;
  }

  /** Forgets the answer on display, which says nothing about a newly opened model. */
  open(model: Model, receivedPlan?: Strategy): void {
    this.#shown = undefined;
    this.#tools.publish({ result: undefined });
    this.#start(model, USUAL_SECONDS, receivedPlan);
  }

  solve(model: Model): void {
    if (this.#run?.graceTimer === undefined) return this.#start(model, USUAL_SECONDS);
    this.#newest = model;
    this.#tools.publish({ stale: this.#shown?.model !== model });
  }

  keepProving(): void {
    if (this.#newest) this.#start(this.#newest, KEEP_PROVING_SECONDS);
  }

  stop(): void {
    this.#run?.stop.abort();
  }

  /** Takes in a plan that was found elsewhere, if it is better. The proof stays the scheduler's own. */
  offer(model: Model, solution: Solution): void {
    const known = this.#known.get(model);
    if (!solution.strategy || (known?.strategy && !isBetter(solution.value, known.value))) return;
    this.#learn(model, { ...solution, status: 'feasible', bound: null });
    if (this.#newest === model) this.#start(model, USUAL_SECONDS);
  }

  #start(model: Model, seconds: number, receivedPlan?: Strategy): void {
    const carried =
      this.#run && posesSameProblem(this.#run.model, model) && this.#known.get(this.#run.model);
    if (carried) this.#learn(model, carried);
    this.#run?.cancel.abort();
    this.#run?.stop.abort();
    const run: Run = {
      model,
      cancel: new AbortController(),
      stop: new AbortController(),
      showing: Promise.resolve(),
    };
    this.#run = run;
    this.#newest = model;
    run.graceTimer = setTimeout(() => this.#endGrace(run), GRACE_MS);
    this.#tools.publish({ stale: this.#shown?.model !== model, solving: true, error: undefined });
    const finish = (error?: string): void => {
      clearTimeout(run.showTimer);
      this.#endGrace(run);
      if (this.#run === run) this.#tools.publish({ solving: false, error });
    };
    this.#search(run, seconds, receivedPlan).then(
      () => finish(),
      (error: unknown) => finish(messageOf(error)),
    );
  }

  #endGrace(run: Run): void {
    clearTimeout(run.graceTimer);
    run.graceTimer = undefined;
    if (this.#run === run && this.#newest && this.#newest !== run.model) this.solve(this.#newest);
  }

  async #search(run: Run, timeLimit: number, receivedPlan?: Strategy): Promise<void> {
    const { model, cancel, stop } = run;
    const problem = await this.#tools.compile(model);
    if (receivedPlan) {
      const { value, feasible } = await this.#tools.evaluate(problem, receivedPlan, cancel.signal);
      if (feasible) {
        this.#received.set(model, value);
        this.#learn(model, {
          method: 'best',
          status: 'feasible',
          strategy: receivedPlan,
          value,
          bound: null,
          seconds: 0,
        });
      }
    }
    await this.#show(run, problem);
    const known = this.#known.get(model);
    if (cancel.signal.aborted || known?.status === 'optimal' || known?.status === 'infeasible')
      return;

    let nextShow = performance.now() + FIRST_SHOW_MS;
    const onProgress = (solution: Solution): void => {
      // Having found nothing yet is no answer.
      if (cancel.signal.aborted || !solution.strategy) return;
      this.#learn(model, solution);
      run.showTimer ??= setTimeout(() => {
        run.showTimer = undefined;
        nextShow = performance.now() + NEXT_SHOW_MS;
        // If this fails, so does the last showing below, which reports it.
        this.#show(run, problem).catch(() => {});
      }, nextShow - performance.now());
    };
    try {
      const solution = await this.#tools.solve(problem, {
        signal: stop.signal,
        timeLimit,
        warmStart: (known ?? this.#shown?.solution)?.strategy ?? undefined,
        provenBound: known?.bound ?? undefined,
        onProgress,
      });
      if (!cancel.signal.aborted) this.#learn(model, solution);
    } finally {
      await this.#show(run, problem);
    }
  }

  #learn(model: Model, solution: Solution): void {
    this.#known.set(model, merged(this.#known.get(model), solution, this.#received.has(model)));
  }

  /** One at a time, so that a slow evaluation cannot land after a newer one. */
  #show(run: Run, problem: Problem): Promise<void> {
    const { model, cancel } = run;
    const show = async (): Promise<void> => {
      const solution = this.#known.get(model);
      const shown = this.#shown?.model === model ? this.#shown : undefined;
      if (cancel.signal.aborted || !solution || solution === shown?.solution) return;
      let result: Result;
      if (solution.strategy) {
        const evaluation =
          (solution.strategy === shown?.solution.strategy && shown.evaluation) ||
          (await this.#tools.evaluate(problem, solution.strategy, cancel.signal));
        result = { model, problem, solution, evaluation };
      } else result = { model, problem, solution, evaluation: null };
      if (cancel.signal.aborted) return;
      this.#shown = result;
      const stale = model !== this.#newest;
      this.#tools.publish({ result, stale, receivedValue: this.#received.get(model) });
      this.#endGrace(run);
    };
    return (run.showing = run.showing.then(show, show));
  }
}
