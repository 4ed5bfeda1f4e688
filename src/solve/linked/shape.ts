import { arrivalsVary, chancesAt, movesOf } from '../../model/flow.ts';
import type { Problem } from '../../model/problem.ts';
import { range } from '../../model/vectors.ts';
import { MOST_LISTED_POLICIES } from '../policyBits.ts';
import { cellCount, LARGE_CELLS } from '../size.ts';

const MOST_RANGE_BYTES = 80e6;
/** In multiplications: for all the ranges, and for one step of the descent. */
const RANGE_WORK = 4e9;
const STEP_WORK = 6e7;
/** Under never withdrawing care each step pairs every policy with every other. */
const MOST_PAIRED_POLICIES = 128;
/** Over more, the histories of the bound by state tell as much, in far less time. */
const MOST_POLICY_PERIODS = 400;
const MOST_HISTORIES = 9;
const LEAST_LOOKBACK = 3;
const SAMPLED_SCENARIOS = 16;

/**
 * How the shared choice is laid out. In each period every "chooser" takes one option: either one
 * chooser takes a whole policy, or each state takes a care. A state's head count may have a range
 * for each "history": the cares that the few states which feed it most had in the period before.
 */
export interface Shape {
  /** The periods that are linked. Later ones keep their prices. */
  horizon: number;
  isByPolicy: boolean;
  choosers: number;
  options: number;
  histories: number;
  /** How many states make up a history. */
  feeders: number;
  /** How many periods back a range follows every plan, before it falls back on earlier ranges. */
  lookback: number;
  /** Multiplications in all the ranges, and in one step. */
  rangeWork: number;
  stepWork: number;
}

/** The periods from `first` up to `end`. */
export interface Span {
  first: number;
  end: number;
}

/** The choices of all linked periods, which lie by period, chooser, option and history. */
export function choiceCount({ horizon, choosers, options, histories }: Shape): number {
  return horizon * choosers * options * histories;
}

/** Every period is like the first, so one backward walk gives the ranges of all. */
export function isSteady(problem: Problem): boolean {
  const { allowed, stateCount, stageOf } = problem;
  return (
    !arrivalsVary(problem) &&
    stageOf.every((stage) => stage === stageOf[0]) &&
    allowed.every((cares, cell) => cares === allowed[cell % stateCount])
  );
}

/** The tightest shape that is not too much work, if there is one. */
export function shapeFor(
  problem: Problem,
  horizon: number,
  mayListPolicies = true,
): Shape | undefined {
  const { stateCount, careCount, scenarioCount, neverWithdraw } = problem;
  if (cellCount(problem) > LARGE_CELLS) return undefined;
  const cells = scenarioCount * stateCount * horizon;
  const backUpWork = scenarioCount * careCount * (movesOf(problem).count + 2 * stateCount);
  const walkWork = 2 * stateCount * horizon * backUpWork;
  const affordable = RANGE_WORK / walkWork;
  const flowWork = 4 * horizon * backUpWork;
  const policyCount = careCount ** stateCount;
  const policyWork = cells * policyCount * Math.max(1, problem.resourceCount);
  const mostPolicies = neverWithdraw ? MOST_PAIRED_POLICIES : MOST_LISTED_POLICIES;
  const isSmall = policyWork <= STEP_WORK && horizon <= MOST_POLICY_PERIODS;
  const isByPolicy = mayListPolicies && policyCount <= mostPolicies && isSmall;
  const walks = !isByPolicy && isSteady(problem) ? 1 : horizon / 2;
  const lookback = walks <= affordable ? horizon : Math.floor(affordable);
  if (lookback < Math.min(horizon, LEAST_LOOKBACK)) return undefined;
  const rangeWork = walkWork * Math.min(walks, lookback);
  const plain = { horizon, isByPolicy, lookback, histories: 1, feeders: 0, rangeWork };
  if (isByPolicy)
    return { ...plain, choosers: 1, options: policyCount, stepWork: flowWork / 2 + policyWork / 2 };

  const feeders = range(stateCount + 1).findLast((count) => {
    const histories = careCount ** count;
    const isAffordable =
      histories * walks <= affordable && 16 * cells * histories <= MOST_RANGE_BYTES;
    return count === 0 || (histories <= MOST_HISTORIES && isAffordable);
  }) as number;
  const histories = careCount ** feeders;
  return {
    ...plain,
    choosers: stateCount,
    options: careCount,
    histories,
    feeders,
    rangeWork: rangeWork * histories,
    stepWork: flowWork + 4 * cells * careCount * histories,
  };
}

/** Per state: the `count` states whose care most changes how many enter it. */
export function feedersOf(problem: Problem, count: number): number[][] {
  const { stateCount, careCount, scenarioCount, decisionCount } = problem;
  const moves = movesOf(problem);
  const sway = range(stateCount + 1).map(() => new Float64Array(stateCount));
  for (const scenario of range(Math.min(scenarioCount, SAMPLED_SCENARIOS))) {
    const chances = chancesAt(problem, scenario, decisionCount >> 1);
    for (let move = 0; move < moves.count; move++) {
      const byCare = range(careCount).map((care) => chances[care * moves.count + move]);
      sway[moves.target[move]][moves.source[move]] += Math.max(...byCare) - Math.min(...byCare);
    }
  }
  return range(stateCount).map((state) =>
    range(stateCount)
      .sort((a, b) => sway[state][b] - sway[state][a])
      .slice(0, count),
  );
}
