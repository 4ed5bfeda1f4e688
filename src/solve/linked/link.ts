import type { Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { range, sum } from '../../model/vectors.ts';
import { withJobs, type Job, type LaneOptions } from '../lane.ts';
import { runErrand } from '../slices.ts';
import { cool, type Slack } from './cooling.ts';
import type { LinkedBound } from './linkedBound.ts';
import type { LinkErrand, Linker, Tally } from './linker.ts';
import { shapeFor, type Shape } from './shape.ts';
import { SharedChoice } from './sharedChoice.ts';

/** Fewer scenarios than this are not worth a worker's messages. */
const LEAST_BLOCK = 16;
/** The last periods keep their prices while they hold no more than this share of the slack. */
const UNLINKED_SLACK = 2e-3;
/** The bound is by policy only if single precision gives back no more than this share of the slack. */
const MOST_SINGLE_ERROR = 0.05;
const WARMTH = { firstWarmth: 1, lastWarmth: 0.01 };
const FEWEST_STEPS = 40;
const MOST_STEPS = { byPolicy: 80, byState: 120 };
const DESCENT_WORK = 6e9;

export interface LinkOptions extends LaneOptions {
  /** Ends it with nothing. */
  isOver: () => boolean;
  /** In place of the tightest shape that is affordable. */
  shapeFor?: typeof shapeFor;
}

function stepsFor({ stepWork, isByPolicy }: Shape): number {
  const most = isByPolicy ? MOST_STEPS.byPolicy : MOST_STEPS.byState;
  return Math.max(FEWEST_STEPS, Math.min(most, Math.floor(DESCENT_WORK / stepWork)));
}

/** The multiplications that linking so many periods takes, or ∞ if the problem is too large for it. */
export function linkWork(problem: Problem, horizon: number): number {
  const shape = shapeFor(problem, horizon);
  return shape ? shape.rangeWork + stepsFor(shape) * shape.stepWork : Infinity;
}

/** Gives each linker its errand, and adds up their tallies. */
async function askAll(
  linkers: Job<Linker>[],
  errandOf: (at: number) => LinkErrand,
  isOver: () => boolean,
): Promise<Tally | undefined> {
  if (isOver()) return undefined;
  const tallies = await Promise.all(
    linkers.map((linker, at) =>
      runErrand((errand?: LinkErrand) => linker('advance', errand), errandOf(at), isOver),
    ),
  );
  if (!tallies.every((tally) => tally !== undefined)) return undefined;
  const total = (field: keyof Tally): Float64Array => {
    const sums = new Float64Array(tallies[0][field].length);
    for (const { [field]: part } of tallies)
      for (let at = 0; at < sums.length; at++) sums[at] += part[at];
    return sums;
  };
  return {
    gains: total('gains'),
    capacityWorth: total('capacityWorth'),
    slack: total('slack'),
    people: total('people'),
    singleError: total('singleError'),
  };
}

function suffixSums(values: Float64Array): Float64Array {
  const sums = values.slice();
  for (let at = sums.length - 2; at >= 0; at--) sums[at] += sums[at + 1];
  return sums;
}

function slackOf(survey: Tally): Slack {
  const [slack, people] = [suffixSums(survey.slack), suffixSums(survey.people)];
  const periods = range(1 + slack.findLastIndex((left) => left > UNLINKED_SLACK * slack[0]));
  return {
    perPerson: periods.map((period) => slack[period] / people[period] || 0),
    people: periods.map((period) => survey.people[period]),
  };
}

async function descend(
  problem: Problem,
  linkers: Job<Linker>[],
  shape: Shape,
  slack: Slack,
  isOver: () => boolean,
): Promise<Pick<LinkedBound, 'valuation' | 'gains'> | undefined> {
  const span = { first: 0, end: shape.horizon };
  const cooling = { ...WARMTH, steps: stepsFor(shape) };
  const steps = cool(new SharedChoice(problem, shape), problem, span, slack, cooling);
  let tally = await askAll(linkers, () => ({ kind: 'ranges', shape }), isOver);
  while (tally) {
    const { done, value } = steps.next(tally.gains);
    if (!done) {
      tally = await askAll(linkers, () => value, isOver);
      continue;
    }
    if (!value) return undefined;
    const { chosen, gains } = value;
    const allowances = Array.from(tally.capacityWorth, (worth, at) => worth + (chosen[at] ?? 0));
    if (!Number.isFinite(sum(allowances))) return undefined;
    const blocks = await Promise.all(linkers.map((linker) => linker('worths')));
    return { valuation: { allowances, blocks: blocks.filter((block) => !!block) }, gains };
  }
  return undefined;
}

/** Worths and allowances that tie the scenarios to one choice of care. docs/solvers.md says why they bound. */
export function link(
  problem: Problem,
  incumbent: Strategy,
  options: LinkOptions,
): Promise<LinkedBound | undefined> {
  const { scenarioCount } = problem;
  const count = Math.min(options.lanes?.length ?? 1, Math.ceil(scenarioCount / LEAST_BLOCK));
  const edge = (at: number): number =>
    Math.min(scenarioCount, 4 * Math.ceil((at * scenarioCount) / count / 4));
  return withJobs('linker', problem, count, options, async (linkers) => {
    const surveyOf = (at: number): LinkErrand => ({
      kind: 'survey',
      first: edge(at),
      end: edge(at + 1),
      incumbent,
    });
    const survey = await askAll(linkers, surveyOf, options.isOver);
    if (!survey) return undefined;
    const slack = slackOf(survey);
    const horizon = slack.people.length;
    const error = sum(survey.singleError.subarray(0, horizon));
    const mayList = error < MOST_SINGLE_ERROR * sum(survey.slack);
    const shape =
      horizon > 0 ? (options.shapeFor ?? shapeFor)(problem, horizon, mayList) : undefined;
    const bound = shape && (await descend(problem, linkers, shape, slack, options.isOver));
    return bound && { ...bound, shape, slack };
  });
}
