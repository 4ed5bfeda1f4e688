import type { Evaluation } from '../evaluate/evaluate.ts';
import { messageOf } from '../model/inputError.ts';
import type { Problem } from '../model/problem.ts';
import type { Model, Strategy } from '../model/types.ts';
import { isBetter } from '../solve/tolerance.ts';
import type { Solution, Solved, SolveOptions, Unsolved } from '../solve/types.ts';
import { learn, stillHolds, type Knowledge } from './solving/knowledge.ts';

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

interface Run {
  /** The newest model that poses this run's problem. */
  model: Model;
  problem: Promise<Problem>;
  known: Knowledge;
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
  /** For each model that undo can return to. */
  readonly #known = new WeakMap<Model, Knowledge>();
  #newest: Model | undefined;
  /** Stop also holds for an edit that is waiting for its turn. */
  #isStopped = false;
  #run: Run | undefined;
  #shown: Result | undefined;

  constructor(tools: SchedulerTools) {
    this.#tools = tools;
  }

  /** Forgets the answer on display, which says nothing about a newly opened model. */
  open(model: Model, receivedPlan?: Strategy): void {
    this.#shown = undefined;
    this.#isStopped = false;
    this.#tools.publish({ result: undefined });
    this.#start(model, USUAL_SECONDS, receivedPlan);
  }

  solve(model: Model): void {
    const [last, run] = [this.#newest, this.#run];
    if (last && stillHolds(this.#knowledgeOf(last), last, model))
      this.#known.set(model, this.#knowledgeOf(last));
    else this.#isStopped = false;
    this.#newest = model;
    this.#tools.publish({ stale: this.#shown?.model !== model });
    if (run && run.known === this.#knowledgeOf(model)) {
      run.model = model;
      run.problem = this.#tools.compile(model);
      this.#show(run).catch((error: unknown) => this.#fail(run, error));
    } else if (run?.graceTimer === undefined) this.#start(model, USUAL_SECONDS);
  }

  keepProving(): void {
    this.#isStopped = false;
    if (this.#newest) this.#start(this.#newest, KEEP_PROVING_SECONDS);
  }

  stop(): void {
    this.#isStopped = true;
    this.#run?.stop.abort();
  }

  /** Takes in a plan that was found elsewhere, if it is better. The proof stays the scheduler's own. */
  offer(model: Model, solution: Solution): void {
    const known = this.#knowledgeOf(model);
    const old = known.solution;
    if (!solution.strategy || (old?.strategy && !isBetter(solution.value, old.value))) return;
    learn(known, { ...solution, status: 'feasible', bound: null, withdrawn: undefined });
    if (!this.#newest || this.#knowledgeOf(this.#newest) !== known) return;
    this.#isStopped = false;
    this.#start(this.#newest, USUAL_SECONDS);
  }

  #knowledgeOf(model: Model): Knowledge {
    const known = this.#known.get(model) ?? {};
    this.#known.set(model, known);
    return known;
  }

  #start(model: Model, seconds: number, receivedPlan?: Strategy): void {
    this.#run?.cancel.abort();
    this.#run?.stop.abort();
    const run: Run = {
      model,
      problem: this.#tools.compile(model),
      known: this.#knowledgeOf(model),
      cancel: new AbortController(),
      stop: new AbortController(),
      showing: Promise.resolve(),
    };
    if (this.#isStopped) run.stop.abort();
    this.#run = run;
    this.#newest = model;
    run.graceTimer = setTimeout(() => this.#endGrace(run), GRACE_MS);
    this.#tools.publish({ stale: this.#shown?.model !== model, solving: true, error: undefined });
    void this.#search(run, seconds, receivedPlan)
      .catch((error: unknown) => this.#fail(run, error))
      .then(() => {
        clearTimeout(run.showTimer);
        this.#endGrace(run);
        if (this.#run === run) this.#tools.publish({ solving: false });
      });
  }

  #fail(run: Run, error: unknown): void {
    const isOvertaken = this.#run !== run || this.#newest !== run.model;
    if (!isOvertaken) this.#tools.publish({ error: messageOf(error) });
  }

  #endGrace(run: Run): void {
    clearTimeout(run.graceTimer);
    run.graceTimer = undefined;
    if (this.#run === run && this.#newest && this.#newest !== run.model)
      this.#start(this.#newest, USUAL_SECONDS);
  }

  async #search(run: Run, timeLimit: number, receivedPlan?: Strategy): Promise<void> {
    const { known, cancel, stop } = run;
    const problem = await run.problem;
    if (receivedPlan) {
      const { value, feasible } = await this.#tools.evaluate(problem, receivedPlan, cancel.signal);
      if (feasible) {
        known.receivedValue = value;
        const plan = { strategy: receivedPlan, value, bound: null, seconds: 0 };
        learn(known, { method: 'best', status: 'feasible', ...plan });
      }
    }
    await this.#show(run);
    const status = known.solution?.status;
    if (cancel.signal.aborted || status === 'optimal' || status === 'infeasible') return;

    let nextShow = performance.now() + FIRST_SHOW_MS;
    const onProgress = (solution: Solution): void => {
      // Having found nothing yet is no answer.
      if (cancel.signal.aborted || !solution.strategy) return;
      learn(known, solution);
      run.showTimer ??= setTimeout(() => {
        run.showTimer = undefined;
        nextShow = performance.now() + NEXT_SHOW_MS;
        // If this fails, so does the last showing below, which reports it.
        this.#show(run).catch(() => {});
      }, nextShow - performance.now());
    };
    try {
      const solution = await this.#tools.solve(problem, {
        signal: stop.signal,
        timeLimit,
        warmStart: (known.solution ?? this.#shown?.solution)?.strategy ?? undefined,
        provenBound: known.solution?.bound ?? undefined,
        onProgress,
      });
      if (!cancel.signal.aborted) learn(known, solution);
    } finally {
      await this.#show(run);
    }
  }

  /** One at a time, so that a slow evaluation cannot land after a newer one. */
  #show(run: Run): Promise<void> {
    const { known, cancel } = run;
    const show = async (): Promise<void> => {
      const { model } = run;
      const problem = await run.problem;
      const { solution, receivedValue } = known;
      const shown =
        this.#shown && this.#known.get(this.#shown.model) === known ? this.#shown : undefined;
      const isShown = model === shown?.model && solution === shown.solution;
      if (cancel.signal.aborted || !solution || isShown) return;
      let result: Result;
      if (solution.strategy) {
        const evaluation =
          (solution.strategy === shown?.solution.strategy && shown.evaluation) ||
          (await this.#tools.evaluate(problem, solution.strategy, cancel.signal));
        result = { model, problem, solution, evaluation };
      } else result = { model, problem, solution, evaluation: null };
      if (cancel.signal.aborted) return;
      this.#shown = result;
      this.#tools.publish({ result, stale: model !== this.#newest, receivedValue });
      this.#endGrace(run);
    };
    return (run.showing = run.showing.then(show, show));
  }
}
