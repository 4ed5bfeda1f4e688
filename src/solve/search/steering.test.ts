import { describe, expect, it } from 'vitest';
import { Steering } from './steering.ts';

const [BOUND, STEP, RATE, SECONDS, SLICE] = [100, 2, 2.5, 8, 0.01];

/** A pass that would take `cost` seconds at its first target, and whose progress shows as `shown`. */
function simulate(cost: number, isProof: boolean, shown = (done: number) => done) {
  const course = {
    bound: BOUND,
    step: STEP,
    isProof,
    rate: RATE,
    forecast: 6,
    secondsLeft: SECONDS,
  };
  const steering = new Steering(course);
  const rises: number[] = [];
  for (let done = 0, left = SECONDS; left > 0; left -= SLICE) {
    const target = steering.risenTarget(shown(done), SECONDS - left, left) ?? BOUND - STEP;
    rises.push(target - (BOUND - STEP));
    done += (SLICE / cost) * Math.exp(RATE * rises.at(-1)!);
    if (done >= 1) return { isFinished: true, rises, rise: rises.at(-1)! };
  }
  return { isFinished: false, rises, rise: rises.at(-1)! };
}

describe('steering', () => {
  it('leaves a proof alone that will finish in time', () => {
    expect(simulate(0.92 * SECONDS, true)).toMatchObject({ isFinished: true, rise: 0 });
  });

  it.each([1.5, 3, 6, 12])(
    'finishes a pass that is %s times too long, near the best target',
    (times) => {
      for (const isProof of [false, true]) {
        const { isFinished, rise, rises } = simulate(times * SECONDS, isProof);
        expect(isFinished).toBe(true);
        expect(rises).toEqual(rises.toSorted((a, b) => a - b));
        // It gives up less than a pass with a third of the time would.
        expect(rise).toBeLessThan(Math.log(3 * times) / RATE);
      }
    },
  );

  it.each([
    ['flatters', Math.sqrt],
    ['shows it done when a fifth is left', (done: number) => Math.min(1, 1.25 * done)],
  ])('finishes although the progress %s', (_, shown) => {
    for (const isProof of [false, true])
      expect(simulate(3 * SECONDS, isProof, shown).isFinished).toBe(true);
  });

  it('never aims as high as the bound that it started from', () => {
    const { isFinished, rise } = simulate(1e6, true);
    expect(isFinished).toBe(false);
    expect(rise).toBeLessThan(STEP);
  });
});
