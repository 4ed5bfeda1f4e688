import { runSteps, type Crew } from './crew.ts';
import type { Guide } from './relaxation.ts';

const MOST_ROUNDS = 8;
const MOST_BEAM_BYTES = 48e6;
const MOST_WIDTH = 4096;

/** Each stage's width, and the multiplications that it may spend on one beam. */
const STAGES = [
  { width: 8, work: 4e7 },
  { width: 32, work: 1.5e8 },
  { width: 128, work: 6e8 },
  { width: 512, work: 2.4e9 },
  { width: 2048, work: 1e10 },
  { width: MOST_WIDTH, work: 4e10 },
];

/** Ever wider beams, each repeated with the new incumbent as its guide for as long as that pays. */
export class BeamRounds {
  readonly #crew: Crew;
  readonly #widths: number[];

  constructor(crew: Crew, moveCount: number) {
    const { scenarioCount, stateCount, decisionCount } = crew.problem;
    const workPerNode = scenarioCount * (moveCount + 3 * stateCount) + 40 * stateCount ** 2;
    const byMemory = MOST_BEAM_BYTES / (16 * scenarioCount * stateCount + 12 * decisionCount);
    const widths = STAGES.map(({ width, work }) =>
      Math.ceil(Math.min(width, byMemory, work / (workPerNode * decisionCount))),
    );
    this.#crew = crew;
    this.#widths = [...new Set(widths)];
  }

  /** The nodes that the next stage will visit, roughly. Infinite when none is left. */
  get nextCost(): number {
    return 4 * (this.#widths[0] ?? Infinity) * this.#crew.problem.decisionCount;
  }

  /** One narrow beam, for a plan to show at once. */
  firstPlan(): Promise<void> {
    return this.#round(this.#widths[0], ['priced']);
  }

  async widen(): Promise<void> {
    const { standing } = this.#crew;
    const width = this.#widths.shift();
    if (width === undefined) return;
    if (!standing.plan) await this.#round(width, ['priced']);
    for (let round = 0; round < MOST_ROUNDS && standing.plan; round++) {
      const before = standing.plan.value;
      await this.#round(width, ['incumbent', 'priced-incumbent']);
      standing.announce();
      if (standing.plan.value <= before) break;
    }
  }

  #round(width: number, guides: Guide[]): Promise<void> {
    const incumbent = this.#crew.standing.plan?.strategy;
    return runSteps(
      this.#crew,
      guides.map((guide) => ({ kind: 'beam', guide, width, incumbent })),
    );
  }
}
