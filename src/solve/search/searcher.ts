import { strategyUnderRules, type Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import type { Kernel } from '../kernel/kernel.ts';
import { explainNoFit } from '../noFit.ts';
import type { Plan } from '../types.ts';
import { Beam } from './beam.ts';

import { scorePlan } from '../incumbent.ts';
import { Proof, type Prefix } from './proof.ts';
import { Pruning } from './pruning.ts';
import { Relaxation, type Guide } from './relaxation.ts';
import { SearchSpace } from './searchSpace.ts';

/** How long a call may hold its worker, and so how long a new edit can wait. */
const SLICE_MS = 10;
/** A beam narrows once the capacity has stopped binding, but no sooner than this. */
const LEAST_WIDE_PERIODS = 32;
/** A short memory explores and a long one refines, so the beams that run together differ in it. */
const MEMORY: Record<Guide, number> = { priced: 6, incumbent: 3, 'priced-incumbent': 6 };

export type Step =
  | { kind: 'prices' }
  | { kind: 'beam'; guide: Guide; width: number; incumbent: Strategy | undefined }
  | { kind: 'bounds'; around: Strategy | undefined };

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
}

/** One worker's part in the method `best`. Every call returns within a slice. */
export class Searcher {
  readonly #space: SearchSpace;
  readonly #relaxation: Relaxation;
  readonly #beam: Beam;
  readonly #pruning: Pruning;
  #proof: Proof | undefined;
  #step: Generator<void, Findings> | undefined;

  constructor(kernel: Kernel, problem: Problem) {
    this.#space = new SearchSpace(kernel, problem);
    this.#relaxation = new Relaxation(this.#space);
    this.#beam = new Beam(this.#space);
    this.#pruning = new Pruning(this.#space);
  }

  /** After the prices: the multiplications in a beam of width 1, by which beams are sized. */
  beamWork(): number {
    const { scenarioCount, stateCount } = this.#space.problem;
    const perScenario = this.#space.moves.source.length + 3 * stateCount;
    return (scenarioCount * perScenario + 40 * stateCount ** 2) * this.#widePeriods();
  }

  score(strategy: Strategy): Plan | undefined {
    return scorePlan(this.#space.problem, this.#space.forced, strategy);
  }

  /** Regular care wherever the rules allow it. */
  leastCare(): Plan | undefined {
    const { problem, forced } = this.#space;
    return this.score(strategyUnderRules({ ...problem, forced }, () => 0));
  }

  explainNoFit(): string | undefined {
    return explainNoFit(this.#space.problem);
  }

  /** Starts `step`, or goes on with the last one. Undefined means that it is not done yet. */
  advance(step?: Step): Findings | undefined {
    const end = performance.now() + SLICE_MS;
    if (step) this.#step = this.#run(step);
    do {
      const progress = this.#step?.next();
      if (progress?.done) return progress.value;
    } while (performance.now() < end);
    return undefined;
  }

  prove({ prefix, target, incumbent, wantsWork }: ProofOrder): ProofReport {
    const [proof, pruning] = [this.#proof, this.#pruning];
    if (!proof) throw new Error('A proof needs its bounds first.');
    const end = performance.now() + SLICE_MS;
    if (incumbent) pruning.adopt(incumbent);
    pruning.aimAt(target);
    const known = pruning.incumbent;
    const nodesBefore = proof.nodeCount;
    const batch = Math.ceil(2e6 / (this.#space.chain.tableBytes + 2000));
    if (prefix) proof.begin(prefix);
    do proof.work(batch);
    while (!proof.isFinished && performance.now() < end);
    return {
      isFinished: proof.isFinished,
      improvement: pruning.incumbent === known ? undefined : pruning.incumbent,
      spareWork: wantsWork ? proof.giveAway(4) : [],
      nodes: proof.nodeCount - nodesBefore,
      deepest: proof.deepest,
    };
  }

  #widePeriods(): number {
    const periods = Math.max(LEAST_WIDE_PERIODS, this.#relaxation.contestedPeriods + 4);
    return Math.min(periods, this.#space.problem.decisionCount);
  }

  *#run(step: Step): Generator<void, Findings> {
    if (step.kind === 'prices') return { bound: yield* this.#relaxation.findPrices() };
    if (step.kind === 'bounds') {
      const bounds = yield* this.#relaxation.bounds(step.around);
      this.#proof = new Proof(this.#space, bounds, this.#pruning);
      return { bound: bounds.rootScore };
    }
    const guide = yield* this.#relaxation.guide(step.guide, step.incumbent);
    const shape = {
      width: step.width,
      widePeriods: this.#widePeriods(),
      memory: MEMORY[step.guide],
    };
    const strategy = yield* this.#beam.search(guide, shape, step.incumbent);
    return { plan: strategy && this.score(strategy) };
  }
}
