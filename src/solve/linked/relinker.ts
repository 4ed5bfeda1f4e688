import type { Problem } from '../../model/problem.ts';
import { sum } from '../../model/vectors.ts';
import type { Kernel } from '../kernel/kernel.ts';
import { ExactPath } from '../search/exactPath.ts';
import type { Extent } from '../search/extent.ts';
import type { Nodes } from '../search/nodes.ts';
import { SearchSpace } from '../search/searchSpace.ts';
import { Valuation } from '../search/valuation.ts';
import { cool, type Cooling } from './cooling.ts';
import type { LinkedBound, LocalBound } from './linkedBound.ts';
import { Linking } from './linking.ts';
import { SharedChoice } from './sharedChoice.ts';
import { WalkMemory } from './walkMemory.ts';

/** Further on, the ranges are about as wide as they are from the root. */
const RELINKED_PERIODS = 11;
/** Where more than this share of the people arrive within those periods, they are nearly as wide anyway. */
const MOST_TURNOVER = 0.3;
/** The last periods keep their bound while each person's slack is less than this share of the largest. */
const LEAST_SLACK = 0.02;
/** In nodes of the search, whose cost grows with the scenarios and moves as a relink's does. */
const [FIXED_COST, COST_PER_POLICY] = [500, 12];
/** The worths start near where they will end. */
const COOLING: Cooling = { steps: 10, firstWarmth: 0.4, lastWarmth: 0.06 };

/** Links the scenarios again below a node, whose known people leave far narrower ranges. */
export class Relinker {
  /** Of one relink, in nodes of the search. */
  readonly cost: number;
  readonly #linked: LinkedBound;
  readonly #horizon: number;
  readonly #valuation: Valuation;
  readonly #path: ExactPath;
  readonly #linking: Linking;
  readonly #choice: SharedChoice;
  /** Per depth: where the last relink ended, which is a better start than an ancestor's worths. */
  readonly #lastWorths: (Uint8Array | undefined)[] = [];

  static suits({ shape }: LinkedBound, { mostJoining, mostPeople }: Extent): boolean {
    const joining = sum(mostJoining.slice(0, RELINKED_PERIODS));
    return shape.isByPolicy && joining < MOST_TURNOVER * mostPeople[0];
  }

  /** It needs a kernel of its own, since narrowing changes which cares are allowed. A `cost` replaces the usual. */
  constructor(
    kernel: Kernel,
    problem: Problem,
    linked: LinkedBound,
    extent: Extent,
    cost?: number,
  ) {
    const space = new SearchSpace(kernel, problem);
    const shape = { ...linked.shape, narrowed: linked.shape.horizon };
    this.cost = cost ?? FIXED_COST + COST_PER_POLICY * shape.options;
    this.#linked = linked;
    const least = LEAST_SLACK * Math.max(...linked.slack.perPerson);
    this.#horizon = 1 + linked.slack.perPerson.findLastIndex((slack) => slack > least);
    this.#valuation = new Valuation(space);
    this.#path = new ExactPath(this.#valuation);
    const memory = new WalkMemory(space, extent);
    this.#linking = new Linking(this.#valuation, shape, extent, { memory });
    this.#choice = new SharedChoice(problem, shape);
  }

  /** Whether it can link below a node at this depth. The root's bound is the one that it starts from. */
  reaches(depth: number): boolean {
    return depth > 0 && depth + 1 < this.#horizon;
  }

  /** `from` holds below the one node, and so does the result. There is none if no plan there fits. */
  *relink(
    { depth, paths }: Nodes,
    from: LocalBound = this.#linked,
  ): Generator<void, LocalBound | undefined> {
    const [valuation, { shape, slack }] = [this.#valuation, this.#linked];
    const { kernel, chain, problem } = valuation.space;
    const span = { first: depth, end: Math.min(this.#horizon, depth + RELINKED_PERIODS) };
    const start = valuation.at(depth);
    valuation.load(from.valuation);
    kernel.bytes.set(this.#lastWorths[depth] ?? [], start);
    this.#linking.beginAt(span, this.#path.peopleAfter(paths), from.open);
    const steps = cool(this.#choice, problem, { ...span, narrowed: span.end }, slack, COOLING);
    let next = steps.next();
    while (!next.done) next = steps.next(yield* this.#linking.take(next.value));
    if (!next.value) return undefined;

    const { chosen } = next.value;
    const isRelinked = (period: number): boolean => period >= span.first && period < span.end;
    const allowances = from.valuation.allowances.map((allowance, period) =>
      isRelinked(period) ? chosen[period] : allowance,
    );
    if (!Number.isFinite(sum(allowances))) return from;
    const end = start + (span.end - depth) * chain.peopleBytes;
    this.#lastWorths[depth] = kernel.bytes.slice(start, end);
    const [first, last] = [span.first * shape.options, span.end * shape.options];
    const open = from.open.slice();
    open.set(next.value.open.subarray(first, last), first);
    return { valuation: { blocks: [valuation.toBlock()], allowances }, open };
  }
}
