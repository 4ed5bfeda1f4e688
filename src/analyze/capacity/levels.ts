import { differOnlyIn, tidy } from '../../model/edits/lists.ts';
import { arrivalsAfter } from '../../model/flow.ts';
import { capacityLimit, type Problem } from '../../model/problem.ts';
import { capacityProfile } from '../../model/resources.ts';
import { roundStep } from '../../model/roundStep.ts';
import type { Model } from '../../model/types.ts';
import { range, sum } from '../../model/vectors.ts';

/** Each period's capacity as a share of the highest. With no capacity at all, every period is alike. */
function shapeOf(profile: number[]): number[] {
  const level = Math.max(...profile);
  return profile.map((capacity) => (level > 0 ? capacity / level : 1));
}

/** One resource's capacity, scaled as a whole and named by its highest period. The others are held. */
export class CapacityScale {
  /** The problem's own. */
  readonly level: number;
  readonly #problem: Problem;
  readonly #resource: number;
  readonly #shape: number[];

  constructor(problem: Problem, resource: number) {
    this.#problem = problem;
    this.#resource = resource;
    this.#shape = shapeOf([...problem.capacity[resource]]);
    this.level = Math.max(...problem.capacity[resource]);
  }

  problemAt(level: number): Problem {
    const profile = Float64Array.from(this.#shape, (share) => share * level);
    return { ...this.#problem, capacity: this.#problem.capacity.with(this.#resource, profile) };
  }

  /** The level at which this use, by period, just fits. Periods without capacity do not count. */
  levelNeeded(use: number[]): number {
    return Math.max(...this.#shape.map((share, period) => (share > 0 ? use[period] / share : 0)));
  }

  /** A level with room for everyone. */
  get ample(): number {
    const problem = this.#problem;
    const scenarios = range(problem.scenarioCount);
    let people = sum(problem.initial);
    const everyone = this.#shape.map((_, period) => {
      const present = people;
      people += Math.max(
        ...scenarios.map((scenario) => sum(arrivalsAfter(problem, scenario, period))),
      );
      return present;
    });
    return 1.01 * Math.max(...problem.use[this.#resource]) * this.levelNeeded(everyone);
  }

  /** The lowest of `levels` at which this use fits, or the last. */
  lowestFit(levels: number[], use: number[]): number {
    const fits = (level: number): boolean =>
      this.#shape.every((share, period) => use[period] <= capacityLimit(share * level));
    const near = Math.max(0, Math.floor(this.levelNeeded(use) / levels[1]) - 1);
    return levels.slice(near).find(fits) ?? levels[levels.length - 1];
  }
}

/** Evenly spaced levels from 0 to a little past `top`: whole places, where they are fine enough. */
export function levelsUpTo(top: number): number[] {
  const unit = roundStep(Math.max(top / 1500, Math.min(1, top / 50)));
  return range(Math.ceil((1.05 * top) / unit) + 1).map((at) => tidy(at * unit));
}

/** Whether the two models have the same curves for this resource. Edits keep what they do not touch. */
export function differOnlyInLevel(a: Model, b: Model, resource: number): boolean {
  if (a === b) return true;
  if (!differOnlyIn(['resources', 'planKind'], a, b) || a.resources.length !== b.resources.length)
    return false;
  return a.resources.every((own, at) => {
    if (at !== resource) return own === b.resources[at];
    const [shape, other] = [a, b].map((model) => shapeOf(capacityProfile(model, at)));
    return (
      differOnlyIn(['capacity', 'laterCapacity'], own, b.resources[at]) &&
      shape.every((share, period) => Math.abs(share - other[period]) < 1e-9)
    );
  });
}
