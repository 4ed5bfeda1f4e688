import { isBetter } from '../tolerance.ts';
import type { Plan } from '../types.ts';
import { ExactPath } from './exactPath.ts';
import type { Extent } from './extent.ts';
import { ROOT } from './nodes.ts';
import { Proof } from './proof.ts';
import { Pruning } from './pruning.ts';
import type { Rounding } from './rounding.ts';
import type { Valuation } from './valuation.ts';

/** Of the gap: how far a detour may fall behind at first, and the least that it must gain. */
const FIRST_LAG = 0.03;
const LEAST_GAIN = 1e-4;
const LAG_GROWTH = 1.4;
/** An early lag lasts for this share of the periods in which most of the gap is lost, and then fades by this power. */
const EARLY = { share: 0.4, mostOfGap: 0.75, fading: 1.5 };
const STEPS_PER_YIELD = 64;

/** One that fades leaves the steps for a longer lag in the first periods, where paths are few. */
export type Lag = 'even' | 'early';

/**
 * Searches every path that never falls more than a lag behind the incumbent's, and then a longer
 * lag. A beam drops a path that looks poor for a few periods, such as one that lets a large group
 * shrink until it fits. This has a search of its own, so nothing that it prunes enters a proof.
 */
export class Detours {
  readonly #pruning: Pruning;
  readonly #search: Proof;
  readonly #path: ExactPath;
  readonly #lags: Record<Lag, number> = { even: FIRST_LAG, early: FIRST_LAG };

  constructor(valuation: Valuation, extent: Extent) {
    this.#pruning = new Pruning(valuation.space);
    this.#search = new Proof(valuation, extent, this.#pruning);
    this.#path = new ExactPath(valuation);
  }

  /** The best plan that it finds in about so many steps, if that is better. */
  *search(
    bounding: Valuation,
    rounding: Rounding,
    incumbent: Plan,
    steps: number,
    kind: Lag,
  ): Generator<void, Plan | undefined> {
    const [pruning, search, lags] = [this.#pruning, this.#search, this.#lags];
    pruning.adopt(incumbent);
    let best = pruning.incumbent ?? incumbent;
    while (steps > 0 && lags[kind] < 1) {
      const gap = rounding.root - best.value;
      pruning.aimAt(best.value + LEAST_GAIN * gap, rounding);
      search.adopt(this.#lagging(bounding, best, lags[kind] * gap, kind));
      search.begin(ROOT, rounding);
      for (
        ;
        steps > 0 && !search.isFinished && pruning.incumbent === best;
        steps -= STEPS_PER_YIELD
      ) {
        search.work(STEPS_PER_YIELD);
        yield;
      }
      if (search.isFinished && pruning.incumbent === best) lags[kind] *= LAG_GROWTH;
      best = pruning.incumbent ?? best;
      steps -= STEPS_PER_YIELD;
    }
    return isBetter(best.value, incumbent.value) ? best : undefined;
  }

  /** The same worths, with allowances that leave the plan's own nodes at most `lag` above its value. */
  #lagging(bounding: Valuation, { strategy, value }: Plan, lag: number, kind: Lag): Valuation {
    const path = this.#path;
    path.adopt(bounding);
    const slack = path.follow(strategy).map((score) => score - value);
    const lasting = slack.findIndex((left) => left < (1 - EARLY.mostOfGap) * slack[0]);
    const end = kind === 'early' && lasting > 0 ? EARLY.share * lasting : Infinity;
    const excess = slack.map((left, depth) =>
      Math.max(0, left - lag * Math.min(1, end / (depth + 1)) ** EARLY.fading),
    );
    return bounding.withAllowances(
      bounding.allowances.map(
        (allowance, period) => allowance - excess[period] + excess[period + 1],
      ),
    );
  }
}
