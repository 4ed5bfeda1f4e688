import { Steering } from './steering.ts';

/** Each pass should cost about this many times the one before. */
const GROWTH = 6;
/** The proof itself may cost this many, since every pass before it is then wasted. */
const LAST_GROWTH = 40;
/** Given ample time, a proof that is expected within so many seconds may cost more still. */
const NEAR_PROOF = { seconds: 15, growth: 150 };
/** A pass this small is over before anyone could read its result. */
const CHEAP_NODES = 1000;
/** After a pass smaller than this, tracking the next would cost a fair part of it. */
const LEAST_STEERED_NODES = 5000;
/** A pass that takes this many times the last one's time aimed too low, and starts again. */
const PATIENCE = 25;
const LEAST_PATIENCE_SECONDS = 0.4;
/**
 * The last pass before a time limit aims to take a `share` of the time left. It comes once that is
 * less than so much `growth`, and is the `proof` if that may take no more than so many times as long.
 * A pass that can be steered is bolder, since it loses little by aiming too low. With relinks, only
 * a share of the rate of growth `lasts`.
 */
const LAST_PASS = {
  blind: { share: 0.6, growth: 18, proof: 2, lasts: 1 },
  steered: { share: 1, growth: 120, proof: 2.5, lasts: 1 },
  relinked: { share: 1, growth: 120, proof: 8, lasts: 0.6 },
};
/** A pass that is expected to take less is not worth dividing the tree for. */
const LEAST_TRACKED_SECONDS = 0.1;
/** From one pass to the next, the rate of growth keeps at least this share. */
const LEAST_SLOWING = 0.7;
/** A pass just to measure the parts grows so much, and needs time for so many times the last. */
const MEASURING = { growth: 2, time: 20 };
const LEAST_GROWTH = 1.5;
/** The gap on show stands still during a pass, so with more time than this the steps stay small. */
const LONGEST_BOLD_SECONDS = 20;

/** What the passes so far have shown. */
export interface Pace {
  /** How long the next pass may take. It grows with every pass, so the proof ends in the end. */
  patience: number;
  /** By how much the last pass set out to lower the bound. */
  step?: number;
  /** Of the last pass that finished. */
  nodes?: number;
  seconds: number;
  /** The logarithm of the growth in nodes, per unit of value. */
  rate: number;
  hasFailed: boolean;
  /** A pass has measured the work in each part of the tree. */
  isMeasured?: boolean;
}

/** Whether a pass can tell how far it has got, and whether it also relinks. */
export type PassKind = keyof typeof LAST_PASS;

export interface Aim {
  /** −∞ asks for the proof itself. */
  target: number;
  /** Given if the pass is to track its progress. */
  rate?: number;
  steering?: Steering;
}

/** What kind of pass the time allows. A growth is a multiple of the last pass's work. */
interface Outlook {
  isSteered: boolean;
  hasDeadline: boolean;
  /** There is time for the last pass, and at most one before it that measures the parts. */
  isNearEnd: boolean;
  isLast: boolean;
  /** The last pass, and one that can be steered. */
  isBold: boolean;
  rate: number;
  growth: number;
  /** The most growth that the proof itself may take. */
  proofGrowth: number;
}

function outlookOf(pace: Pace, secondsLeft: number, kind: PassKind): Outlook {
  const isSteered =
    kind !== 'blind' && pace.rate < Infinity && (pace.nodes ?? 0) > LEAST_STEERED_NODES;
  const last = LAST_PASS[isSteered ? kind : 'blind'];
  // With no time even to repeat the last pass, it makes a start for a later run to go on with.
  const seconds = isSteered && secondsLeft < pace.seconds ? Infinity : secondsLeft;
  const affordable = Math.max(LEAST_GROWTH, (last.share * seconds) / pace.seconds || 0);
  const isNearEnd = affordable < (seconds < LONGEST_BOLD_SECONDS ? last : LAST_PASS.blind).growth;
  // A bold pass needs to know how large each part is.
  const measures = isNearEnd && isSteered && !pace.isMeasured && affordable > MEASURING.time;
  const isLast = isNearEnd && !measures;
  const isBold = isLast && isSteered;

  const cheap = CHEAP_NODES / (pace.nodes ?? CHEAP_NODES);
  const isAmple = isSteered && secondsLeft >= LONGEST_BOLD_SECONDS;
  const near = isAmple ? Math.min(NEAR_PROOF.growth, NEAR_PROOF.seconds / pace.seconds) : 0;
  const worthProving = isBold ? Infinity : Math.max(LAST_GROWTH, cheap, near);
  return {
    isSteered,
    hasDeadline: seconds < Infinity,
    isNearEnd,
    isLast,
    isBold,
    rate: pace.rate * (isBold ? last.lasts : 1),
    growth: isLast ? affordable : measures ? MEASURING.growth : Math.max(GROWTH, cheap),
    proofGrowth: Math.min(worthProving, last.proof * affordable),
  };
}

/** By how much to lower the bound. */
function stepOf(pace: Pace, { growth, rate, isBold }: Outlook, gap: number): number {
  const before = pace.step ?? gap / 8;
  if (pace.hasFailed) return before / 3;
  if (pace.rate < Infinity) return Math.min(Math.log(growth) / rate, (isBold ? 3 : 1.5) * before);
  return before;
}

/** The work grows more slowly towards the end, so the proof is tried a little beyond the step. */
function isProofInReach(outlook: Outlook, gap: number, step: number): boolean {
  const { isLast, isBold, proofGrowth, rate } = outlook;
  if (gap <= (isLast ? 1.1 : 1.25) * step) return true;
  return (isBold || gap <= 3 * step) && gap <= Math.log(proofGrowth) / rate;
}

/** Chooses the bound that each pass sets out to certify, from how fast the work has grown. */
export class GapSchedule {
  readonly pace: Pace;

  constructor(
    pace: Pace = { patience: LEAST_PATIENCE_SECONDS, seconds: 0, rate: Infinity, hasFailed: false },
  ) {
    this.pace = { ...pace };
  }

  next(bound: number, value: number, secondsLeft: number, kind: PassKind): Aim {
    const { pace } = this;
    const gap = bound - value;
    const outlook = outlookOf(pace, secondsLeft, kind);
    const { isSteered, isNearEnd, isLast, rate } = outlook;
    const step = stepOf(pace, outlook, gap);
    const isProof = gap <= 1e-9 * Math.abs(value) || isProofInReach(outlook, gap, step);
    pace.step = isProof ? gap : step;
    if (isProof || isLast) pace.patience *= 10;
    const forecast = pace.seconds * Math.exp(rate * pace.step);
    const course = { bound, step: pace.step, isProof, rate, forecast, secondsLeft };
    const isLong = forecast > Math.min(LEAST_TRACKED_SECONDS, secondsLeft / 10);
    const isTracked = isSteered && (isLong || isNearEnd || pace.isMeasured === true);
    pace.isMeasured = isTracked;
    const steers = isTracked && outlook.hasDeadline && (isLast || isProof);
    return {
      target: isProof ? -Infinity : bound - step,
      rate: isTracked ? pace.rate : undefined,
      steering: steers ? new Steering(course) : undefined,
    };
  }

  /** A pass whose target rose on the way says little about the growth. */
  finished(nodes: number, seconds: number, hasRisen: boolean): void {
    const { pace } = this;
    if (pace.nodes !== undefined && !hasRisen) {
      const rate = Math.log(Math.max(1.1, nodes / pace.nodes)) / (pace.step ?? 0);
      // The first relinks save so much that they hide the growth.
      pace.rate = pace.rate < Infinity ? Math.max(rate, LEAST_SLOWING * pace.rate) : rate;
    }
    pace.nodes = Math.max(1, nodes);
    pace.seconds = seconds;
    pace.patience = Math.max(LEAST_PATIENCE_SECONDS, PATIENCE * seconds);
    pace.hasFailed = false;
  }

  /** Returns by how much the current target rises. */
  halveStep(): number {
    return (this.pace.step = (this.pace.step ?? 0) / 2);
  }

  gaveUp(): void {
    this.pace.rate = Infinity;
    this.pace.patience *= 1.5;
    this.pace.hasFailed = true;
  }
}
