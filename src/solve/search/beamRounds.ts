import { listsPolicies } from '../policyBits.ts';
import { cellCount, LARGE_CELLS } from '../size.ts';
import { runErrands, type Crew } from './crew.ts';
import type { Lag } from './detours.ts';
import type { Errand, Outlook } from './searcher.ts';

const MOST_ROUNDS = 8;
const NEAR_PROOF_RESTS = 5;
/** Over more contested periods, most of a plan lies beyond what a spread or a detour reaches. */
const MOST_SPREAD_PERIODS = 64;
const MOST_BEAM_BYTES = 48e6;
/** A round that gains less than this share of the gap is not repeated at the same width. */
const WORTHWHILE_GAIN = 2e-4;

interface Stage {
  width: number;
  /** The multiplications that it may spend on one beam. */
  work: number;
  /** These run side by side. A number is the reach of a spread beam, and a lag is that of detours. */
  ways: (Outlook | Lag | number)[];
  /** The proof has this many of the stage's durations before the next. */
  rest: number;
  /** It belongs in the first second, so only a short proof may come before it. */
  isUrgent?: true;
}

const AROUND_INCUMBENT: Stage['ways'] = ['incumbent', 'priced-incumbent'];
const FARTHER: Stage['ways'] = ['even', 'bound'];
const DETOURS: Stage['ways'] = ['even', 'early'];
const SPREAD: Stage['ways'] = [0.3, 1.2];

const FIRST_STAGES: Stage[] = [
  { width: 8, work: 4e7, ways: AROUND_INCUMBENT, rest: 0 },
  { width: 32, work: 1.5e8, ways: AROUND_INCUMBENT, rest: 0 },
  { width: 128, work: 6e8, ways: AROUND_INCUMBENT, rest: 0.3 },
];

/** These go by the linked bound. Boxes of head counts say little where there are many states. */
const WITH_FEW_POLICIES: Stage[] = [
  { width: 448, work: 1e8, ways: SPREAD, rest: 0.1, isUrgent: true },
  { width: 1280, work: 1.2e9, ways: DETOURS, rest: 24, isUrgent: true },
  { width: 1536, work: 5e9, ways: SPREAD, rest: 12 },
];
const OTHERWISE: Stage[] = [
  { width: 512, work: 1.2e9, ways: AROUND_INCUMBENT, rest: 0.3 },
  { width: 512, work: 1.2e9, ways: FARTHER, rest: 4 },
];
const LAST_STAGES: Stage[] = [
  { width: 2048, work: 5e9, ways: FARTHER, rest: 12 },
  { width: 2048, work: 5e9, ways: AROUND_INCUMBENT, rest: 12 },
  { width: 8192, work: 2e10, ways: FARTHER, rest: 12 },
  { width: 8192, work: 4e10, ways: AROUND_INCUMBENT, rest: 0 },
];

/** Ever wider searches for a better plan, each repeated from the new incumbent for as long as that pays. */
export class BeamRounds {
  /** Spent in finished stages. */
  seconds = 0;
  stagesDone: number;
  /** A better bound is on its way, which the stages that search by the bound wait for. */
  awaitsBound = false;
  /** The proof is near its end, and finds any better plan itself. */
  isProofNear = false;
  readonly #crew: Crew;
  readonly #stages: Stage[];
  readonly #takesDetours: boolean;
  #isRunning = false;
  #endedAt = 0;
  #rest = 0;

  /** `workPerWidth` is the multiplications in a beam of width 1, and the capacity counts in `contested` periods. */
  constructor(crew: Crew, workPerWidth: number, contested: number, stagesDone = 0) {
    const { scenarioCount, stateCount, decisionCount } = crew.problem;
    const byMemory =
      MOST_BEAM_BYTES / (16 * scenarioCount * stateCount + (8 + stateCount) * decisionCount);
    this.#crew = crew;
    this.stagesDone = stagesDone;
    this.#takesDetours = cellCount(crew.problem) <= LARGE_CELLS;
    const middle =
      contested <= MOST_SPREAD_PERIODS && listsPolicies(crew.problem)
        ? WITH_FEW_POLICIES
        : OTHERWISE;
    this.#stages = [...FIRST_STAGES, ...middle, ...LAST_STAGES]
      .map((stage) => ({
        ...stage,
        width: Math.ceil(Math.min(stage.width, byMemory, stage.work / workPerWidth)),
      }))
      .filter(
        (stage, at, all) =>
          at === all.findIndex(({ width, ways }) => width === stage.width && ways === stage.ways),
      );
  }

  get isRunning(): boolean {
    return this.#isRunning;
  }

  /** The next stage is one of those that come before any that searches by the bound. */
  get isEarly(): boolean {
    return this.stagesDone < this.#stages.findIndex(({ ways }) => ways !== AROUND_INCUMBENT);
  }

  /** Whether the proof has run long enough to spare the time for the next stage. */
  get isDue(): boolean {
    const stage = this.#stages.at(this.stagesDone);
    if (!stage || this.#isRunning || (this.awaitsBound && stage.ways !== AROUND_INCUMBENT))
      return false;
    const rest = this.isProofNear ? NEAR_PROOF_RESTS * this.#rest : this.#rest;
    return this.#crew.clock.seconds() >= this.#endedAt + rest;
  }

  /** For a proof that is going to take a while. */
  async finishUrgent(): Promise<void> {
    const isUrgent = (): boolean => !!this.#stages.at(this.stagesDone)?.isUrgent;
    while (isUrgent() && !this.awaitsBound && !this.#crew.clock.isUp()) await this.widen();
  }

  /** The proof has so long before the next stage. */
  restFor(seconds: number): void {
    this.#endedAt = this.#crew.clock.seconds();
    this.#rest = seconds;
  }

  /** One narrow beam, for a plan to show at once. */
  firstPlan(): Promise<void> {
    return this.#round(this.#stages[0].width, ['bound']);
  }

  async widen(): Promise<void> {
    const { standing, clock } = this.#crew;
    const stage = this.#stages.at(this.stagesDone);
    if (!stage) return;
    const start = clock.seconds();
    this.#isRunning = true;
    if (!standing.plan) await this.#round(stage.width, ['bound']);
    for (let round = 0; round < MOST_ROUNDS && standing.plan && standing.hasRoom; round++) {
      const before = standing.plan.value;
      await this.#round(stage.width, stage.ways);
      standing.announce();
      const hasPaid =
        standing.plan.value - before > WORTHWHILE_GAIN * (this.#crew.rootBound - before);
      // A spread beam takes no notice of the incumbent, so it would only repeat itself.
      if (!hasPaid || stage.ways === SPREAD) break;
    }
    if (!clock.isUp()) this.stagesDone++;
    const duration = clock.seconds() - start;
    this.seconds += duration;
    this.restFor(stage.rest * duration);
    this.#isRunning = false;
  }

  async #round(width: number, ways: Stage['ways']): Promise<void> {
    const incumbent = this.#crew.standing.plan;
    const errands = ways.flatMap((way): Errand[] => {
      if (typeof way === 'number')
        return incumbent
          ? [{ kind: 'spread', width, reach: way, followed: incumbent.strategy }]
          : [];
      if (way !== 'even' && way !== 'early')
        return [{ kind: 'beam', outlook: way, width, incumbent: incumbent?.strategy }];
      return incumbent && this.#takesDetours
        ? [{ kind: 'detours', lag: way, width, incumbent }]
        : [];
    });
    await runErrands(this.#crew, errands);
  }
}
