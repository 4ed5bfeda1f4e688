import type { Problem } from '../../model/problem.ts';
import type { Line } from '../../model/types.ts';
import { PeriodLp } from '../ceiling/periodLp.ts';
import type { Clock } from '../clock.ts';
import { tieTolerance } from '../tolerance.ts';
import { packLines, type PackedLines } from './packedLines.ts';
import { periodsOf, type Spell } from './spells.ts';
import type { Survey, SurveyRequest } from './survey.ts';

/** A change that adds less than this share of the gain is not worth another pass. */
const NOTICEABLE = 2e-5;
/** In gains, for overrunning by a whole capacity. */
const FINE = 1e4;

/** A list plan, and what a survey found of it. */
export interface Trial {
  spells: Spell[];
  survey: Survey;
}

export type Surveying = (request: SurveyRequest) => Promise<Survey>;

/** Tries out lists for a search, wherever the scenarios are held. */
export class Trials {
  readonly problem: Problem;
  readonly clock: Pick<Clock, 'isUp'>;
  readonly lp: PeriodLp;
  baseline = 0;
  #fine = 0;
  #record: number | undefined;
  readonly #surveying: Surveying;
  readonly #onRecord: (trial: Trial) => Promise<void>;
  /** By decision period: the first of the run of periods that have its rules. */
  readonly #rulesOf: number[] = [];
  readonly #packed = new WeakMap<Line[], Map<number, PackedLines>>();

  /** `onRecord` hears of each trial that fits and is the best yet. */
  constructor(
    problem: Problem,
    surveying: Surveying,
    clock: Pick<Clock, 'isUp'>,
    onRecord: (trial: Trial) => Promise<void>,
  ) {
    const { allowed, stateCount, decisionCount } = problem;
    this.problem = problem;
    this.clock = clock;
    this.lp = new PeriodLp(problem);
    this.#surveying = surveying;
    this.#onRecord = onRecord;
    for (let period = 0; period < decisionCount; period++) {
      const own = allowed.subarray(period * stateCount, (period + 1) * stateCount);
      const isSame = own.every(
        (bits, state) => bits === allowed[(period - 1) * stateCount + state],
      );
      this.#rulesOf.push(isSame ? this.#rulesOf[period - 1] : period);
    }
  }

  /** The empty list, which sets the baseline and the fine for an overrun. */
  async start(): Promise<Trial> {
    const empty = await this.run([{ first: 0, end: this.problem.decisionCount, lines: [] }]);
    const { value, groupGains, overrun } = empty.survey;
    const stakes = groupGains.reduce(
      (total, row) => row.reduce((sum, gain) => sum + Math.abs(gain), total),
      0,
    );
    this.baseline = value;
    this.#fine = FINE * (stakes || 1);
    return overrun > 0 ? this.run(empty.spells) : empty;
  }

  /** `rivals` holds other lines to try in each spell. */
  async run(spells: Spell[], rivals?: Line[][][]): Promise<Trial> {
    const survey = await this.#surveying({
      list: this.#pack(spells),
      rivals:
        rivals &&
        spells.flatMap((spell, at) =>
          periodsOf(spell).map((period) => rivals[at].map((lines) => this.#packOne(period, lines))),
        ),
      fine: this.#fine,
    });
    this.#record ??= survey.value;
    if (survey.overrun === 0 && survey.value > this.#record) {
      this.#record = survey.value;
      await this.#onRecord({ spells, survey });
    }
    return { spells, survey };
  }

  /** The value, less the fine for any overrun. */
  merit({ survey }: Trial): number {
    return survey.value - this.#fine * survey.overrun;
  }

  /** The least that a change to this trial must add. */
  threshold({ survey: { value } }: Trial): number {
    return NOTICEABLE * Math.abs(value - this.baseline) + tieTolerance(value) / 100;
  }

  isBetter(trial: Trial, than: Trial): boolean {
    const fits = trial.survey.overrun === 0;
    if (fits !== (than.survey.overrun === 0)) return fits;
    return this.merit(trial) > this.merit(than) + this.threshold(than) / 10;
  }

  better(trial: Trial, other: Trial): Trial {
    return this.isBetter(other, trial) ? other : trial;
  }

  #pack(spells: Spell[]): PackedLines[] {
    return spells.flatMap((spell) =>
      periodsOf(spell).map((period) => this.#packOne(period, spell.lines)),
    );
  }

  #packOne(period: number, lines: Line[]): PackedLines {
    let byRules = this.#packed.get(lines);
    if (!byRules) this.#packed.set(lines, (byRules = new Map()));
    let packed = byRules.get(this.#rulesOf[period]);
    if (!packed)
      byRules.set(this.#rulesOf[period], (packed = packLines(this.problem, period, lines)));
    return packed;
  }
}
