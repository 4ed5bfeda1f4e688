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
 * A pass that can be steered is bolder, since it loses little by aiming too low. Its rest is the
 * lighter regions, which `shrink` faster than the whole as the target rises. Relinking slows both
 * the growth and that shrinking, and its progress earns less `trust`.
 */
const LAST_PASS = {
  blind: { share: 0.6, growth: 18, proof: 2, shrink: 1, trust: 0 },
  steered: { share: 0.95, growth: 70, proof: 1.8, shrink: 1.5, trust: 0.92 },
  relinked: { share: 1.4, growth: 70, proof: 3, shrink: 1, trust: 0.86 },
};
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
    const isSteered =
      kind !== 'blind' && pace.rate < Infinity && (pace.nodes ?? 0) > LEAST_STEERED_NODES;
    const last = LAST_PASS[isSteered ? kind : 'blind'];
    const cheap = CHEAP_NODES / (pace.nodes ?? CHEAP_NODES);
    // With no time even to repeat the last pass, it makes a start for a later run to go on with.
    const seconds = isSteered && secondsLeft < pace.seconds ? Infinity : secondsLeft;
    const affordable = Math.max(LEAST_GROWTH, (last.share * seconds) / pace.seconds || 0);
    const isLast = affordable < (seconds < LONGEST_BOLD_SECONDS ? last : LAST_PASS.blind).growth;
    const isBold = isLast && isSteered;
    const reach = (growth: number): number => Math.log(growth) / pace.rate;
    let step = pace.step ?? gap / 8;
    if (pace.hasFailed) step /= 3;
    else if (pace.rate < Infinity)
      step = Math.min(
        reach(isLast ? affordable : Math.max(GROWTH, cheap)),
        (isBold ? 3 : 1.5) * step,
      );

    // The work grows more slowly towards the end, so the proof is tried a little beyond reach.
    const isAmple = isSteered && secondsLeft >= LONGEST_BOLD_SECONDS;
    const near = isAmple ? Math.min(NEAR_PROOF.growth, NEAR_PROOF.seconds / pace.seconds) : 0;
    const proofGrowth = Math.min(
      isBold ? Infinity : Math.max(LAST_GROWTH, cheap, near),
      last.proof * affordable,
    );
    const isInReach = gap <= 3 * step && gap <= reach(proofGrowth);
    const isProof =
      gap <= (isLast ? 1.1 : 1.25) * step || gap <= 1e-9 * Math.abs(value) || isInReach;
    pace.step = isProof ? gap : step;
    if (isProof || isLast) pace.patience *= 10;
    const { rate } = pace;
    const forecast = pace.seconds * Math.exp(rate * pace.step);
    const { shrink, trust } = last;
    const course = { bound, step: pace.step, trust, rate: shrink * rate, forecast, secondsLeft };
    const steers = isSteered && seconds < Infinity && (isLast || isProof);
    return {
      target: isProof ? -Infinity : bound - step,
      rate: isSteered ? rate : undefined,
      steering: steers ? new Steering(course) : undefined,
    };
  }

  /** A pass whose target rose on the way says little about the growth. */
  finished(nodes: number, seconds: number, hasRisen: boolean): void {
    const { pace } = this;
    if (pace.nodes !== undefined && !hasRisen)
      pace.rate = Math.log(Math.max(1.1, nodes / pace.nodes)) / (pace.step ?? 0);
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
