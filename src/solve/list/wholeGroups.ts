import { score } from '../../evaluate/score.ts';
import { pickScenarios, startingCare, type Problem } from '../../model/problem.ts';
import type { Line, PriorityList, Strategy } from '../../model/types.ts';
import { range, sum } from '../../model/vectors.ts';
import { ScenarioPricer } from '../ceiling/pricedCeiling.ts';
import { isBetter } from '../tolerance.ts';
import { evenlyPicked, passWork } from './effort.ts';
import { periodsOf, reviewSpans } from './spells.ts';

/** Multiplications in a pass. Up to this many, a whole-group plan takes a few milliseconds. */
const SMALL_WORK = 20_000;
/** Of the attainable gain: how far below its bound a list may lie, in a small model and in others. */
const FAR = { small: 0.01, large: 0.2 };
const MOST_SAMPLED = 8;

/** Whether whole groups might do better, judged on a few scenarios so that the question stays cheap. */
export function isFarBelowBound(problem: Problem, list: PriorityList): boolean {
  const work = passWork(problem);
  const affordable = Math.floor((SMALL_WORK * problem.scenarioCount) / work);
  if (affordable === 0) return false;
  const scenarios = evenlyPicked(range(problem.scenarioCount), Math.min(affordable, MOST_SAMPLED));
  const sample = pickScenarios(problem, scenarios);
  const pricer = new ScenarioPricer(sample);
  const bound = sum(sample.weights.map((weight, at) => weight * pricer.search(at, 'priced').bound));
  const [value, baseline] = [list, list.map(() => [])].map(
    (own) => score(sample, { kind: 'list', list: own }).value,
  );
  const far = work <= SMALL_WORK ? FAR.small : FAR.large;
  return isBetter(bound, value + far * Math.abs(bound - baseline));
}

/** The list that gives each group the strategy's care. Lines that free a resource come first. */
export function listServing(problem: Problem, strategy: Strategy): PriorityList {
  const { stateCount, use } = problem;
  return reviewSpans(problem).flatMap((span) => {
    const periods = periodsOf(span);
    const startsOf = (state: number): number[] =>
      periods.map((period) => startingCare(problem, period, state));
    const turnOf = ({ state, care }: Line): number => {
      const extras = startsOf(state).flatMap((start) =>
        use.map((each) => each[care * stateCount + state] - each[start * stateCount + state]),
      );
      return Number(extras.some((extra) => extra > 0)) - Number(extras.some((extra) => extra < 0));
    };
    const lines = strategy[span.first]
      .map((care, state): Line => ({ state, care }))
      .filter(({ state, care }) => startsOf(state).some((start) => start !== care))
      .sort((a, b) => turnOf(a) - turnOf(b));
    return periods.map(() => lines);
  });
}
