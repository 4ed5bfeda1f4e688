import { score, type Score } from '../../evaluate/score.ts';
import { scenarioBlock, type Problem } from '../../model/problem.ts';
import type { PriorityList } from '../../model/types.ts';
import { ScenarioPricer, type Aim } from '../ceiling/pricedCeiling.ts';
import { startClock } from '../clock.ts';
import { guideFor, type Guide } from './guide.ts';
import { Surveyor, type Survey, type SurveyRequest } from './survey.ts';
import { isFarBelowBound } from './wholeGroups.ts';

const SLICE_SECONDS = 0.01;

export interface ScenarioBound {
  bound: number;
  isExact: boolean;
}

/** One worker's part in finding a list: a block of the scenarios. */
export class ListJob {
  readonly #whole: Problem;
  #problem: Problem;
  #surveyor: Surveyor | undefined;
  #pricer: ScenarioPricer | undefined;

  constructor(problem: Problem) {
    this.#whole = this.#problem = problem;
  }

  /** Leaves it only these scenarios. Call it first, if at all. */
  keep(first: number, end: number): void {
    this.#problem = scenarioBlock(this.#problem, first, end);
  }

  /** A slice of this survey, or else of the last one. Undefined until that is done. */
  survey(request?: SurveyRequest): Survey | undefined {
    return (this.#surveyor ??= new Surveyor(this.#problem)).advance(request);
  }

  guideFor(list: PriorityList): Promise<Guide | undefined> {
    return guideFor(this.#whole, list);
  }

  isFarBelowBound(list: PriorityList): boolean {
    return isFarBelowBound(this.#whole, list);
  }

  score(list: PriorityList): Score {
    return score(this.#problem, { kind: 'list', list });
  }

  /** The bounds of as many of its scenarios, from `first` on, as one slice of time allows. */
  bounds(first: number, aim: Aim): ScenarioBound[] {
    const clock = startClock({ timeLimit: SLICE_SECONDS });
    const pricer = (this.#pricer ??= new ScenarioPricer(this.#problem));
    const bounds: ScenarioBound[] = [];
    do {
      const { bound, isExact } = pricer.search(first + bounds.length, aim);
      bounds.push({ bound, isExact });
    } while (first + bounds.length < this.#problem.scenarioCount && !clock.isUp());
    return bounds;
  }
}
