import { findBreaches } from '../../evaluate/breaches.ts';
import { pickScenarios, type Problem } from '../../model/problem.ts';
import type { PriorityList } from '../../model/types.ts';
import { normalized, range } from '../../model/vectors.ts';
import { startClock, type Clock } from '../clock.ts';
import { withJobs, type Job } from '../lane.ts';
import type { ListOptions, ListSolution, ListSolved } from '../listSolution.ts';
import { explainNoFit } from '../noFit.ts';
import { solveBest } from '../search/solveBest.ts';
import { nothingFound } from '../standing.ts';
import { evenlyPicked, passWork } from './effort.ts';
import { withBound, type ListRun, type ListWorkers } from './listBound.ts';
import type { ListJob } from './listJob.ts';
import { searchList } from './searchList.ts';
import { listOf } from './spells.ts';
import { Team, usefulWorkers } from './team.ts';
import { Trials, type Surveying, type Trial } from './trials.ts';
import { listServing } from './wholeGroups.ts';

/** A search that ends sooner than this shows only its final list. */
const SECONDS_BETWEEN_LISTS = 0.25;

/** The multiplications in a pass over the sample, and how long its list is sought. */
const SAMPLE_WORK = 1e6;
const SAMPLE_SECONDS = 0.1;
const MOST_SAMPLED_SHARE = 0.1;

/** Of the time limit. The rest is for the bound. */
const SEARCH_SHARE = 0.75;
/** However short the limit: the baseline, and a first ranking. */
const FIRST_PASSES = 2;

const NONE_FOUND =
  'The care that the rules force overruns a resource under every list that was tried. One that fits may still exist.';

function isListFor(problem: Problem, list: PriorityList): boolean {
  const { stateCount, careCount, decisionCount } = problem;
  return (
    list.length === decisionCount &&
    list.every((lines) =>
      lines.every(
        ({ state, care, from = 0 }) => state < stateCount && Math.max(care, from) < careCount,
      ),
    ) &&
    findBreaches(problem, { kind: 'list', list }).length === 0
  );
}

/** The evaluator's verdict. */
async function scored(
  { team, clock }: ListRun,
  list: PriorityList,
  isFinished: boolean,
): Promise<ListSolved | undefined> {
  const { value, feasible } = await team.score(list);
  if (!feasible) return undefined;
  const seconds = clock.seconds();
  return {
    method: 'best',
    status: 'feasible',
    list,
    value,
    bound: null,
    seconds,
    isFinished,
    isCeiling: false,
  };
}

/** The search is local, so where it ends far from the bound or overruns, whole groups may beat it. */
async function wholeGroupRival(
  { problem, team, options: { lanes, signal } }: ListRun,
  { spells, survey }: Trial,
  timeLimit: number,
): Promise<PriorityList | undefined> {
  if (survey.overrun === 0 && !(await team.isFarBelowBound(listOf(spells)))) return undefined;
  const free = { ...problem, neverWithdraw: false };
  const { strategy } = await solveBest(free, { lanes, signal, timeLimit, prove: false });
  return strategy ? listServing(problem, strategy) : undefined;
}

/** A pass over a large problem takes a while, and a few of its scenarios point to much the same list. */
async function previewed(run: ListRun): Promise<ListSolved | undefined> {
  const { problem, options } = run;
  const count = Math.floor((problem.scenarioCount * SAMPLE_WORK) / passWork(problem));
  if (count < 1 || count > MOST_SAMPLED_SHARE * problem.scenarioCount) return undefined;
  const weighed = range(problem.scenarioCount).filter((at) => problem.weights[at] > 0);
  const picked = pickScenarios(problem, evenlyPicked(weighed, count));
  const sample = { ...picked, weights: Float64Array.from(normalized([...picked.weights])) };
  const { lanes, signal } = options;
  const found = await solveList(sample, {
    lanes,
    signal,
    bound: 'none',
    steadyOnly: true,
    timeLimit: SAMPLE_SECONDS,
  });
  return found.value === null || signal?.aborted ? undefined : scored(run, found.list, false);
}

async function search(run: ListRun): Promise<ListSolved | undefined> {
  const { problem, team, clock, options } = run;
  const { warmStart, steadyOnly, onProgress } = options;
  let nextShowing = SECONDS_BETWEEN_LISTS;
  let shown: ListSolved | undefined;
  const tell = (solution: ListSolved | undefined): void => {
    if (solution) onProgress?.((shown = solution));
    nextShowing = 2 * clock.seconds();
  };
  const preview = onProgress && (await previewed(run));
  if (preview) tell(preview);
  if (preview && options.signal?.aborted) return preview;
  const show = async (trial: Trial): Promise<void> => {
    // Until it is simplified, a plan with several lists has a different one in every period.
    if (!onProgress || trial.spells.length > 1 || clock.seconds() < nextShowing) return;
    if (trial.survey.value > (shown?.value ?? -Infinity))
      tell(await scored(run, listOf(trial.spells), false));
  };
  let passes = 0;
  const survey: Surveying = (request) => (passes++, team.survey(request));
  const limit = (options.bound === 'none' ? 1 : SEARCH_SHARE) * (options.timeLimit ?? Infinity);
  const isUp = (): boolean =>
    Boolean(options.signal?.aborted) || (passes >= FIRST_PASSES && clock.seconds() >= limit);
  const trials = new Trials(problem, survey, { isUp }, show);
  const found = await searchList(trials, {
    warmStart: warmStart && isListFor(problem, warmStart) ? warmStart : undefined,
    steadyOnly,
    guideFor: (list) => team.guideFor(list),
    rivalFor: (trial) => wholeGroupRival(run, trial, limit - clock.seconds()),
  });
  const last = await scored(run, listOf(found.spells), !steadyOnly && !isUp());
  // A search that is cut short may not have caught up with the sample's list.
  return last && (last.isFinished || !shown || last.value >= shown.value) ? last : shown;
}

function unsolved({ problem, clock }: ListRun): ListSolution {
  // A list may withdraw care, and its shares change between reviews.
  const cause = explainNoFit({
    ...problem,
    neverWithdraw: false,
    reviews: problem.reviews.map(() => 1),
  });
  const none = { ...nothingFound('best'), seconds: clock.seconds() };
  if (cause) return { ...none, status: 'infeasible', reason: cause };
  return clock.isUp() ? none : { ...none, reason: NONE_FOUND };
}

async function solveWith(
  jobs: Job<ListJob>[],
  problem: Problem,
  options: ListRun['options'],
  clock: Clock,
): Promise<ListSolution> {
  const run = { problem, team: new Team(jobs, problem.scenarioCount), clock, options };
  await run.team.divide();
  const found = await search(run);
  if (!found) return unsolved(run);
  options.onProgress?.(found);
  const { bound = 'priced' } = options;
  if (bound === 'none') return found;
  // Where ranking needed a guide, prices swing too, and leave the bound far above the ceiling.
  const bounded = await withBound(run, found, run.team.hasNeededGuide ? 'ceiling' : bound);
  return { ...bounded, seconds: clock.seconds() };
}

/** Finds a priority list that gains much and is easy to remember, and then bounds it. */
export function solveList(
  problem: Problem,
  options: ListOptions & ListWorkers = {},
): Promise<ListSolution> {
  const clock = startClock(options);
  const count = usefulWorkers(problem, options.lanes?.length ?? 1);
  return withJobs('list', problem, count, options, (jobs) =>
    solveWith(jobs, problem, options, clock),
  );
}

/** The list alone, found in the calling thread. */
export function findList(problem: Problem, options: ListOptions = {}): Promise<ListSolution> {
  return solveList(problem, { bound: 'none', ...options });
}
