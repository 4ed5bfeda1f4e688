import { range, sum } from '../../model/vectors.ts';
import { ExactPath } from '../search/exactPath.ts';
import type { Extent } from '../search/extent.ts';
import type { Nodes } from '../search/nodes.ts';
import { Valuation, type Patch } from '../search/valuation.ts';
import { cool, slackLeft, type Cooling, type Slack } from './cooling.ts';
import type { LinkedBound, LocalBound } from './linkedBound.ts';
import type { Budget } from './byPolicy/narrowing.ts';
import { PolicyLinking } from './byPolicy/policyLinking.ts';
import type { Span } from './shape.ts';
import { SharedChoice } from './sharedChoice.ts';

/** Further on, the ranges are about as wide as they are from the root. */
const RELINKED_PERIODS = 10;
/** Few nodes lie deeper. */
const MOST_PERIODS = 48;
/** Where more than this share of the people arrive within those periods, they are nearly as wide anyway. */
const MOST_TURNOVER = 0.3;
/** The last periods keep their bound while each person's slack is less than this share of the largest, */
const LEAST_SLACK = 0.02;
/** or while they hold less than this share of the slack from the node on. */
const LEAST_REST = 0.04;
/** In nodes of the search, whose cost grows with the scenarios and moves as a relink's does. */
const [FIXED_COST, COST_PER_POLICY] = [800, 16];
/** The worths start near where they will end. */
const COOLING: Cooling = { steps: 14, firstWarmth: 0.6, lastWarmth: 0.05 };

const NOTHING = new Float64Array();
const UNCHANGED: LocalBound = {
  patch: { first: 1, end: 1, worths: new Float32Array(), allowances: NOTHING },
  gains: NOTHING,
};

/** Per depth: where a relink ends. That is never before an ancestor's does, since a patch replaces the last. */
function endsOf(slack: Slack, horizon: number): number[] {
  const left = slackLeft(slack);
  let end = 0;
  return range(horizon).map((depth) => {
    const last = Math.min(horizon, depth + RELINKED_PERIODS);
    while (end < last && (end < depth + 2 || left[end] > LEAST_REST * left[depth])) end++;
    return end;
  });
}

/** Links the scenarios again below a node, whose known people leave far narrower ranges. */
export class Relinker {
  /** Of one relink, in nodes of the search. */
  readonly cost: number;
  readonly #linked: LinkedBound;
  readonly #horizon: number;
  readonly #ends: number[];
  readonly #everywhere: Valuation;
  readonly #valuation: Valuation;
  readonly #path: ExactPath;
  readonly #linking: PolicyLinking;
  readonly #choice: SharedChoice;
  /** Per depth: where the last relink ended, which is a better start than an ancestor's worths. */
  readonly #lastPatches: (Patch | undefined)[] = [];

  static suits({ shape }: LinkedBound, { mostJoining, mostPeople }: Extent): boolean {
    const joining = sum(mostJoining.slice(0, RELINKED_PERIODS));
    return shape.isByPolicy && joining < MOST_TURNOVER * mostPeople[0];
  }

  /** `everywhere` holds the linked bound. A `cost` replaces the usual. */
  constructor(everywhere: Valuation, linked: LinkedBound, extent: Extent, cost?: number) {
    const [{ shape, slack }, { space }] = [linked, everywhere];
    this.cost = cost ?? FIXED_COST + COST_PER_POLICY * shape.options;
    this.#linked = linked;
    const least = LEAST_SLACK * Math.max(...slack.perPerson);
    const horizon = 1 + slack.perPerson.findLastIndex((each) => each > least);
    this.#horizon = Math.min(MOST_PERIODS, horizon);
    this.#ends = endsOf(slack, this.#horizon);
    this.#everywhere = everywhere;
    this.#valuation = new Valuation(space);
    this.#valuation.copy(everywhere);
    this.#path = new ExactPath(this.#valuation);
    const own = { ...shape, horizon: this.#horizon, lookback: RELINKED_PERIODS };
    this.#linking = new PolicyLinking(this.#valuation, own, extent);
    this.#choice = new SharedChoice(space.problem, own);
  }

  /** Whether it can link below a node at this depth. The root's bound is the one that it starts from. */
  reaches(depth: number): boolean {
    return depth > 0 && depth + 1 < this.#horizon;
  }

  /**
   * `from` holds for the plans through the one node that are worth more than `cutoff`, and so does
   * the result. There is none if it shows that there are no such plans.
   */
  *relink(node: Nodes, cutoff: number, from?: LocalBound): Generator<void, LocalBound | undefined> {
    const [valuation, { shape, slack }, { depth }] = [this.#valuation, this.#linked, node];
    const span = { first: depth, end: this.#ends[depth] };
    valuation.copy(this.#everywhere, from?.patch, { first: 0, end: this.#horizon });
    const lead = this.#scoreOf(node) - cutoff;
    if (lead < 0) return undefined;
    const budget = this.#budget(span, lead, from);
    const start = this.#lastPatches[depth];
    if (start) valuation.setWorths(start);
    this.#linking.beginAt(span, this.#path.peopleAt(depth), budget);
    const steps = cool(this.#choice, valuation.space.problem, span, slack, COOLING);
    let next = steps.next();
    while (!next.done) next = steps.next(yield* this.#linking.take(next.value));
    if (!next.value) return undefined;
    const chosen = next.value.chosen.slice(span.first);
    if (!Number.isFinite(sum(chosen))) return from ?? UNCHANGED;

    valuation.allowances.set(chosen, span.first);
    const patch = (this.#lastPatches[depth] = valuation.toPatch(span.first, span.end));
    if (this.#scoreOf(node) < cutoff) return undefined;
    return {
      patch,
      gains: next.value.gains.slice(span.first * shape.options, span.end * shape.options),
    };
  }

  #scoreOf({ depth, paths }: Nodes): number {
    const path = this.#path;
    this.#valuation.space.kernel.bytes.set(paths, path.policies);
    path.adopt(this.#valuation);
    return path.replay(depth);
  }

  /** A policy's loss is what it gains less than its period's best. A plan has the node's `lead` to spend. */
  #budget({ first, end }: Span, lead: number, from?: LocalBound): Budget {
    const { options } = this.#linked.shape;
    const gains = this.#linked.gains.slice(0, this.#horizon * options);
    if (from) gains.set(from.gains, from.patch.first * options);
    const losses = new Float64Array(end * options);
    let spare = lead;
    for (let period = first; period < end; period++) {
      const own = gains.subarray(period * options, (period + 1) * options);
      const most = Math.max(...own);
      own.forEach((gain, policy) => (losses[period * options + policy] = most - gain));
      spare += most - this.#valuation.allowances[period];
    }
    return { losses, spare };
  }
}
