import type { Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { advance, initialCohorts, type Cohorts } from '../forward.ts';
import { allowedPolicy, trimmed } from '../variants/trim.ts';

/** Multiplications that one repair may spend on moving cohorts; it sets the beam's width. */
const WORK = 4e6;
const WIDEST = 64;

interface Prefix {
  parent: Prefix | null;
  policy: number[];
  changes: number;
}

export function changesBetween(a: number[], b: number[]): number {
  return a.filter((action, cell) => action !== b[cell]).length;
}

/** The wanted policy and its neighbours, each trimmed to fit after this prefix. */
function extensions(
  problem: Problem,
  period: number,
  wanted: number[],
  [prefix, cohorts]: [Prefix, Cohorts],
): Prefix[] {
  const { policy: base, free } = allowedPolicy(problem, period, wanted, prefix.policy);
  const policies = [base, ...free.map((state) => base.with(state, 1 - base[state]))]
    .map((policy) => trimmed(problem, period, cohorts, policy, free))
    .filter((policy) => policy !== null);
  return [...new Map(policies.map((policy) => [policy.join(''), policy])).values()].map(
    (policy) => ({
      parent: prefix,
      policy,
      changes: prefix.changes + changesBetween(policy, wanted),
    }),
  );
}

function strategyOf(last: Prefix): Strategy {
  const strategy: Strategy = [];
  for (let at = last; at.parent; at = at.parent) strategy.push(at.policy);
  return strategy.reverse();
}

/** Strategies near `target` that fit the capacity, by a beam over periods. It may find none. */
export function repairs(problem: Problem, target: Strategy): Strategy[] {
  const { scenarioCount, decisionCount, stateCount } = problem;
  const affordable = Math.ceil(WORK / (scenarioCount * decisionCount * stateCount ** 2));
  let beam = new Map<Prefix, Cohorts>([
    [{ parent: null, policy: [], changes: 0 }, initialCohorts(problem)],
  ]);
  target.forEach((wanted, period) => {
    const nearest = [...beam]
      .flatMap(([prefix, cohorts]) =>
        extensions(problem, period, wanted, [prefix, cohorts]).map((next) => ({ next, cohorts })),
      )
      .sort((a, b) => a.next.changes - b.next.changes)
      .slice(0, Math.min(WIDEST, affordable));
    beam = new Map(
      nearest.map(({ next, cohorts }) => [next, advance(problem, cohorts, next.policy)]),
    );
  });
  const ends = [...beam.keys()];
  return ends.filter((end) => end.changes === ends[0].changes).map(strategyOf);
}
