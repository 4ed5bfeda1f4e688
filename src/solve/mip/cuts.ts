import { followCohort } from '../../evaluate/cohort.ts';
import { evaluate } from '../../evaluate/evaluate.ts';
import type { Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';
import { cellColumns, strategyColumn } from './strategyColumns.ts';

/** Σ value · column ≥ `least`. */
export interface Cut {
  indices: number[];
  values: number[];
  least: number;
}

/** Which of the strategy's cells lead to its first overrun; all of them if it has none. */
function culpritsOf(
  problem: Problem,
  strategy: Strategy,
): (period: number, state: number) => boolean {
  const { use } = evaluate(problem, strategy);
  const overrun = range(problem.decisionCount).find((at) =>
    use.some((own) => own[at].scenariosOver > 0),
  );
  if (overrun === undefined) return () => true;
  const resource = use.findIndex((own) => own[overrun].scenariosOver > 0);
  const counts: Float64Array[] = [];
  followCohort(
    problem,
    use[resource][overrun].limitingScenario,
    { kind: 'groups', strategy },
    {
      onPeriod: (_, people) => counts.push(people.slice()),
    },
  );
  return (period, state) => {
    if (period > overrun || counts[period][state] === 0) return false;
    return (
      period < overrun ||
      problem.use[resource][strategy[period][state] * problem.stateCount + state] > 0
    );
  };
}

/**
 * A row that forbids the strategy. If it overruns, the row forbids every strategy that reaches the
 * first overrun in the same way and serves at least the same states there.
 */
export function cutOff(problem: Problem, strategy: Strategy): Cut {
  const isCulprit = culpritsOf(problem, strategy);
  const cut: Cut = { indices: [], values: [], least: 1 };
  strategy.forEach((policy, period) => {
    policy.forEach((care, state) => {
      if (!isCulprit(period, state)) return;
      const columns =
        care > 0
          ? [strategyColumn(problem, period, state, care)]
          : cellColumns(problem, period, state);
      cut.indices.push(...columns);
      cut.values.push(...columns.map(() => (care > 0 ? -1 : 1)));
      if (care > 0) cut.least--;
    });
  });
  return cut;
}
