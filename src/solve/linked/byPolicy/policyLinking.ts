import type { Address } from '../../kernel/functions.ts';
import { canTailor } from '../../kernel/tailored/tailor.ts';
import type { Extent } from '../../search/extent.ts';
import {
  LARGEST_SINGLE,
  peopleSuitSingle,
  SINGLE_ROUNDING,
} from '../../search/single/singlePrecision.ts';
import type { Valuation } from '../../search/valuation.ts';
import type { Linking, LinkStep } from '../linking.ts';
import { choiceCount, type Shape, type Span } from '../shape.ts';
import { Narrowing, type Budget } from './narrowing.ts';
import { Stages, stepError, type Demand } from './stages.ts';

/** A policy with less of a share moves nobody, or is not scored until the next full scoring. */
const LEAST_SHARE = { served: 0.01, scored: 3e-3 };
/** Adam's, and how far its step leans from the mean slope towards the latest. */
const [MEAN_MEMORY, SQUARE_MEMORY, HASTE] = [0.8, 0.95, 0.3];
/**
 * The shares count on head counts that no plan has. This much of their effect is left out of the
 * next period's people, so that the worths suit the nodes that the search will meet there.
 */
const REALISM = 0.7;
/** Of the people: an imbalance far below this share is rounding. */
const NOISE = 1e-5;
/** Covers the people and the gains that underflow. */
const UNDERFLOW = 1e-15;
const PERIODS_PER_PAUSE = 32;

/** Twice the most that the worths' rounding in single precision takes from a gain in this period. */
function worthError(valuation: Valuation, period: number, extent: Extent): number {
  const { kernel, chain, problem } = valuation.space;
  let size = 0;
  for (const worth of [valuation.at(period), valuation.at(period + 1)])
    for (const sign of [1, -1])
      size += kernel.run.sumOfLargest(worth, sign, chain.peopleBytes, chain.rowBytes);
  return 2 * stepError(problem, extent) * size * extent.mostPeople[period] + UNDERFLOW;
}

/** About what single precision adds to a period's allowance, or ∞ if it cannot hold the numbers. */
export function singleError(valuation: Valuation, period: number, extent: Extent): number {
  const { kernel, chain, problem, spareTable } = valuation.space;
  if (!canTailor(chain) || !peopleSuitSingle(problem, [extent.mostPeople[period]], 0))
    return Infinity;
  valuation.fillGains(period, spareTable);
  const gains = [1, -1].map((sign) =>
    kernel.run.sumOfLargest(spareTable, sign, chain.tableBytes, chain.rowBytes),
  );
  const error = worthError(valuation, period, extent);
  return Math.max(...gains, error / stepError(problem, extent)) < LARGEST_SINGLE ? error : Infinity;
}

/** The linked bound in which all scenarios take one whole policy, worked out in single precision. */
export class PolicyLinking implements Linking {
  readonly #valuation: Valuation;
  readonly #extent: Extent;
  readonly #stages: Stages;
  readonly #narrowing: Narrowing;
  /** A row: 1 for a scenario, and 0 for padding. */
  readonly #isReal: Address;
  /** Per choice. As last scored: what it loses to the resource that costs it most, and which that is. */
  readonly #gains: Float64Array;
  readonly #losses: Float64Array;
  readonly #dearest: Uint8Array;
  /** Per policy, for work that is over before it returns. */
  readonly #sums: Float64Array;
  readonly #served: Int32Array;
  #span: Span;
  #steps = 0;

  constructor(valuation: Valuation, shape: Shape, extent: Extent) {
    const stages = new Stages(valuation.space, shape.horizon, extent);
    const { kernel, chain } = stages;
    this.#valuation = valuation;
    this.#extent = extent;
    this.#stages = stages;
    this.#narrowing = new Narrowing(stages, extent, shape.lookback);
    this.#isReal = kernel.zeroed(chain.rowBytes);
    chain.view(this.#isReal, 1).fill(1, 0, chain.scenarioCount);
    this.#gains = new Float64Array(choiceCount(shape));
    this.#losses = new Float64Array(choiceCount(shape));
    this.#dearest = new Uint8Array(choiceCount(shape));
    this.#sums = new Float64Array(shape.options);
    this.#served = new Int32Array(shape.options);
    this.#span = { first: 0, end: shape.horizon };
  }

  *beginAtRoot(): Generator<void> {
    const { allowed, problem, chain } = this.#valuation.space;
    const { policies } = this.#stages;
    const losses = this.#gains.map((_, at) => {
      const first = Math.floor(at / policies.length) * problem.stateCount;
      const { cares } = policies[at % policies.length];
      return cares.every((care, state) => (allowed[first + state] >> care) & 1) ? 0 : Infinity;
    });
    this.beginAt(this.#span, chain.initial, { losses, spare: Infinity });
    yield;
  }

  /** Covers the plans that go on from these `people` within the budget. */
  beginAt(span: Span, people: Address, budget: Budget): void {
    const [stages, valuation] = [this.#stages, this.#valuation];
    const { kernel, chain, layout, error } = stages;
    const { chain: exact, problem } = valuation.space;
    this.#span = span;
    this.#steps = 0;
    this.#gains.fill(-Infinity);
    this.#narrowing.restart(span.first, budget);
    for (let period = span.first; period <= span.end; period++) {
      const stage = stages.at(period);
      chain.copyRows(exact, valuation.at(period), stage + layout.worth[0], problem.stateCount);
      for (const [rows] of [layout.mean, layout.square])
        kernel.bytes.fill(0, stage + rows, stage + rows + chain.peopleBytes);
    }
    const [low, high] = [layout.fewest, layout.most].map(([rows]) => stages.at(span.first) + rows);
    chain.copyRows(exact, people, low, problem.stateCount);
    const [fewest, most] = [low, high].map((rows) => chain.view(rows, problem.stateCount));
    for (let at = 0; at < most.length; at++) {
      most[at] = fewest[at] * (1 + error);
      fewest[at] *= 1 - error;
    }
  }

  *take(step: LinkStep): Generator<void, Float64Array> {
    if (step.kind !== 'step' && step.verdicts) this.#narrowing.close(step.verdicts);
    yield;
    if (step.kind === 'narrow') return this.#narrowing.narrow();
    const [stages, { first, end }] = [this.#stages, this.#span];
    if (step.kind === 'step') yield* this.#stepForward(step.shares, step.sizes);
    for (let period = end - 1; period >= first; period--) {
      if (step.kind === 'step') stages.run.passBack(stages.at(period));
      // Passing back keeps the gains up to date, but lets their rounding add up.
      if (step.kind !== 'step' || step.scoring === 'last') stages.run.fillTable(stages.at(period));
      this.#score(
        period,
        step.kind === 'step' && step.scoring === 'running' ? step.shares : undefined,
      );
      if (step.kind === 'step' && step.scoring === 'last') this.#finish(period);
      if (period % PERIODS_PER_PAUSE === PERIODS_PER_PAUSE - 1) yield;
    }
    return this.#gains;
  }

  *#stepForward(shares: Float32Array, sizes: number[]): Generator<void> {
    const [stages, { first, end }, steps] = [this.#stages, this.#span, ++this.#steps];
    const { kernel, layout, chain } = stages;
    const unbiased =
      Math.sqrt(1 - SQUARE_MEMORY ** steps) / (1 - (1 - HASTE) * MEAN_MEMORY ** steps);
    const [start, after] = [stages.at(first), stages.at(end) + layout.change[0]];
    kernel.copy(start + layout.change[0], start + layout.most[0], chain.peopleBytes);
    for (let period = first; period < end; period++) {
      this.#serve(period, shares);
      stages.run.stepForward(
        stages.at(period),
        this.#isReal,
        unbiased * sizes[period],
        NOISE * this.#extent.mostPeople[period] + UNDERFLOW,
        1 - MEAN_MEMORY,
        1 - SQUARE_MEMORY,
        HASTE,
        REALISM,
      );
      if (period % PERIODS_PER_PAUSE === PERIODS_PER_PAUSE - 1) yield;
    }
    kernel.bytes.fill(0, after, after + chain.peopleBytes);
  }

  /** Gives the stage each cell's share, and what the policies cut off at theirs. */
  #serve(period: number, shares: Float32Array): void {
    const { kernel, chain, layout, policies } = this.#stages;
    const [stage, open, served] = [
      this.#stages.at(period),
      this.#narrowing.open[period],
      this.#served,
    ];
    const { singles } = kernel;
    const first = period * policies.length;
    const cellShares = (stage + layout.shares[0]) >>> 2;
    const least = Math.min(LEAST_SHARE.served, 0.5 / open.length);
    let total = 0;
    let count = 0;
    for (let at = 0; at < open.length; at++) {
      if (!(shares[first + open[at]] >= least)) continue;
      total += shares[first + open[at]];
      served[count++] = open[at];
    }
    for (let cell = 0; cell < layout.shares.length; cell++) singles[cellShares + cell] = 0;
    for (let at = 0; at < count; at++) {
      const { cells, demands } = policies[served[at]];
      const choice = first + served[at];
      const share = shares[choice] / total;
      for (let state = 0; state < cells.length; state++)
        singles[cellShares + cells[state]] += share;
      if (this.#losses[choice] === 0) continue;
      const resource = this.#dearest[choice];
      const { serve, takers } = demands[resource];
      serve?.(stage, takers, chain.limits[period][resource], share);
    }
  }

  /** Per policy: the sum of these numbers of its cells. It lasts until the next call. */
  #sumsOf(numbers: Address): Float64Array {
    const { stateCount, careCount } = this.#stages.chain.problem;
    const { singles } = this.#stages.kernel;
    const sums = this.#sums;
    sums[0] = 0;
    for (let state = stateCount - 1, place = 1; state >= 0; state--, place *= careCount) {
      for (let care = careCount - 1; care >= 0; care--) {
        const own = singles[(numbers >>> 2) + state * careCount + care];
        for (let rest = 0; rest < place; rest++) sums[care * place + rest] = sums[rest] + own;
      }
    }
    return sums;
  }

  /** Given `shares`, a policy that is out of the running is taken to lose what it last did. */
  #score(period: number, shares?: Float32Array): void {
    const { chain, layout, policies } = this.#stages;
    const stage = this.#stages.at(period);
    const open = this.#narrowing.open[period];
    const uncut = this.#sumsOf(stage + layout.gains[0]);
    for (let at = 0; at < open.length; at++) {
      const choice = period * policies.length + open[at];
      if (!shares || shares[choice] >= LEAST_SHARE.scored)
        this.#findLoss(choice, stage, policies[open[at]].demands, chain.limits[period]);
      this.#gains[choice] = uncut[open[at]] - this.#losses[choice];
    }
  }

  #findLoss(choice: number, stage: Address, demands: Demand[], limits: number[]): void {
    let most = 0;
    for (let resource = 0; resource < demands.length; resource++) {
      const { lose, takers } = demands[resource];
      const loss = lose ? lose(stage, takers, limits[resource], 0) : 0;
      if (loss <= most) continue;
      most = loss;
      this.#dearest[choice] = resource;
    }
    this.#losses[choice] = most;
  }

  /** Hands a period's worths to the valuation, and raises its gains by their rounding. */
  #finish(period: number): void {
    const [valuation, stage] = [this.#valuation, this.#stages.at(period)];
    const { chain, layout, policies, error } = this.#stages;
    const { chain: exact, problem } = valuation.space;
    exact.copyRows(chain, stage + layout.worth[0], valuation.at(period), problem.stateCount);
    valuation.allowances[period] = 0;
    const ofWorths = worthError(valuation, period, this.#extent);
    const sumError = 3 * error + chain.rowLength * SINGLE_ROUNDING;
    const sizes = this.#sumsOf(stage + layout.sizes[0]);
    for (const policy of this.#narrowing.open[period])
      this.#gains[period * policies.length + policy] += ofWorths + sumError * sizes[policy];
  }
}
