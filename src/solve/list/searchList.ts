import type { PriorityList } from '../../model/types.ts';
import { improve } from './improve.ts';
import { allowanceFor, withFewChanges, withFewQuotas, withRoundQuotas } from './simplify.ts';
import { finestSpans, spellsOf } from './spells.ts';
import type { Trial, Trials } from './trials.ts';

/**
 * Finds the best list to keep throughout, then the best that may change at every review, and then
 * the simplest that is nearly as good.
 */
export async function searchList(trials: Trials, warmStart?: PriorityList): Promise<Trial> {
  const steady = await improve(trials, await trials.start());
  const [{ lines }] = steady.spells;
  const spells = finestSpans(trials.problem).map((span) => ({ ...span, lines }));
  const best = spells.length > 1 ? await improve(trials, { ...steady, spells }) : steady;
  if (warmStart && !trials.clock.isUp()) {
    const given = await trials.run(spellsOf(warmStart));
    if (trials.isBetter(given, best) && !allowanceFor(trials, given).admits(best)) return given;
  }
  const allowance = allowanceFor(trials, best);
  const calm = await withFewChanges(trials, best, steady, allowance);
  return withRoundQuotas(trials, await withFewQuotas(trials, calm, allowance), allowance);
}
