import type { PriorityList } from '../../model/types.ts';
import { guidedSpell, type Guide } from './guide.ts';
import { improve, polish } from './improve.ts';
import { allowanceFor, withFewChanges, withFewQuotas, withRoundQuotas } from './simplify.ts';
import { finestSpans, listOf, spellsOf, type Span } from './spells.ts';
import type { Trial, Trials } from './trials.ts';

interface Hints {
  warmStart?: PriorityList;
  steadyOnly?: boolean;
  guideFor: (list: PriorityList) => Promise<Guide | undefined>;
  /** A whole-group plan as a list, where one might beat this trial. */
  rivalFor: (trial: Trial) => Promise<PriorityList | undefined>;
}

interface Found {
  /** The best list to keep throughout. */
  steady: Trial;
  best: Trial;
}

/** Goes on from a list that is kept throughout to the best that may change at every review. */
async function withChanges(trials: Trials, steady: Trial, hints: Hints): Promise<Found> {
  const { guideFor, rivalFor } = hints;
  const { problem, clock } = trials;
  const spans = finestSpans(problem);
  const spells = spans.map((span) => ({ ...span, lines: steady.spells[0].lines }));
  let best = spans.length > 1 ? await improve(trials, { ...steady, spells }) : steady;

  const guide = clock.isUp() ? undefined : await guideFor(listOf(best.spells));
  if (guide) {
    const guided = async (own: Span[]): Promise<Trial> =>
      polish(trials, await trials.run(own.map((span) => guidedSpell(problem, guide, span))));
    steady = trials.better(steady, await guided(steady.spells));
    best = trials.better(trials.better(best, steady), await guided(spans));
  }
  const rival = clock.isUp() ? undefined : await rivalFor(best);
  if (rival) {
    const whole = await trials.run(spellsOf(rival));
    if (trials.isBetter(whole, best)) best = await improve(trials, whole);
  }
  return { steady, best };
}

/** Finds the best list, and then the simplest that is nearly as good. */
export async function searchList(trials: Trials, hints: Hints): Promise<Trial> {
  const { warmStart, steadyOnly } = hints;
  const first = await improve(trials, await trials.start());
  const { steady, best } = steadyOnly
    ? { steady: first, best: first }
    : await withChanges(trials, first, hints);
  // A quick search may have ended far below it.
  if (warmStart && (steadyOnly || !trials.clock.isUp())) {
    const given = await trials.run(spellsOf(warmStart));
    if (trials.isBetter(given, best) && !allowanceFor(trials, given).admits(best)) return given;
  }
  const allowance = allowanceFor(trials, best);
  const calm = await withFewChanges(trials, best, steady, allowance);
  return withRoundQuotas(trials, await withFewQuotas(trials, calm, allowance), allowance);
}
