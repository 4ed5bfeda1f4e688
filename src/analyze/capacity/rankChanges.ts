import { evaluate, highestUse } from '../../evaluate/evaluate.ts';
import { createCells, induceBackward } from '../../model/flow.ts';
import { isAllowed, meanScenario, strategyUnderRules, type Problem } from '../../model/problem.ts';
import { range, sum } from '../../model/vectors.ts';

/** One state takes a later care in every period. */
export type Change = [state: number, care: number];

/** Against no special care. The load is the highest use, as shares of the capacities added up. */
interface Effect {
  gain: number;
  load: number;
}

/** Per resource: what its use is a share of. */
export function capacityScales({ capacity }: Problem): number[] {
  return capacity.map((profile) => Math.max(...profile) || 1);
}

/** From the most gain for what it takes to the least. */
function ranked(problem: Problem, effectOf: (...change: Change) => Effect): Change[] {
  const rated = range(problem.stateCount).flatMap((state) =>
    range(problem.careCount)
      .slice(1)
      .map((care) => {
        const { gain, load } = effectOf(state, care);
        return { state, care, rate: gain / Math.max(load, 1e-12) };
      }),
  );
  return rated.sort((a, b) => b.rate - a.rate).map(({ state, care }) => [state, care]);
}

/** Evaluates each change alone. */
export function rankByTrial(problem: Problem): Change[] {
  const scales = capacityScales(problem);
  const attempt = (careOf: (state: number) => number): Effect => {
    const strategy = strategyUnderRules(problem, (_, state) => careOf(state));
    const evaluation = evaluate(problem, strategy);
    const loads = highestUse(evaluation).map((use, at) => Math.max(...use) / scales[at]);
    return { gain: evaluation.value, load: sum(loads) };
  };
  const nobody = attempt(() => 0);
  return ranked(problem, (changed, care) => {
    const alone = attempt((state) => (state === changed ? care : 0));
    return { gain: alone.gain - nobody.gain, load: alone.load - nobody.load };
  });
}

/** Two passes over the mean scenario rate all changes, as if none of them moved the head counts. */
export function rankToFirstOrder(whole: Problem): Change[] {
  const problem = meanScenario(whole);
  const { stateCount, careCount, use } = problem;
  const least = strategyUnderRules(problem, () => 0);
  const { people } = evaluate(problem, least);
  const [shares, gains, loads] = range(3).map(() => createCells(problem));
  capacityScales(problem).forEach((scale, resource) =>
    use[resource].forEach((amount, cell) => (shares[cell] += amount / scale)),
  );
  induceBackward(problem, 0, (period, cells, worth) => {
    for (let state = 0; state < stateCount; state++) {
      const [count, given] = [people[period][state], least[period][state] * stateCount + state];
      worth[state] = cells[given];
      for (let care = 1; care < careCount; care++) {
        if (!isAllowed(problem, period, state, care)) continue;
        const cell = care * stateCount + state;
        gains[cell] += count * (cells[cell] - cells[given]);
        loads[cell] = Math.max(loads[cell], count * (shares[cell] - shares[given]));
      }
    }
  });
  return ranked(problem, (state, care) => {
    const cell = care * stateCount + state;
    return { gain: gains[cell], load: loads[cell] };
  });
}
