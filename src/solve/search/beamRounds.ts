import { runErrands, type Crew } from './crew.ts';
import type { Outlook } from './searcher.ts';

const MOST_ROUNDS = 8;
const MOST_BEAM_BYTES = 48e6;
/** A round that gains less than this share is not repeated at the same width. */
const WORTHWHILE_GAIN = 1e-5;
/** From one stage's start to the next, in its own durations. The proof has the time between. */
const REST = 6;

/** Each stage's width, and the multiplications that it may spend on one beam. */
const STAGES = [
  { width: 8, work: 4e7 },
  { width: 32, work: 1.5e8 },
  { width: 128, work: 6e8 },
  { width: 512, work: 2.4e9 },
  { width: 2048, work: 1e10 },
  { width: 8192, work: 4e10 },
];

/** Ever wider beams, each repeated with the new incumbent as its guide for as long as that pays. */
export class BeamRounds {
  /** Spent in finished stages. */
  seconds = 0;
  stagesDone: number;
  readonly #crew: Crew;
  readonly #widths: number[];
  #dueAt = 0;

  /** `workPerWidth` is the multiplications in a beam of width 1. */
  constructor(crew: Crew, workPerWidth: number, stagesDone = 0) {
    const { scenarioCount, stateCount, decisionCount } = crew.problem;
    const byMemory = MOST_BEAM_BYTES / (16 * scenarioCount * stateCount + 12 * decisionCount);
    const widths = STAGES.map(({ width, work }) =>
      Math.ceil(Math.min(width, byMemory, work / workPerWidth)),
    );
    this.#crew = crew;
    this.stagesDone = stagesDone;
    this.#widths = [...new Set(widths)];
  }

  get isRunning(): boolean {
    return this.#dueAt === Infinity;
  }

  /** Whether the proof has run long enough to spare the time for a wider beam. */
  get isDue(): boolean {
    return this.stagesDone < this.#widths.length && this.#crew.clock.seconds() >= this.#dueAt;
  }

  /** One narrow beam, for a plan to show at once. */
  firstPlan(): Promise<void> {
    return this.#round(this.#widths[0], ['bound']);
  }

  /** A new bound may know a better way. */
  async followBound(): Promise<void> {
    await this.#round(this.#widths[Math.min(2, this.#widths.length - 1)], ['bound']);
    this.#crew.standing.announce();
  }

  async widen(): Promise<void> {
    const { standing, clock } = this.#crew;
    const width = this.#widths.at(this.stagesDone);
    if (width === undefined) return;
    const start = clock.seconds();
    this.#dueAt = Infinity;
    if (!standing.plan) await this.#round(width, ['bound']);
    for (let round = 0; round < MOST_ROUNDS && standing.plan && standing.hasRoom; round++) {
      const before = standing.plan.value;
      await this.#round(width, ['incumbent', 'priced-incumbent']);
      standing.announce();
      if (standing.plan.value - before <= WORTHWHILE_GAIN * Math.abs(before)) break;
    }
    if (!clock.isUp()) this.stagesDone++;
    const duration = clock.seconds() - start;
    this.seconds += duration;
    this.#dueAt = start + REST * duration;
  }

  async #round(width: number, outlooks: Outlook[]): Promise<void> {
    const incumbent = this.#crew.standing.plan?.strategy;
    await runErrands(
      this.#crew,
      outlooks.map((outlook) => ({ kind: 'beam', outlook, width, incumbent })),
    );
  }
}
