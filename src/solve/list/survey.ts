import {
  absorbedEarning,
  backUp,
  costOf,
  createCells,
  createPeople,
  finalWorth,
  moveOn,
  rewardOf,
} from '../../model/flow.ts';
import { capacityLimit, type Problem } from '../../model/problem.ts';
import { range, rowsOf } from '../../model/vectors.ts';
import { dot } from '../../model/dot.ts';
import { Sliced } from '../slices.ts';
import { passWork } from './effort.ts';
import { goBackUp, goDown, type PackedLines } from './packedLines.ts';

/** A scenario without weight must still fit, so its overruns need a gradient too. */
const LEAST_WEIGHT = 1e-9;
/** Multiplications that take about a millisecond. */
const WORK_BETWEEN_PAUSES = 100_000;

export interface SurveyRequest {
  /** By decision period. */
  list: PackedLines[];
  /** By decision period: other lines to try in it. */
  rivals?: PackedLines[][];
  /** What it costs to overrun a resource by its whole capacity, in any one scenario. */
  fine: number;
}

/** Sums over the scenarios, by weight. All but the first two are by decision period. */
export interface Survey {
  value: number;
  /** In shares of a capacity, and not weighted. */
  overrun: number;
  /** Then by state. */
  people: Float64Array[];
  /** Then by cell: what one person adds to the value by this care rather than the first. */
  gains: Float64Array[];
  /** Like `gains`, for all of the state's people. */
  groupGains: Float64Array[];
  /** Then by resource: what one more unit would add. */
  prices: Float64Array[];
  /** Then by line: what one more person of quota would add. */
  slopes: Float64Array[];
  /** Then by line: the chance that a resource runs out on it. */
  margins: Float64Array[];
  /** Then by rival: what it would add in place of the list, to first order. */
  rivalGains: Float64Array[];
}

const TABLES = [
  'people',
  'gains',
  'groupGains',
  'prices',
  'slopes',
  'margins',
  'rivalGains',
] as const;

/** The survey of all the blocks of scenarios together. */
export function joinSurveys([total, ...others]: Survey[]): Survey {
  for (const other of others) {
    total.value += other.value;
    total.overrun += other.overrun;
    for (const name of TABLES) {
      other[name].forEach((row, period) => {
        const sums = total[name][period];
        for (let at = 0; at < row.length; at++) sums[at] += row[at];
      });
    }
  }
  return total;
}

/** Follows a list forward through each scenario, and then back for the gradient of its value. */
export class Surveyor extends Sliced<SurveyRequest, Survey> {
  readonly #problem: Problem;
  /** By decision period, for the scenario in hand. */
  readonly #people: Float64Array[];
  readonly #served: Float64Array[];
  readonly #leftAtStart: Float64Array[];
  readonly #overruns: Float64Array[];
  #stops: Int8Array[] = [];
  #spareStops = new Int8Array();
  readonly #spareServed: Float64Array;
  readonly #cohort: Float64Array;
  readonly #worth: Float64Array;
  readonly #cells: Float64Array;
  readonly #prices: Float64Array;
  readonly #left: Float64Array;

  constructor(problem: Problem) {
    super();
    const periods = range(problem.decisionCount);
    this.#problem = problem;
    this.#people = rowsOf(periods.map(() => problem.stateCount));
    this.#served = rowsOf(periods.map(() => problem.stateCount * problem.careCount));
    this.#leftAtStart = rowsOf(periods.map(() => problem.resourceCount));
    this.#overruns = rowsOf(periods.map(() => problem.resourceCount));
    this.#spareServed = createCells(problem);
    this.#cohort = createPeople(problem);
    this.#worth = createPeople(problem);
    this.#cells = createCells(problem);
    this.#prices = new Float64Array(problem.resourceCount);
    this.#left = new Float64Array(problem.resourceCount);
  }

  /** In one go. */
  survey(request: SurveyRequest): Survey {
    let survey = this.advance(request);
    while (!survey) survey = this.advance();
    return survey;
  }

  protected *run(request: SurveyRequest): Generator<void, Survey> {
    const { list, rivals = [] } = request;
    const { stateCount, careCount, resourceCount, scenarioCount } = this.#problem;
    const table = (length: (period: number) => number): Float64Array[] =>
      rowsOf(list.map((_, period) => length(period)));
    const survey: Survey = {
      value: 0,
      overrun: 0,
      people: table(() => stateCount),
      gains: table(() => stateCount * careCount),
      groupGains: table(() => stateCount * careCount),
      prices: table(() => resourceCount),
      slopes: table((period) => list[period].sources.length),
      margins: table((period) => list[period].sources.length),
      rivalGains: table((period) => rivals[period]?.length ?? 0),
    };
    this.#stops = list.map(({ sources }) => new Int8Array(sources.length));
    this.#spareStops = new Int8Array(
      rivals.flat().reduce((most, { sources }) => Math.max(most, sources.length), 0),
    );
    const between = Math.ceil((scenarioCount * WORK_BETWEEN_PAUSES) / passWork(this.#problem));
    for (let scenario = 0; scenario < scenarioCount; scenario++) {
      this.#forward(scenario, list, survey);
      this.#backward(scenario, request, survey);
      if (scenario % between === between - 1) yield;
    }
    return survey;
  }

  #forward(scenario: number, list: PackedLines[], survey: Survey): void {
    const problem = this.#problem;
    const { stateCount, resourceCount, use, capacity, discounts, costDiscounts, costWeight } =
      problem;
    const cohort = this.#cohort;
    const left = this.#left;
    cohort.fill(0).set(problem.initial);
    let total = 0;
    for (let period = 0; period < list.length; period++) {
      const { starts } = list[period];
      const people = this.#people[period];
      const served = this.#served[period];
      for (let state = 0; state < stateCount; state++) people[state] = cohort[state];
      for (let resource = 0; resource < resourceCount; resource++) {
        const amounts = use[resource];
        let rest = capacity[resource][period];
        for (let state = 0; state < stateCount; state++)
          rest -= people[state] * amounts[starts[state]];
        left[resource] = this.#leftAtStart[period][resource] = rest;
      }
      goDown(list[period], people, left, served, this.#stops[period]);
      for (let resource = 0; resource < resourceCount; resource++) {
        survey.overrun += this.#overruns[period][resource] = this.#overrun(resource, period);
      }
      total += discounts[period] * rewardOf(problem, scenario, period, served);
      total += cohort[stateCount] * absorbedEarning(problem, period);
      if (costWeight > 0)
        total -= costWeight * costDiscounts[period] * costOf(problem, scenario, period, served);
      moveOn(problem, scenario, period, served, cohort);
    }
    total += dot(finalWorth(problem, scenario, this.#worth), cohort);
    survey.value += problem.weights[scenario] * total;
  }

  /** After a pass down a list. */
  #overrun(resource: number, period: number): number {
    const left = this.#left[resource];
    if (left >= 0) return 0;
    const capacity = this.#problem.capacity[resource][period];
    return capacity - left > capacityLimit(capacity) ? -left / (capacity || 1) : 0;
  }

  #backward(scenario: number, { list, rivals, fine }: SurveyRequest, survey: Survey): void {
    const problem = this.#problem;
    const { stateCount, resourceCount, use, capacity } = problem;
    const weight = Math.max(LEAST_WEIGHT, problem.weights[scenario]);
    const worth = finalWorth(problem, scenario, this.#worth);
    const cells = this.#cells;
    const prices = this.#prices;
    for (let period = list.length - 1; period >= 0; period--) {
      const { starts } = list[period];
      const stops = this.#stops[period];
      backUp(problem, scenario, period, worth, cells);
      this.#record(period, weight, survey);
      if (rivals) this.#tryRivals(period, rivals[period], weight, fine, survey.rivalGains[period]);
      for (let resource = 0; resource < resourceCount; resource++) {
        const isOver = this.#overruns[period][resource] > 0;
        prices[resource] = isOver ? fine / weight / (capacity[resource][period] || 1) : 0;
      }
      goBackUp(list[period], stops, cells, prices, survey.slopes[period], weight);
      for (let state = 0; state < stateCount; state++) worth[state] = cells[starts[state]];
      worth[stateCount] += absorbedEarning(problem, period);
      for (let resource = 0; resource < resourceCount; resource++) {
        const amounts = use[resource];
        for (let state = 0; state < stateCount; state++)
          worth[state] -= prices[resource] * amounts[starts[state]];
        survey.prices[period][resource] += weight * prices[resource];
      }
    }
  }

  #record(period: number, weight: number, survey: Survey): void {
    const cells = this.#cells;
    const people = this.#people[period];
    const stops = this.#stops[period];
    const gains = survey.gains[period];
    const groupGains = survey.groupGains[period];
    for (let state = 0; state < people.length; state++) {
      survey.people[period][state] += weight * people[state];
      for (let cell = state + people.length; cell < cells.length; cell += people.length) {
        const gain = weight * (cells[cell] - cells[state]);
        gains[cell] += gain;
        groupGains[cell] += gain * people[state];
      }
    }
    for (let line = 0; line < stops.length; line++)
      if (stops[line] >= 0) survey.margins[period][line] += weight;
  }

  #tryRivals(
    period: number,
    rivals: PackedLines[],
    weight: number,
    fine: number,
    gains: Float64Array,
  ): void {
    const left = this.#left;
    const own = dot(this.#served[period], this.#cells);
    for (let rival = 0; rival < rivals.length; rival++) {
      for (let resource = 0; resource < left.length; resource++)
        left[resource] = this.#leftAtStart[period][resource];
      goDown(rivals[rival], this.#people[period], left, this.#spareServed, this.#spareStops);
      gains[rival] += weight * (dot(this.#spareServed, this.#cells) - own);
      for (let resource = 0; resource < left.length; resource++) {
        gains[rival] += fine * (this.#overruns[period][resource] - this.#overrun(resource, period));
      }
    }
  }
}
