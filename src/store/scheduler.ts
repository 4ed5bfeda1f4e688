import type { Evaluation } from '../evaluate/evaluate.ts';
import { messageOf } from '../model/inputError.ts';
import type { Problem } from '../model/problem.ts';
import type { CarePlan, Model, PlanKind } from '../model/types.ts';
import { isBetter } from '../solve/tolerance.ts';
import { learn, stillHolds, type Knowledge } from './solving/knowledge.ts';
import type { AnySolution, Result, SolveState } from './solving/results.ts';

export interface RunOptions {
  signal: AbortSignal;
  timeLimit: number;
  /** The best plan known, or else the last model's. */
  warmStart: CarePlan | undefined;
  provenBound: number | undefined;
  /** The same object for every run on one problem. */
  subject: object;
  /** No plan is known for it yet. */
  isFirst: boolean;
  onProgress: (solution: AnySolution) => void;
}

export interface SchedulerTools {
  kind: PlanKind;
  compile: (model: Model) => Promise<Problem>;
  solve: (problem: Problem, options: RunOptions) => Promise<AnySolution>;
  evaluate: (problem: Problem, plan: CarePlan, signal: AbortSignal) => Promise<Evaluation>;
  baseline: (problem: Problem) => Promise<Evaluation>;
  publish: (state: Partial<SolveState>) => void;
}

/** Enough to prove a usual model, and too little to drain a phone. */
const USUAL_SECONDS = 10;
const KEEP_PROVING_SECONDS = 120;
/** For the kind of plan of which only the gain is on show. */
const HIDDEN_SECONDS = 2;
/** Better plans are held back this long after the last, so that the grid does not flicker. */
const NEXT_SHOW_MS = 250;
/** A drag edits faster than a plan can be found, so a run gets this long to show its first. */
const GRACE_MS = 70;

interface Run {
  /** The newest model that poses this run's problem. */
  model: Model;
  problem: Promise<Problem>;
  known: Knowledge;
  seconds: number;
  /** Ends the run and drops whatever it still finds. */
  cancel: AbortController;
  /** Ends the search and keeps its best. */
  stop: AbortController;
  showTimer?: ReturnType<typeof setTimeout>;
  /** Set while newer edits wait for this run's first answer. */
  graceTimer?: ReturnType<typeof setTimeout>;
  showing: Promise<void>;
}

/** Keeps one solve of one kind going for the newest model, and publishes its answers in order. */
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
  open(model: Model, received?: CarePlan): void {
    this.#cancel();
    this.#shown = this.#newest = undefined;
    this.#tools.publish({ result: undefined, stale: true });
    this.#knowledgeOf(model).received = received;
    this.solve(model);
  }

  /** For the kind that the model does not show, the search waits for `catchUp`. */
  solve(model: Model): void {
    const [last, run] = [this.#newest, this.#run];
    if (last && stillHolds(this.#knowledgeOf(last), last, model))
      this.#known.set(model, this.#knowledgeOf(last));
    else this.#isStopped = false;
    this.#newest = model;
    this.#tools.publish({ stale: this.#shown?.model !== model });
    if (run?.known === this.#knowledgeOf(model) && run.seconds >= this.#secondsFor(model)) {
      run.model = model;
      run.problem = this.#tools.compile(model);
      this.#show(run).catch((error: unknown) => this.#fail(run, error));
    } else if (model.planKind !== this.#tools.kind) {
      this.#cancel();
      this.#tools.publish({ solving: true, error: undefined });
    } else if (run?.graceTimer === undefined) this.#start();
  }

  catchUp(): void {
    if (!this.#run) this.#start();
  }

  /** Starts afresh, as after a failure. */
  retry(seconds?: number): void {
    this.#isStopped = false;
    this.#start(seconds);
  }

  keepProving(): void {
    this.retry(KEEP_PROVING_SECONDS);
  }

  stop(): void {
    this.#isStopped = true;
    this.#run?.stop.abort();
  }

  /** Takes in a plan that was found elsewhere, if it is better. The proof stays the scheduler's own. */
  offer(model: Model, solution: AnySolution): void {
    const known = this.#knowledgeOf(model);
    const best = known.solution?.value ?? null;
    if (solution.value === null || (best !== null && !isBetter(solution.value, best))) return;
    learn(known, { ...solution, status: 'feasible', bound: null, withdrawn: undefined });
    if (this.#newest && this.#knowledgeOf(this.#newest) === known) this.retry();
  }

  #knowledgeOf(model: Model): Knowledge {
    const known = this.#known.get(model) ?? {};
    this.#known.set(model, known);
    return known;
  }

  #secondsFor({ planKind }: Model): number {
    return planKind === this.#tools.kind ? USUAL_SECONDS : HIDDEN_SECONDS;
  }

  #cancel(): void {
    this.#run?.cancel.abort();
    this.#run?.stop.abort();
    this.#run = undefined;
  }

  #start(seconds?: number): void {
    const model = this.#newest;
    if (!model) return;
    this.#cancel();
    const run: Run = (this.#run = {
      model,
      problem: this.#tools.compile(model),
      known: this.#knowledgeOf(model),
      seconds: seconds ?? this.#secondsFor(model),
      cancel: new AbortController(),
      stop: new AbortController(),
      showing: Promise.resolve(),
    });
    if (this.#isStopped) run.stop.abort();
    run.graceTimer = setTimeout(() => this.#endGrace(run), GRACE_MS);
    this.#tools.publish({ stale: this.#shown?.model !== model, solving: true, error: undefined });
    void this.#search(run)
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
    if (this.#run === run && this.#newest !== run.model) this.#start();
  }

  async #checkReceived({ known, cancel }: Run, problem: Problem, plan: CarePlan): Promise<void> {
    const { value, feasible } = await this.#tools.evaluate(problem, plan, cancel.signal);
    known.received = undefined;
    if (!feasible) return;
    known.receivedValue = value;
    const found =
      plan.kind === 'list'
        ? { list: plan.list, isFinished: false, isCeiling: false }
        : { strategy: plan.strategy };
    learn(known, { method: 'best', status: 'feasible', ...found, value, bound: null, seconds: 0 });
  }

  async #search(run: Run): Promise<void> {
    const { known, cancel, stop } = run;
    const problem = await run.problem;
    if (known.received) await this.#checkReceived(run, problem, known.received);
    await this.#show(run);
    const { status, bound, value: before } = known.solution ?? {};
    if (cancel.signal.aborted || status === 'optimal' || status === 'infeasible') return;

    const hear = (solution: AnySolution): void => {
      const isOwnBest = known.solution?.value !== before;
      if (!cancel.signal.aborted)
        learn(known, solution, 'list' in solution && solution.isFinished && isOwnBest);
    };
    let nextShow = 0;
    const showProgress = (): void => {
      run.showTimer = undefined;
      nextShow = performance.now() + NEXT_SHOW_MS;
      // If this fails, so does the last showing below, which reports it.
      this.#show(run).catch(() => {});
    };
    const onProgress = (solution: AnySolution): void => {
      // Having found nothing yet is no answer.
      if (cancel.signal.aborted || solution.value === null) return;
      hear(solution);
      if (run.showTimer !== undefined) return;
      const wait = nextShow - performance.now();
      if (wait > 0) run.showTimer = setTimeout(showProgress, wait);
      else showProgress();
    };
    try {
      hear(
        await this.#tools.solve(problem, {
          signal: stop.signal,
          timeLimit: run.seconds,
          warmStart: known.plan ?? this.#shown?.plan ?? undefined,
          provenBound: bound ?? undefined,
          subject: known,
          isFirst: !known.plan,
          onProgress,
        }),
      );
    } finally {
      await this.#show(run);
    }
  }

  /** One at a time, so that a slow evaluation cannot land after a newer one. */
  #show(run: Run): Promise<void> {
    const { known, cancel } = run;
    const { kind, evaluate, baseline: baselineOf } = this.#tools;
    const show = async (): Promise<void> => {
      const { model } = run;
      const problem = await run.problem;
      const { solution, plan = null, receivedValue } = known;
      const shown = this.#shown;
      const isShown = model === shown?.model && solution === shown.solution;
      if (cancel.signal.aborted || !solution || isShown) return;
      const isScored = plan === null || plan === shown?.plan;
      const [baseline, evaluation] = await Promise.all([
        baselineOf(problem),
        isScored ? plan && shown?.evaluation : evaluate(problem, plan, cancel.signal),
      ]);
      if (cancel.signal.aborted) return;
      const result = { kind, model, problem, baseline, plan, solution, evaluation } as Result;
      this.#shown = result;
      this.#tools.publish({ result, stale: model !== this.#newest, receivedValue });
      this.#endGrace(run);
    };
    return (run.showing = run.showing.then(show, show));
  }
}
