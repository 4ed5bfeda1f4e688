import { messageOf } from '../../model/inputError.ts';
import type { ByteCache } from '../../workers/byteCache.ts';

export type WorkStatus = 'idle' | 'running' | 'done' | 'stopped' | 'failed';

export interface WorkTools<Result> {
  /** Aborted by Stop, by another input and by unmounting. */
  signal: AbortSignal;
  /** Shows a partial result, which Stop keeps, and progress from 0 to 1. */
  report: (partial: NoInfer<Result> | undefined, progress?: number) => void;
}

export interface Answer<Input, Result> {
  key: string;
  input: Input;
  result: Result;
}

export interface Question<Input, Result> {
  key: string;
  input: Input | undefined;
  work: (input: Input, tools: WorkTools<Result>) => Result | Promise<Result>;
  /** False waits for `start()`, again for each new input. */
  auto: boolean;
  /** False holds it back, as while other work has the workers. */
  enabled: boolean;
  /** Milliseconds that an input must last before it starts, so that a drag is not slowed. */
  delay: number;
  /** Short work runs to its end and shows, and only the inputs that came meanwhile are skipped. */
  finish: boolean;
  /** Whether two inputs give the same result. */
  same: (a: Input, b: Input) => boolean;
}

export interface WorkView<Input, Result> {
  /** Partial while running or stopped. For an earlier input or key while `stale`. */
  result: Result | undefined;
  /** The input that `result` belongs to. */
  input: Input | undefined;
  stale: boolean;
  /** `result`, unless it is stale. */
  current: Result | undefined;
  status: WorkStatus;
  progress: number | undefined;
  /** Why it failed, in words, and as it was thrown. */
  error: string | undefined;
  thrown: unknown;
}

type Asked<Input> = { key: string; input: Input | undefined };

interface Attempt<Input> extends Asked<Input> {
  status: WorkStatus;
  progress?: number;
  thrown?: unknown;
}

export interface RunnerState<Input, Result> {
  attempt?: Attempt<Input>;
  latest?: Answer<Input, Result>;
}

const REPORT_MS = 150;

/** Keeps one piece of work going for the newest question, and never shows an older one's as its. */
export class Runner<Input, Result> {
  readonly #finished: ByteCache<Answer<unknown, unknown>>;
  readonly #listeners = new Set<() => void>();
  #state: RunnerState<Input, Result> = {};
  #question: Question<Input, Result> | undefined;
  #running: (Asked<Input> & { controller: AbortController; hasBegun: boolean }) | undefined;

  constructor(finished: ByteCache<Answer<unknown, unknown>>) {
    this.#finished = finished;
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  readonly getState = (): RunnerState<Input, Result> => this.#state;

  /** What to show for a question, also one that has not been asked yet. */
  view(question: Question<Input, Result>, state = this.#state): WorkView<Input, Result> {
    const kept = this.#kept(question);
    const own = isAsked(question, state.attempt) ? state.attempt : undefined;
    const shown = kept ?? state.latest;
    const stale = shown !== undefined && !isAsked(question, shown);
    const waiting = question.auto && question.input !== undefined ? 'running' : 'idle';
    const status = kept ? 'done' : (own?.status ?? waiting);
    return {
      result: shown?.result,
      input: shown?.input,
      stale,
      current: stale ? undefined : shown?.result,
      status,
      progress: own?.progress,
      error: status === 'failed' ? messageOf(own?.thrown) : undefined,
      thrown: own?.thrown,
    };
  }

  /** Asking the same again changes nothing. Undefined ends all work. */
  ask(question: Question<Input, Result> | undefined): void {
    this.#question = question;
    if (!question) return this.#abort();
    const { attempt, latest } = this.#state;
    const kept = this.#kept(question);
    // Neither changes the view. The kept answer is held, so that the cache may drop it.
    if (kept) this.#state = this.#holding(kept, latest);
    else if (attempt && !isAsked(question, attempt)) this.#state = { latest };
    const isWanted = question.enabled && this.view(question).status === 'running';
    const running = this.#running;
    if (running && isWanted && isAsked(question, running)) return;
    if (running?.hasBegun && isWanted && question.finish) return;
    this.#abort();
    if (isWanted && question.input !== undefined) void this.#run(question, question.input);
  }

  readonly start = (): void => {
    const question = this.#question;
    if (!question) return;
    this.#abort();
    this.#finished.remove((answer) => isAsked(question, answer as Asked<Input>));
    this.#show({ attempt: { key: question.key, input: question.input, status: 'running' } });
    this.ask(question);
  };

  readonly stop = (): void => {
    const question = this.#question;
    if (!question) return;
    this.#abort();
    const { progress } = this.view(question);
    const { key, input } = question;
    this.#show({ attempt: { key, input, status: 'stopped', progress } });
  };

  #holding(kept: Answer<Input, Result>, latest: unknown): RunnerState<Input, Result> {
    if (kept === latest && this.#state.attempt?.status === 'done') return this.#state;
    return { latest: kept, attempt: { key: kept.key, input: kept.input, status: 'done' } };
  }

  #kept(question: Question<Input, Result>): Answer<Input, Result> | undefined {
    const kept = this.#finished.find((answer) => isAsked(question, answer as Asked<Input>));
    return kept as Answer<Input, Result> | undefined;
  }

  #show(change: RunnerState<Input, Result>): void {
    this.#state = { ...this.#state, ...change };
    for (const listener of this.#listeners) listener();
  }

  #abort(): void {
    this.#running?.controller.abort();
    this.#running = undefined;
  }

  async #run({ key, work, auto, delay }: Question<Input, Result>, input: Input): Promise<void> {
    const controller = new AbortController();
    const { signal } = controller;
    const running = { key, input, controller, hasBegun: false };
    this.#running = running;
    let flush: ReturnType<typeof setTimeout> | undefined;
    let heard: { latest?: Answer<Input, Result>; progress?: number } = {};
    const show = (status: WorkStatus, thrown?: unknown): void => {
      clearTimeout(flush);
      flush = undefined;
      if (signal.aborted) return;
      const { latest = this.#state.latest, progress } = heard;
      this.#show({ latest, attempt: { key, input, status, progress, thrown } });
    };
    const report = (result: Result | undefined, progress = heard.progress): void => {
      if (this.#running !== running) return;
      heard = { latest: result === undefined ? heard.latest : { key, input, result }, progress };
      flush ??= setTimeout(() => show('running'), REPORT_MS);
    };
    await new Promise((begin) => (auto && delay > 0 ? setTimeout(begin, delay) : begin(0)));
    if (signal.aborted) return;
    running.hasBegun = true;
    try {
      const latest = { key, input, result: await work(input, { signal, report }) };
      if (!signal.aborted) this.#finished.add(latest);
      heard = { latest, progress: 1 };
      show('done');
    } catch (thrown) {
      show('failed', thrown);
    }
    if (this.#running !== running) return;
    this.#running = undefined;
    this.ask(this.#question);
  }
}

function isAsked<Input>(
  { key, input, same }: Asked<Input> & Pick<Question<Input, unknown>, 'same'>,
  other: Asked<Input> | undefined,
): boolean {
  if (other?.key !== key) return false;
  if (input === undefined || other.input === undefined) return input === other.input;
  return same(other.input, input);
}
