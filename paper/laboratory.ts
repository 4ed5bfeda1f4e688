import { readFileSync } from 'node:fs';
import { ownOptima, type OwnOptima } from '../src/analyze/uncertainty/information.ts';
import { setPeriods, updateRecipe } from '../src/model/edits/whatIf.ts';
import { CHRONIC_CARE_AS_PUBLISHED } from '../src/model/examples/chronicCare.ts';
import { InputError } from '../src/model/inputError.ts';
import { parseModel } from '../src/model/parseModel.ts';
import { compileProblem, type Problem } from '../src/model/problem.ts';
import type { FormulationOptions } from '../src/solve/mip/extensiveForm.ts';
import type { Solution, Solved } from '../src/solve/types.ts';
import { gridInstance } from '../src/testing/paperGrid.ts';
import type { Engine } from '../src/workers/engine.ts';

export interface Settings {
  workers: number;
  /** Seconds for each run of HiGHS on the MIP. */
  mipSeconds: number;
  /** Seconds for each proof, and for each analysis of an instance. */
  seconds: number;
}

export const NOISY_SCENARIOS = 200;

/** Solves each instance at most once per method, for however many tables need it. */
export class Laboratory {
  readonly engine: Engine;
  readonly settings: Settings;
  readonly #grid = parseModel(
    JSON.parse(readFileSync('fixtures/paper-grid/chronic-care-500.json', 'utf8')),
  );
  readonly #problems = new Map<string, Problem>();
  readonly #results = new Map<Problem, Map<string, unknown>>();

  constructor(engine: Engine, settings: Settings) {
    this.engine = engine;
    this.settings = settings;
  }

  get limits(): { timeLimit: number; workers: number } {
    return { timeLimit: this.settings.seconds, workers: this.settings.workers };
  }

  /** I(scenarios, periods, 0.4, 0.25). */
  grid(scenarios: number, periods: number): Problem {
    return remembered(this.#problems, `grid ${scenarios} ${periods}`, () =>
      compileProblem(gridInstance(this.#grid, scenarios, periods)),
    );
  }

  /** I(200, periods, 0.4, noise). */
  noisy(noise: number, periods: number): Problem {
    const model = updateRecipe(CHRONIC_CARE_AS_PUBLISHED, { noise, count: NOISY_SCENARIOS });
    return remembered(this.#problems, `noise ${noise} ${periods}`, () =>
      compileProblem(setPeriods(model, periods)),
    );
  }

  best(problem: Problem): Promise<Solved> {
    return this.#once(problem, 'best', async () =>
      withPlan(await this.engine.solve('best', problem, { timeLimit: this.settings.seconds })),
    );
  }

  padp(problem: Problem): Promise<Solved> {
    return this.#once(problem, 'padp', async () =>
      withPlan(await this.engine.solve('padp', problem)),
    );
  }

  /** The paper's own formulation, without tighter links. Null if it is too large for HiGHS. */
  mip(problem: Problem, inequality: FormulationOptions = {}): Promise<Solved | null> {
    const options = { ...inequality, tightLinking: false, timeLimit: this.settings.mipSeconds };
    return this.#once(problem, `mip ${JSON.stringify(inequality)}`, async () => {
      try {
        const solution = await this.engine.solve('mip', problem, options);
        return solution.strategy ? solution : null;
      } catch (error) {
        if (error instanceof InputError) return null;
        throw error;
      }
    });
  }

  ownOptima(problem: Problem): Promise<OwnOptima> {
    return this.#once(problem, 'own optima', async () =>
      ownOptima(this.engine.runTask, problem, await this.best(problem), this.limits),
    );
  }

  #once<Result>(problem: Problem, name: string, make: () => Result): Result {
    const results = remembered(this.#results, problem, () => new Map<string, unknown>());
    return remembered(results, name, make) as Result;
  }
}

function remembered<Key, Value>(known: Map<Key, Value>, key: Key, make: () => Value): Value {
  const value = known.get(key) ?? make();
  known.set(key, value);
  return value;
}

function withPlan(solution: Solution): Solved {
  if (!solution.strategy) throw new Error(solution.reason);
  return solution;
}
