import { sumOver, type Spell } from './spells.ts';
import type { Trial, Trials } from './trials.ts';

const MOST_STEPS = 16;
/** Of the quota. */
const FIRST_STEP = 0.04;

export function hasQuotas(spells: Spell[]): boolean {
  return spells.some(({ lines }) => lines.some(({ most }) => most !== undefined));
}

/**
 * Moves every quota along its gradient at once. The value has kinks, so only the gradient's sign is
 * used: a step grows while the sign holds and halves when it turns (resilient propagation).
 */
export async function tuneQuotas(trials: Trials, start: Trial): Promise<Trial> {
  if (!hasQuotas(start.spells)) return start;
  const steps = start.spells.map(({ lines }) => lines.map(() => 0));
  let [best, latest] = [start, start];
  for (let left = MOST_STEPS; left > 0 && !trials.clock.isUp(); left--) {
    const { slopes } = latest.survey;
    let promise = 0;
    const spells = latest.spells.map((spell, index) => ({
      ...spell,
      lines: spell.lines.map((line, at) => {
        if (line.most === undefined) return line;
        const slope = sumOver(spell, slopes, at);
        const last = steps[index][at];
        const onward = slope * last > 0 ? 1.3 * last : -last / 2;
        const step = (steps[index][at] =
          last === 0 ? Math.sign(slope) * FIRST_STEP * line.most : onward);
        promise += Math.abs(slope * step);
        return { ...line, most: Math.max(0, line.most + step) };
      }),
    }));
    if (promise < 10 * trials.threshold(best)) break;
    latest = await trials.run(spells);
    if (trials.isBetter(latest, best)) best = latest;
  }
  return best;
}
