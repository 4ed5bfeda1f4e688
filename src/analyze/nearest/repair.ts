import { movesOf } from '../../model/flow.ts';
import type { Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { impliedRules } from '../../solve/impliedRules.ts';
import { advance, initialCohorts, type Cohorts } from '../variants/cohorts.ts';
import { choicesIn, nearestChoice, trimmed } from '../variants/trim.ts';

/** Multiplications that one repair may spend on moving cohorts; it sets how many it tries and keeps. */
const WORK = 4e6;
const WIDEST = 64;
const MOST_NEIGHBOURS = 40;

interface Prefix {
  parent: Prefix | null;
  policy: number[];
  changes: number;
}

export function changesBetween(a: number[], b: number[]): number {
  return a.filter((care, cell) => care !== b[cell]).length;
}

/** The wanted policy and its neighbours, each trimmed to fit after this prefix. */
function extensions(
  problem: Problem,
  open: Uint8Array,
  period: number,
  wanted: number[],
  [prefix, cohorts]: [Prefix, Cohorts],
  mostNeighbours: number,
): Prefix[] {
  const choices = choicesIn(problem, open, period, period > 0 ? prefix.policy : undefined);
  const base = nearestChoice(wanted, choices);
  const neighbours = choices.flatMap((cares, state) =>
    cares.filter((care) => care !== base[state]).map((care) => base.with(state, care)),
  );
  const policies = [base, ...neighbours.slice(0, mostNeighbours)]
    .map((policy) => trimmed(problem, period, cohorts, policy, choices))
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
  const { scenarioCount, decisionCount } = problem;
  const open = impliedRules(problem);
  const affordable = WORK / (scenarioCount * decisionCount * movesOf(problem).count);
  const mostNeighbours = Math.floor(MOST_NEIGHBOURS * Math.min(1, affordable));
  let beam = new Map<Prefix, Cohorts>([
    [{ parent: null, policy: [], changes: 0 }, initialCohorts(problem)],
  ]);
  target.forEach((wanted, period) => {
    const nearest = [...beam]
      .flatMap(([prefix, cohorts]) =>
        extensions(problem, open, period, wanted, [prefix, cohorts], mostNeighbours).map(
          (next) => ({
            next,
            cohorts,
          }),
        ),
      )
      .sort((a, b) => a.next.changes - b.next.changes)
      .slice(0, Math.min(WIDEST, Math.ceil(affordable)));
    beam = new Map(
      nearest.map(({ next, cohorts }) => [next, advance(problem, period, cohorts, next)]),
    );
  });
  const ends = [...beam.keys()];
  return ends.filter((end) => end.changes === ends[0].changes).map(strategyOf);
}
