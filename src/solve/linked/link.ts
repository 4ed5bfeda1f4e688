import type { Problem } from '../../model/problem.ts';
import type { Strategy } from '../../model/types.ts';
import { range, sum } from '../../model/vectors.ts';
import { withJobs, type Job, type LaneOptions } from '../lane.ts';
import type { PortableValuation } from '../search/valuation.ts';
import { runErrand } from '../slices.ts';
import type { LinkErrand, Linker, Tally } from './linker.ts';
import { shapeFor, type Shape } from './shape.ts';
import { SharedChoice } from './sharedChoice.ts';

/** Fewer scenarios than this are not worth a worker's messages. */
const LEAST_BLOCK = 16;
/** The last periods keep their prices while they hold no more than this share of the slack. */
const UNLINKED_SLACK = 2e-3;
/** At the start, in units of the slack: a step per person, and the heat per chooser. */
const FIRST_STEP = 2.5;
const FIRST_HEAT = { byPolicy: 0.06, byState: 0.2 };
/** Both fall by this factor. */
const COOLING = 100;
const STEPS_PER_FULL_SCORING = 6;
const [FEWEST_STEPS, MOST_STEPS] = [40, 120];
const DESCENT_WORK = 6e9;

export interface LinkOptions extends LaneOptions {
  /** Ends it with nothing. */
  isOver: () => boolean;
  /** In place of the tightest shape that is affordable. */
  shapeFor?: typeof shapeFor;
}

function stepsFor({ stepWork }: Shape): number {
  return Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, Math.floor(DESCENT_WORK / stepWork)));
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
  };
}

function suffixSums(values: Float64Array): Float64Array {
  const sums = values.slice();
  for (let at = sums.length - 2; at >= 0; at--) sums[at] += sums[at + 1];
  return sums;
}

async function descend(
  problem: Problem,
  linkers: Job<Linker>[],
  survey: Tally,
  options: LinkOptions,
): Promise<number[] | undefined> {
  const { isOver } = options;
  const [slack, people] = [suffixSums(survey.slack), suffixSums(survey.people)];
  const horizon = 1 + slack.findLastIndex((left) => left > UNLINKED_SLACK * slack[0]);
  const shape = horizon > 0 ? (options.shapeFor ?? shapeFor)(problem, horizon) : undefined;
  if (!shape) return undefined;
  // The slack sets the scale, since rewards may be of any size and hardly differ by care.
  const perPerson = range(horizon).map((period) => slack[period] / people[period] || 0);
  const perChooser = perPerson.map(
    (each, period) => (each * survey.people[period]) / shape.choosers,
  );
  const [choice, steps] = [new SharedChoice(problem, shape), stepsFor(shape)];

  const firstHeat = shape.isByPolicy ? FIRST_HEAT.byPolicy : FIRST_HEAT.byState;
  let tally = await askAll(linkers, () => ({ kind: 'ranges', shape }), isOver);
  for (let period = 0; tally && period <= shape.narrowed; period++) {
    const verdicts = period > 0 ? tally.gains : undefined;
    tally = await askAll(
      linkers,
      () => ({ kind: period < shape.narrowed ? 'narrow' : 'score', verdicts }),
      isOver,
    );
  }
  for (let step = 1; tally && step <= steps; step++) {
    const warmth = COOLING ** ((1 - step) / steps);
    const shares = choice.shares(
      tally.gains,
      perChooser.map((heat) => firstHeat * warmth * heat + 1e-300),
    );
    const sizes = perPerson.map((size) => (FIRST_STEP * warmth * size) / problem.scenarioCount);
    const scoresAll = (steps - step) % STEPS_PER_FULL_SCORING === 0;
    tally = await askAll(linkers, () => ({ kind: 'step', shares, sizes, scoresAll }), isOver);
  }
  if (!tally) return undefined;
  const chosen = choice.allowances(tally.gains);
  return Array.from(tally.capacityWorth, (worth, period) => worth + (chosen[period] ?? 0));
}

/** Worths and allowances that tie the scenarios to one choice of care. docs/solvers.md says why they bound. */
export function link(
  problem: Problem,
  incumbent: Strategy,
  options: LinkOptions,
): Promise<PortableValuation | undefined> {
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
    const allowances = survey && (await descend(problem, linkers, survey, options));
    if (!allowances || !Number.isFinite(sum(allowances))) return undefined;
    const blocks = await Promise.all(linkers.map((linker) => linker('worths')));
    return { allowances, blocks: blocks.filter((block) => block !== undefined) };
  });
}
