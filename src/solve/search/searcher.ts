import { movesOf } from '../../model/flow.ts';
import { lowestCare, type Problem } from '../../model/problem.ts';
import { compareStrategies } from '../../model/strategy.ts';
import type { Strategy } from '../../model/types.ts';
import { sum } from '../../model/vectors.ts';
import { scorePlan } from '../incumbent.ts';
import type { Kernel } from '../kernel/kernel.ts';
import type { LinkedBound } from '../linked/linkedBound.ts';
import { explainNoFit } from '../noFit.ts';
import { Sliced } from '../slices.ts';
import type { Plan } from '../types.ts';
import { Beam } from './beam.ts';
import { Detours, type Lag } from './detours.ts';
import { extentOf, type Extent } from './extent.ts';
import { findPrices } from './pricer.ts';
import { Prices } from './prices.ts';
import { Prover, type ProofOrder, type ProofReport } from './prover.ts';
import type { Division, Region } from './region.ts';
import { Rounding } from './rounding.ts';
import { SearchSpace } from './searchSpace.ts';
import { Valuation, type PortableValuation } from './valuation.ts';

/** A beam narrows once the capacity has stopped binding, but no sooner than this. */
const LEAST_WIDE_PERIODS = 32;
/** A cautious beam is this many times narrower, and looks as many periods ahead as its work allows. */
const CAUTIOUS_NARROWING = 32;
const CAUTIOUS_WORK = 1e9;
const MOST_CAUTION = 48;

/**
 * What a beam takes the future to be worth: what the bound does, the incumbent's care, or the
 * incumbent's care at the capacity prices.
 */
export type Outlook = 'bound' | 'incumbent' | 'priced-incumbent';

/** A short memory explores and a long one refines, so the beams that run together differ in it. */
const MEMORY: Record<Outlook, number> = { bound: 6, incumbent: 3, 'priced-incumbent': 6 };

const POLISHING: Outlook[] = ['priced-incumbent', 'incumbent'];
const POLISHING_WIDTH = 48;

/** Work that may take several slices. */
export type Errand =
  | { kind: 'prices' }
  /** Bounds by this valuation from now on, unless that is looser at the root and not `isForced`. */
  | { kind: 'adopt'; valuation: PortableValuation; isForced?: boolean }
  | { kind: 'divide'; region: Region; incumbent: Plan | undefined }
  | { kind: 'detours'; lag: Lag; width: number; incumbent: Plan }
  /** `reach` is what one person's difference counts for, as a share of their part in the priced allowances. */
  | { kind: 'spread'; width: number; reach: number; followed: Strategy }
  | { kind: 'polish'; plan: Plan }
  | { kind: 'beam'; outlook: Outlook; width: number; incumbent: Strategy | undefined };

export interface Findings {
  plan?: Plan;
  bound?: number;
  division?: Division;
}

/** One worker's part in the method `best`. Every call returns within a slice. */
export class Searcher extends Sliced<Errand, Findings> {
  readonly #space: SearchSpace;
  readonly #extent: Extent;
  readonly #prices: Prices;
  /** The one whose scores are bounds, and one for the beams. */
  #bounding: Valuation;
  #guide: Valuation;
  readonly #beam: Beam;
  #rounding: Rounding | undefined;
  #prover: Prover | undefined;
  #detours: Detours | undefined;
  /** From this period on the capacity is worth next to nothing. */
  #contested = 0;
  #pricedAllowances = new Float64Array();

  constructor(kernel: Kernel, problem: Problem) {
    super();
    const space = new SearchSpace(kernel, problem);
    this.#space = space;
    this.#extent = extentOf(problem);
    this.#prices = new Prices(space);
    this.#bounding = new Valuation(space);
    this.#guide = new Valuation(space);
    this.#beam = new Beam(space);
  }

  /** After the prices: the multiplications in a beam of width 1, by which beams are sized. */
  beamWork(): number {
    const { problem } = this.#space;
    const { scenarioCount, stateCount, careCount, reviews } = problem;
    const perScenario = movesOf(problem).count + careCount * stateCount;
    const trials = reviews.includes(0) ? 16 : 1;
    return (trials * scenarioCount * perScenario + 40 * stateCount ** 2) * this.#widePeriods();
  }

  score(strategy: Strategy): Plan | undefined {
    return scorePlan(this.#space.problem, strategy);
  }

  /** The least intensive care that the rules allow, if it fits. */
  leastCare(): Plan | undefined {
    const strategy = this.#leastStrategy();
    return strategy && this.score(strategy);
  }

  explainNoFit(): string | undefined {
    return explainNoFit(this.#space.problem);
  }

  contestedPeriods(): number {
    return Math.max(1, this.#contested);
  }

  /** Ends the current region, and returns what was left of it. */
  giveUp(): Region[] {
    return this.#prover?.giveUp() ?? [];
  }

  prove(order: ProofOrder): ProofReport {
    return this.#ownProver().prove(order, this.#bound());
  }

  /** From now on a large subtree gets a linked bound of its own, if that can pay. Returns whether. */
  async relinkFrom(linked: LinkedBound, cost?: number): Promise<boolean> {
    const { Relinker } = await import('../linked/relinker.ts');
    if (!this.#space.kernel.simd || !Relinker.suits(linked, this.#extent)) return false;
    this.#ownProver().relinker = new Relinker(this.#bounding, linked, this.#extent, cost);
    return true;
  }

  #bound(): Rounding {
    if (!this.#rounding) throw new Error('A proof needs the prices first.');
    return this.#rounding;
  }

  #ownProver(): Prover {
    return (this.#prover ??= new Prover(this.#bound(), this.#extent));
  }

  #leastStrategy(): Strategy | undefined {
    const { allowed } = this.#space;
    return allowed.includes(0) ? undefined : this.#space.strategyOf(allowed.map(lowestCare));
  }

  #widePeriods(): number {
    return Math.min(
      Math.max(LEAST_WIDE_PERIODS, this.#contested + 4),
      this.#space.problem.decisionCount,
    );
  }

  protected run(errand: Errand): Generator<void, Findings> {
    if (errand.kind === 'prices') return this.#findPrices();
    if (errand.kind === 'polish') return this.#polish(errand.plan);
    if (errand.kind === 'divide') return this.#divide(errand);
    if (errand.kind === 'detours') return this.#takeDetours(errand);
    if (errand.kind === 'spread') return this.#searchSpread(errand);
    return errand.kind === 'adopt' ? this.#adopt(errand) : this.#searchBeam(errand);
  }

  *#adopt({ valuation, isForced }: Errand & { kind: 'adopt' }): Generator<void, Findings> {
    this.#guide.load(valuation);
    const rounding = yield* Rounding.of(this.#guide, this.#extent);
    if (!isForced && !(rounding.bound < (this.#rounding?.bound ?? Infinity))) return {};
    [this.#bounding, this.#guide, this.#rounding] = [this.#guide, this.#bounding, rounding];
    return { bound: rounding.bound };
  }

  *#divide({ region, incumbent }: Errand & { kind: 'divide' }): Generator<void, Findings> {
    return { division: yield* this.#ownProver().divide(region, incumbent, this.#bound()) };
  }

  /** It takes about as long as a beam of that width. */
  *#takeDetours({
    lag,
    width,
    incumbent,
  }: Errand & { kind: 'detours' }): Generator<void, Findings> {
    if (!this.#rounding) return {};
    this.#detours ??= new Detours(this.#bounding, this.#extent);
    const steps = 2 * width * this.#widePeriods();
    return {
      plan: yield* this.#detours.search(this.#bounding, this.#rounding, incumbent, steps, lag),
    };
  }

  *#findPrices(): Generator<void, Findings> {
    yield* findPrices(this.#prices, this.#bounding, this.#guide, this.#extent);
    const { bound } = (this.#rounding = yield* Rounding.of(this.#bounding, this.#extent));
    this.#pricedAllowances = this.#bounding.allowances.slice();
    this.#contested =
      1 + this.#bounding.allowances.findLastIndex((worth) => worth > 1e-6 * Math.abs(bound));
    return { bound };
  }

  *#searchSpread({
    width,
    reach,
    followed,
  }: Errand & { kind: 'spread' }): Generator<void, Findings> {
    const [allowances, { mostPeople }] = [this.#pricedAllowances, this.#extent];
    const periods = Math.min(this.#contested, LEAST_WIDE_PERIODS);
    const worthAt = (period: number): number =>
      (reach * sum(allowances.subarray(period))) / mostPeople[period] || 0;
    const strategy = yield* this.#beam.search(this.#bounding, {
      widthAt: (period) => (period < periods ? width : 2),
      memory: MEMORY.bound,
      caution: 0,
      spreading: { periods, worthAt, followed },
    });
    const plan = strategy && this.score(strategy);
    return plan ? yield* this.#polish(plan) : {};
  }

  /** For a plan of the right outline, whose details may decide whether it is the best. */
  *#polish(rough: Plan): Generator<void, Findings> {
    let plan = rough;
    for (const outlook of POLISHING) {
      const errand = {
        kind: 'beam',
        outlook,
        width: POLISHING_WIDTH,
        incumbent: plan.strategy,
      } as const;
      const found = (yield* this.#searchBeam(errand)).plan;
      if (found && found.value > plan.value) plan = found;
    }
    return { plan };
  }

  *#searchBeam({
    outlook,
    width,
    incumbent,
  }: Errand & { kind: 'beam' }): Generator<void, Findings> {
    const followed = incumbent ?? this.#leastStrategy();
    if (!followed) return {};
    if (outlook !== 'bound')
      yield* this.#prices.value(this.#guide, followed, outlook !== 'incumbent');
    // Care that may never be withdrawn leads a beam into dead ends, so one of each pair looks ahead.
    const isCautious = outlook === 'incumbent' && this.#space.problem.neverWithdraw;
    const [widePeriods, wide] = [
      this.#widePeriods(),
      isCautious ? Math.ceil(width / CAUTIOUS_NARROWING) : width,
    ];
    const shape = {
      widthAt: (period: number) => (period < widePeriods ? wide : Math.min(wide, 2)),
      memory: MEMORY[outlook],
      caution: isCautious ? Math.min(MOST_CAUTION, Math.floor(CAUTIOUS_WORK / this.beamWork())) : 0,
    };
    const strategy = yield* this.#beam.search(
      outlook === 'bound' ? this.#bounding : this.#guide,
      shape,
      incumbent,
    );
    const isNew = strategy && (!incumbent || compareStrategies(strategy, incumbent) !== 0);
    return { plan: isNew ? this.score(strategy) : undefined };
  }
}
