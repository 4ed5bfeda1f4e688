import { createRandom } from '../../model/random.ts';
import type { Term } from '../../solve/mip/linearProgram.ts';
import { slackAt, type Polytope } from './polytope.ts';

export interface Leg {
  polytope: Polytope;
  from: number[];
  draws: number;
  /** Each leg of a walk needs its own. */
  seed: number;
}

/** Per direction, the walls that it approaches and how fast. */
function wallRates({ walls, directions, quantities }: Polytope): Term[][] {
  const wallsOf = quantities.map((): Term[] => []);
  walls.forEach(({ terms }, wall) => {
    for (const [column, sign] of terms) wallsOf[column].push([wall, sign]);
  });
  return directions.map((direction) => {
    const rates = new Map<number, number>();
    for (const [column, step] of direction) {
      for (const [wall, sign] of wallsOf[column]) {
        rates.set(wall, (rates.get(wall) ?? 0) + sign * step);
      }
    }
    return [...rates].filter(([, rate]) => Math.abs(rate) > 1e-9);
  });
}

/** About how many operations one draw takes. */
export function workPerDraw(polytope: Polytope): number {
  return wallRates(polytope).reduce((work, rates) => work + 20 + 3 * rates.length, 1);
}

/**
 * Hit and run: pick a line through the point, and jump to a uniform place on its chord. The choice
 * of line never depends on the point, which makes the draws uniform in the long run. Lines follow
 * each direction in turn, and then slide along one of its walls, which a thin polytope needs.
 */
export function walk({ polytope, from, draws, seed }: Leg): { to: number[]; mean: number[] } {
  const { walls, directions } = polytope;
  const random = createRandom(seed, 0xe4be47);
  const pick = (terms: Term[]): Term => terms[Math.floor(random() * terms.length)];
  const rates = wallRates(polytope);
  const approaching = walls.map((): Term[] => []);
  rates.forEach((own, direction) => {
    for (const [wall, rate] of own) approaching[wall].push([direction, rate]);
  });
  const point = Float64Array.from(from);
  const totals = new Float64Array(point.length);
  const slacks = Float64Array.from(walls, (wall) => slackAt(wall, point));
  const speeds = new Float64Array(walls.length);
  let [least, most] = [0, 0];

  const aim = (direction: number, weight: number): void => {
    for (const term of rates[direction]) speeds[term[0]] += weight * term[1];
  };
  const clip = (direction: number): void => {
    for (const term of rates[direction]) {
      const speed = speeds[term[0]];
      speeds[term[0]] = 0;
      if (speed > 1e-9) most = Math.min(most, slacks[term[0]] / speed);
      else if (speed < -1e-9) least = Math.max(least, slacks[term[0]] / speed);
    }
  };
  const advance = (direction: number, distance: number): void => {
    for (const term of rates[direction]) slacks[term[0]] -= distance * term[1];
    for (const term of directions[direction]) point[term[0]] += distance * term[1];
  };
  const jump = (first: number, second: number, weight: number): void => {
    least = -Infinity;
    most = Infinity;
    aim(first, 1);
    aim(second, weight);
    clip(first);
    clip(second);
    if (!(most > least && most - least < Infinity)) return;
    const distance = least + random() * (most - least);
    advance(first, distance);
    advance(second, distance * weight);
  };

  for (let draw = 0; draw < draws; draw++) {
    for (let direction = 0; direction < directions.length; direction++) {
      jump(direction, direction, 0);
      const [wall, rate] = pick(rates[direction]);
      const [partner, partnerRate] = pick(approaching[wall]);
      if (partner !== direction) jump(direction, partner, -rate / partnerRate);
    }
    for (let column = 0; column < point.length; column++) totals[column] += point[column];
  }
  return { to: Array.from(point), mean: Array.from(totals, (total) => total / draws) };
}
