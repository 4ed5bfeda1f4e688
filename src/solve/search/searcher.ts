import { movesOf } from '../../model/flow.ts';
import { lowestCare, type Problem } from '../../model/problem.ts';
import { compareStrategies } from '../../model/strategy.ts';
import type { Strategy } from '../../model/types.ts';
import { scorePlan } from '../incumbent.ts';
import type { Kernel } from '../kernel/kernel.ts';
import { explainNoFit } from '../noFit.ts';
import { SLICE_MS, Sliced } from '../slices.ts';
import type { Plan } from '../types.ts';
import { Beam } from './beam.ts';
import { Detours } from './detours.ts';
import { extentOf, type Extent } from './extent.ts';
import { findPrices } from './pricer.ts';
import { Prices } from './prices.ts';
import { Proof, type Prefix } from './proof.ts';
import { Pruning } from './pruning.ts';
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

/** Work that may take several slices. */
export type Errand =
  | { kind: 'prices' }
  /** Bounds by this valuation from now on, unless that is looser at the root and not `isForced`. */
  | { kind: 'adopt'; valuation: PortableValuation; isForced?: boolean }
  | { kind: 'detours'; width: number; incumbent: Plan }
  | { kind: 'beam'; outlook: Outlook; width: number; incumbent: Strategy | undefined };

export interface Findings {
  plan?: Plan;
  bound?: number;
}

export interface ProofOrder {
  /** A subtree to start on. Without one, the current subtree goes on. */
  prefix?: Prefix;
  target: number;
  /** Sent only when it has changed. */
  incumbent?: Plan;
  wantsWork: boolean;
}

export interface ProofReport {
  isFinished: boolean;
  improvement?: Plan;
  spareWork: Prefix[];
  nodes: number;
  deepest: number;
  /** As in `Pruning`. */
  doubt: number;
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
  readonly #pruning: Pruning;
  #rounding: Rounding | undefined;
  #proof: Proof | undefined;
  #detours: Detours | undefined;
  /** From this period on the capacity is worth next to nothing. */
  #contested = 0;

  constructor(kernel: Kernel, problem: Problem) {
    super();
    const space = new SearchSpace(kernel, problem);
    this.#space = space;
    this.#extent = extentOf(problem);
    this.#prices = new Prices(space);
    this.#bounding = new Valuation(space);
    this.#guide = new Valuation(space);
    this.#beam = new Beam(space);
    this.#pruning = new Pruning(space);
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

  /** Ends the current subtree, and returns what was left of it. */
  giveUp(): Prefix[] {
    return this.#proof?.giveUp() ?? [];
  }

  prove({ prefix, target, incumbent, wantsWork }: ProofOrder): ProofReport {
    const [rounding, pruning] = [this.#rounding, this.#pruning];
    if (!rounding) throw new Error('A proof needs the prices first.');
    const end = performance.now() + SLICE_MS;
    if (!this.#proof)
      (this.#proof = new Proof(this.#bounding, this.#extent, pruning)).adopt(this.#bounding);
    const proof = this.#proof;
    if (incumbent) pruning.adopt(incumbent);
    pruning.aimAt(target, rounding);
    const known = pruning.incumbent;
    const nodesBefore = proof.nodeCount;
    const batch = Math.ceil(2e6 / (this.#space.chain.tableBytes + 2000));
    if (prefix) proof.begin(prefix, rounding);
    do proof.work(batch);
    while (!proof.isFinished && performance.now() < end);
    return {
      isFinished: proof.isFinished,
      improvement: pruning.incumbent === known ? undefined : pruning.incumbent,
      spareWork: wantsWork ? proof.giveAway(4) : [],
      nodes: proof.nodeCount - nodesBefore,
      deepest: proof.deepest,
      doubt: pruning.doubt,
    };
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
    if (errand.kind === 'detours') return this.#takeDetours(errand);
    return errand.kind === 'adopt' ? this.#adopt(errand) : this.#searchBeam(errand);
  }

  *#adopt({ valuation, isForced }: Errand & { kind: 'adopt' }): Generator<void, Findings> {
    this.#guide.load(valuation);
    const rounding = yield* Rounding.of(this.#guide, this.#extent);
    if (!isForced && !(rounding.bound < (this.#rounding?.bound ?? Infinity))) return {};
    [this.#bounding, this.#guide, this.#rounding] = [this.#guide, this.#bounding, rounding];
    this.#proof?.adopt(this.#bounding);
    return { bound: rounding.bound };
  }

  /** It takes about as long as a beam of that width. */
  *#takeDetours({ width, incumbent }: Errand & { kind: 'detours' }): Generator<void, Findings> {
    if (!this.#rounding) return {};
    this.#detours ??= new Detours(this.#bounding, this.#extent);
    const steps = 2 * width * this.#widePeriods();
    return { plan: yield* this.#detours.search(this.#bounding, this.#rounding, incumbent, steps) };
  }

  *#findPrices(): Generator<void, Findings> {
    yield* findPrices(this.#prices, this.#bounding, this.#guide, this.#extent);
    const { bound } = (this.#rounding = yield* Rounding.of(this.#bounding, this.#extent));
    this.#contested =
      1 + this.#bounding.allowances.findLastIndex((worth) => worth > 1e-6 * Math.abs(bound));
    return { bound };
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
