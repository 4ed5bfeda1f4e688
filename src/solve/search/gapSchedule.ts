/** Each pass should cost about this many times the one before. */
const GROWTH = 6;
/** The proof itself may cost this many, since every pass before it is then wasted. */
const LAST_GROWTH = 40;
/** A pass this small is over before anyone could read its result. */
const CHEAP_NODES = 1000;
/** A pass that takes this many times the last one's time aimed too low, and starts again. */
const PATIENCE = 25;
const LEAST_PATIENCE_SECONDS = 0.4;
/** The last pass before a time limit aims to take this share of the time left. */
const LAST_SHARE = 0.6;
const LEAST_GROWTH = 1.5;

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

/** Chooses the bound that each pass sets out to certify, from how fast the work has grown. */
export class GapSchedule {
  readonly pace: Pace;

  constructor(
    pace: Pace = { patience: LEAST_PATIENCE_SECONDS, seconds: 0, rate: Infinity, hasFailed: false },
  ) {
    this.pace = { ...pace };
  }

  /** −∞ asks for the proof itself. */
  nextTarget(bound: number, value: number, secondsLeft: number): number {
    const { pace } = this;
    const gap = bound - value;
    const cheap = CHEAP_NODES / (pace.nodes ?? CHEAP_NODES);
    const affordable = Math.max(LEAST_GROWTH, (LAST_SHARE * secondsLeft) / pace.seconds || 0);
    const isLast = affordable < GROWTH * (GROWTH / 2);
    const reach = (growth: number): number => Math.log(growth) / pace.rate;
    let step = pace.step ?? gap / 8;
    if (pace.hasFailed) step /= 3;
    else if (pace.rate < Infinity)
      step = Math.min(reach(isLast ? affordable : Math.max(GROWTH, cheap)), 1.5 * step);

    // The work grows more slowly towards the end, so the proof is tried a little beyond reach.
    const isInReach =
      gap <= 3 * step && gap <= reach(Math.min(Math.max(LAST_GROWTH, cheap), 2 * affordable));
    const isProof =
      gap <= (isLast ? 1.1 : 1.25) * step || gap <= 1e-9 * Math.abs(value) || isInReach;
    pace.step = isProof ? gap : step;
    if (isProof || isLast) pace.patience *= 10;
    return isProof ? -Infinity : bound - step;
  }

  finished(nodes: number, seconds: number): void {
    const { pace } = this;
    if (pace.nodes !== undefined)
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
