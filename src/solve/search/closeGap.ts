import type { LaneOptions } from '../lane.ts';
import { link, linkWork } from '../linked/link.ts';
import type { LinkedBound } from '../linked/linkedBound.ts';
import { periodName } from '../noFit.ts';
import { listsPolicies } from '../policyBits.ts';
import { isBetter } from '../tolerance.ts';
import type { Plan } from '../types.ts';
import type { BeamRounds } from './beamRounds.ts';
import type { Checkpoint } from './checkpoint.ts';
import { runOnEach, type Crew } from './crew.ts';
import { searchEndings } from './endings.ts';
import { GapSchedule } from './gapSchedule.ts';
import { divide, wholeTree, type Part } from './parts.ts';
import { copyOf, newPass, runPass, type Pass } from './proofPass.ts';
import type { Steering } from './steering.ts';

/** The priced proof gets this long for each multiplication that the linked bound would take. */
const PRICED_SECONDS_PER_WORK = 3e-11;
const LEAST_PRICED_SECONDS = 0.02;
/** A proof of so few nodes is never worth loading the linker for, unless they take this long. */
const SMALL_PROOF = { scenarios: 150, nodes: 8000, seconds: 0.4 };
/** A link that takes more than this would keep a better plan waiting, so the early beams go first. */
const SLOW_LINK_WORK = 1e9;
/** But only this long, since on a long horizon they would leave the link no time. */
const EARLY_SECONDS = 1;
/** The linked bound may close the gap at once, so the beams wait for this share of the time that it took. */
const HEAD_START = 0.15;
/** After a longer pass, a better plan comes before the next. */
const SHORT_PASS_NODES = 2000;
/** Once it is on its last pass, it gets this many times as long. */
const LAST_PASS_GRACE = 5;
/** The proof is near when this share of the priced gap is left. */
const NEAR_SHARE = 0.12;
/** A pass that cannot tell its progress is late when only this share of its time is left, unless that is too short to use. */
const LATE_SHARE = 0.25;
const LEAST_LATE_SECONDS = 0.05;

/** What it has searched holds for any higher target, so it settles for less rather than nothing. */
function raise(pass: Pass, target: number): void {
  pass.target = target;
  pass.hasRisen = true;
}

/** With no plan there is nothing to prune by, so this searches for any plan at all. */
export async function searchForAnyPlan(crew: Crew, beams: BeamRounds): Promise<void> {
  const { standing, clock } = crew;
  const pass = newPass(-Infinity);
  await runPass(crew, pass, beams, () => clock.isUp() || !!standing.plan);
  if (pass.regions.length > 0 || standing.plan) return;
  standing.noFit =
    'Whatever is done earlier, the care that the rules force overruns the capacity ' +
    `in some scenario by ${periodName(crew.problem, pass.deepest)}.`;
}

/**
 * Passes with ever lower targets. Each one that finishes certifies its target as a bound. If they do
 * not close the gap quickly, the linked bound takes the priced one's place.
 */
export class GapCloser {
  readonly #crew: Crew;
  readonly #beams: BeamRounds;
  #linked: Checkpoint['linked'];
  #relinks = false;
  #finishedNodes = 0;
  /** The incumbent whose endings were searched last. */
  #ended: Plan | undefined;
  #schedule: GapSchedule;
  #parts: Part[];
  #pass: Pass | undefined;
  /** Keeps that pass on course for the time limit. */
  #steering: Steering | undefined;
  /** Not the standing bound, since the cheap passes down to that are what teaches the schedule. */
  #certified: number;

  constructor(crew: Crew, beams: BeamRounds, from?: Checkpoint) {
    this.#crew = crew;
    this.#beams = beams;
    this.#linked = from?.linked;
    this.#schedule = new GapSchedule(from?.pace);
    this.#parts = from?.parts ?? wholeTree();
    this.#pass = from?.pass && copyOf(from.pass);
    this.#ended = from?.plan;
    this.#certified = from?.target ?? crew.rootBound;
  }

  get checkpoint(): Checkpoint {
    return {
      plan: this.#plan,
      bound: this.#crew.standing.bound,
      target: this.#certified,
      linked: this.#linked,
      beamStages: this.#beams.stagesDone,
      pace: this.#schedule.pace,
      parts: this.#parts,
      pass: this.#pass,
    };
  }

  async run(options: LaneOptions): Promise<void> {
    const { problem, searchers, clock } = this.#crew;
    const work = linkWork(problem, await searchers[0]('contestedPeriods'));
    const pricedSeconds = Math.max(LEAST_PRICED_SECONDS, PRICED_SECONDS_PER_WORK * work);
    const start = this.#proofSeconds;
    const isNarrow = listsPolicies(problem) && problem.scenarioCount <= SMALL_PROOF.scenarios;
    const isLinkDue = (): boolean => {
      const grace = this.#pass?.target === -Infinity ? LAST_PASS_GRACE : 1;
      const isEarly = this.#beams.isEarly && clock.seconds() < EARLY_SECONDS;
      const isHeldUp = this.#beams.isRunning || (isEarly && work > SLOW_LINK_WORK);
      const isPending = this.#linked === undefined && !isHeldUp;
      const seconds = this.#proofSeconds - start;
      const nodes = this.#finishedNodes + (this.#pass?.work ?? 0);
      const mayBeSmall = isNarrow && nodes < SMALL_PROOF.nodes && seconds < SMALL_PROOF.seconds;
      return isPending && !mayBeSmall && seconds > grace * pricedSeconds;
    };
    if (this.#linked) await this.#adopt(this.#linked);
    for (let isDone = false; !isDone && !clock.isUp();) {
      this.#beams.awaitsBound = this.#linked === undefined && work < Infinity;
      if (isLinkDue()) await this.#link(options);
      else isDone = await this.#search(isLinkDue);
    }
  }

  get #plan(): Plan {
    return this.#crew.standing.plan as Plan;
  }

  get #proofSeconds(): number {
    return this.#crew.clock.seconds() - this.#beams.seconds;
  }

  async #link(options: LaneOptions): Promise<void> {
    const { problem, standing, clock } = this.#crew;
    const start = clock.seconds();
    const linked = await link(problem, this.#plan.strategy, { ...options, isOver: clock.isUp });
    const bound = linked && (await this.#adopt(linked));
    if (clock.isUp()) return;
    this.#linked = bound === undefined ? null : linked;
    if (bound === undefined) return;
    standing.announce();
    this.#beams.restFor(HEAD_START * (clock.seconds() - start));
    this.#certified = bound;
    this.#schedule = new GapSchedule();
    this.#parts = wholeTree();
    this.#pass = undefined;
  }

  /** Returns its bound, unless that is no help. */
  async #adopt(linked: LinkedBound): Promise<number | undefined> {
    const found = await runOnEach(this.#crew, { kind: 'adopt', valuation: linked.valuation });
    if (found?.bound === undefined) return undefined;
    const { searchers } = this.#crew;
    [this.#relinks] = await Promise.all(
      searchers.map((searcher) => searcher('relinkFrom', linked)),
    );
    return found.bound;
  }

  /** Once for each incumbent. Without relinks, even a late ending takes too long. */
  async #searchEndings(): Promise<void> {
    if (!this.#linked || !this.#relinks || this.#ended?.value === this.#plan.value) return;
    await searchEndings(this.#crew, this.#linked.slack);
    this.#ended = this.#plan;
  }

  async #nextPass(): Promise<Pass> {
    const { problem, clock } = this.#crew;
    if ((this.#schedule.pace.nodes ?? 0) > SHORT_PASS_NODES) {
      await this.#searchEndings();
      await this.#beams.finishUrgent();
      await this.#searchEndings();
    }
    const kind = this.#relinks ? 'relinked' : listsPolicies(problem) ? 'steered' : 'blind';
    const aim = this.#schedule.next(this.#certified, this.#plan.value, clock.secondsLeft(), kind);
    this.#steering = aim.steering;
    const { target, rate } = aim;
    if (rate !== undefined) this.#parts = await divide(this.#crew, this.#parts, rate);
    return { ...newPass(target, this.#parts, this.#plan.value), rate };
  }

  /** Starts a pass or goes on with one. Returns whether it was the last. */
  async #search(shouldPause: () => boolean): Promise<boolean> {
    const { standing, clock, rootBound } = this.#crew;
    const pass = (this.#pass ??= await this.#nextPass());
    const [beams, schedule, { value }] = [this.#beams, this.#schedule, this.#plan];
    const start = this.#proofSeconds - pass.seconds;
    const isTooLong = (): boolean =>
      !beams.isRunning && !pass.hasRisen && this.#proofSeconds > start + schedule.pace.patience;
    beams.isProofNear = pass.target - value < NEAR_SHARE * (rootBound - value);
    const lateAt = LATE_SHARE * clock.secondsLeft();
    const isLate = (): boolean =>
      pass.rate === undefined &&
      pass.target > value &&
      clock.secondsLeft() < lateAt &&
      lateAt > LEAST_LATE_SECONDS;
    await runPass(this.#crew, pass, beams, () => {
      // Stop leaves the pass as it is, for a later run to go on with.
      if (clock.isUp()) return true;
      const steering = beams.isRunning ? undefined : this.#steering;
      const risen = steering?.risenTarget(
        pass.done,
        this.#proofSeconds - start,
        clock.secondsLeft(),
      );
      if (risen !== undefined) raise(pass, risen);
      return isTooLong() || isLate() || shouldPause();
    });
    pass.seconds = this.#proofSeconds - start;
    if (pass.regions.length > 0 && !isTooLong()) {
      if (isLate() && !clock.isUp()) raise(pass, pass.target + schedule.halveStep());
      return false;
    }

    this.#parts = pass.parts;
    this.#finishedNodes += pass.work;
    this.#pass = undefined;
    if (pass.regions.length > 0) schedule.gaveUp();
    else if (pass.target <= this.#plan.value) {
      standing.isProven = !isBetter(pass.doubt, this.#plan.value);
      if (!standing.isProven) standing.tighten(pass.doubt);
      return true;
    } else {
      this.#certified = pass.target;
      standing.tighten(Math.max(pass.target, pass.doubt));
      standing.announce();
      schedule.finished(pass.work, pass.seconds, pass.hasRisen);
    }
    return false;
  }
}
