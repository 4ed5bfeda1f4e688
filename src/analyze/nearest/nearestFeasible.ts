import { score } from '../../evaluate/score.ts';
import type { Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { startClock } from '../../solve/clock.ts';
import type { Plan } from '../../solve/types.ts';
import { ChangeSearch } from './changeSearch.ts';
import { changesBetween, repairs } from './repair.ts';
import { withCandidate, type Ties } from './ties.ts';

export interface NearestInput {
  problem: Problem;
  /** It obeys the rules, the reviews and `neverWithdraw`, but may overflow. */
  target: Strategy;
  /** Any feasible plan, for when nothing nearer is found. */
  fallback: Plan;
  timeLimit: number;
}

export interface Nearest extends Ties {
  /** Nothing feasible is nearer, and every tie was seen. */
  proven: boolean;
}

function estimate({ problem, target, fallback }: NearestInput): Ties {
  const distanceOf = (strategy: Strategy): number => changesBetween(strategy.flat(), target.flat());
  let ties = withCandidate(null, fallback, distanceOf(fallback.strategy));
  for (const strategy of repairs(problem, target)) {
    const { value, feasible } = score(problem, { kind: 'groups', strategy });
    if (feasible) ties = withCandidate(ties, { strategy, value }, distanceOf(strategy));
  }
  return ties;
}

/** The feasible strategies that change the fewest cells of `target`, by iterative deepening. */
export function nearestFeasible(input: NearestInput): Nearest {
  const clock = startClock({ timeLimit: input.timeLimit });
  const search = new ChangeSearch(input.problem, input.target, clock);
  for (let changes = 0; ; changes++) {
    const proven = search.exhaust(changes);
    if (search.ties) return { ...search.ties, proven };
    if (clock.isUp()) return { ...estimate(input), proven: false };
  }
}
