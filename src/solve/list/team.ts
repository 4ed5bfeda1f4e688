import type { Score } from '../../evaluate/score.ts';
import type { Problem } from '../../model/problem.ts';
import type { PriorityList } from '../../model/types.ts';
import { range, sum } from '../../model/vectors.ts';
import type { Aim } from '../ceiling/pricedCeiling.ts';
import type { Clock } from '../clock.ts';
import type { Job } from '../lane.ts';
import { passWork } from './effort.ts';
import type { Guide } from './guide.ts';
import type { ListJob, ScenarioBound } from './listJob.ts';
import { joinSurveys, type Survey, type SurveyRequest } from './survey.ts';

/** Multiplications in a pass. Fewer than this do not repay a worker's messages. */
const WORK_PER_WORKER = 150_000;

export function usefulWorkers(problem: Problem, available: number): number {
  const repaid = Math.floor(passWork(problem) / WORK_PER_WORKER);
  return Math.max(1, Math.min(available, problem.scenarioCount, repaid));
}

/** The jobs that share a problem's scenarios, answering as one. */
export class Team {
  hasNeededGuide = false;
  readonly #jobs: Job<ListJob>[];
  /** Job i has the scenarios from `firsts[i]` up to `firsts[i + 1]`. */
  readonly #firsts: number[];

  constructor(jobs: Job<ListJob>[], scenarioCount: number) {
    this.#jobs = jobs;
    this.#firsts = range(jobs.length + 1).map((at) =>
      Math.floor((at * scenarioCount) / jobs.length),
    );
  }

  async divide(): Promise<void> {
    if (this.#jobs.length === 1) return;
    await Promise.all(
      this.#jobs.map((job, at) => job('keep', this.#firsts[at], this.#firsts[at + 1])),
    );
  }

  async survey(request: SurveyRequest): Promise<Survey> {
    const own = async (job: Job<ListJob>): Promise<Survey> => {
      let survey = await job('survey', request);
      while (!survey) survey = await job('survey');
      return survey;
    };
    return joinSurveys(await Promise.all(this.#jobs.map(own)));
  }

  async score(list: PriorityList): Promise<Score> {
    const scores = await Promise.all(this.#jobs.map((job) => job('score', list)));
    return {
      value: sum(scores.map(({ value }) => value)),
      feasible: scores.every(({ feasible }) => feasible),
    };
  }

  async guideFor(list: PriorityList): Promise<Guide | undefined> {
    const guide = await this.#jobs[0]('guideFor', list);
    this.hasNeededGuide = guide !== undefined;
    return guide;
  }

  isFarBelowBound(list: PriorityList): Promise<boolean> {
    return this.#jobs[0]('isFarBelowBound', list);
  }

  /** By scenario. Undefined if the time runs out first. */
  async bounds(aim: Aim, clock: Clock): Promise<ScenarioBound[] | undefined> {
    const blocks = await Promise.all(
      this.#jobs.map(async (job, at) => {
        const own: ScenarioBound[] = [];
        while (own.length < this.#firsts[at + 1] - this.#firsts[at] && !clock.isUp()) {
          own.push(...(await job('bounds', own.length, aim)));
        }
        return own;
      }),
    );
    const bounds = blocks.flat();
    return bounds.length === this.#firsts.at(-1) ? bounds : undefined;
  }
}
