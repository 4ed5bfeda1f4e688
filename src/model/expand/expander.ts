import { drawParameter, parameterStream } from '../distributions.ts';
import { isEmptyLayer, wholeEstimates } from '../inheritance.ts';
import { ModelError } from '../place.ts';
import type { Estimates, Model, Recipe } from '../types.ts';
import { range } from '../vectors.ts';
import { addNoise, averageFinalRewards } from './noise.ts';
import {
  createNumbers,
  ImpossibleError,
  NUMBER_TABLES,
  NumberReader,
  type ScenarioNumbers,
} from './scenarioNumbers.ts';
import { findShape, type Shape } from './shape.ts';
import { drawnParameters, numbersSetBy, Variants } from './variants.ts';

/** Far more than any model within the limit on replaced draws needs. */
const MOST_ATTEMPTS = 20;

/** Works out a model's scenarios one at a time. Each call overwrites what the last one returned. */
export class Expander {
  readonly shape: Shape;
  /** Why each replaced draw so far was impossible. */
  readonly replaced: ModelError[] = [];
  /** The values that the last drawn scenario gave the drawn parameters. */
  draws: number[] = [];
  readonly #model: Model;
  readonly #variants: Variants;
  readonly #estimates: Estimates;
  #buffer: ScenarioNumbers | undefined;
  /** Kept where no parameter is drawn, so that every scenario starts from it. */
  #undrawn: ScenarioNumbers | undefined;

  /** Of listed scenarios, only those at `listed` may be asked for. */
  constructor(model: Model, listed: number[] = range(model.scenarios?.length ?? 0)) {
    this.#model = model;
    this.#variants = new Variants(model);
    this.#estimates = wholeEstimates(model);
    this.shape = findShape(model, this.#variants, listed);
  }

  /** Made on demand, so that a caller can refuse the shape first. */
  get #numbers(): ScenarioNumbers {
    return (this.#buffer ??= createNumbers(this.shape));
  }

  /** The estimates with nothing drawn. A model with listed scenarios may have none. */
  central(): ScenarioNumbers {
    const model = this.#model;
    this.#readEstimates(drawnParameters(model).map(({ value }) => Number(value)));
    if (model.recipe?.finalRewards === 'mean') averageFinalRewards(this.#numbers, this.shape);
    return this.#numbers;
  }

  /** A recipe gives the same scenario at `index` whatever its count, and fresh ones past it. */
  scenario(index: number): ScenarioNumbers {
    const model = this.#model;
    if (model.recipe) return this.#drawn(model.recipe, index);
    if (!model.scenarios) return this.central();
    const scenario = model.scenarios[index];
    const calculator = this.#variants.calculatorFor(index);
    calculator.setInputs(numbersSetBy(scenario).map(({ value }) => Number(value)));
    const isPlain = isEmptyLayer(scenario.estimates);
    const estimates = isPlain ? this.#estimates : wholeEstimates(model, scenario);
    new NumberReader(model, this.shape, calculator, index).read(estimates, this.#numbers);
    return this.#numbers;
  }

  #readEstimates(inputs: number[], scenario?: number): void {
    const calculator = this.#variants.calculatorFor();
    calculator.setInputs(inputs);
    const reader = new NumberReader(this.#model, this.shape, calculator, scenario);
    reader.read(this.#estimates, this.#numbers);
  }

  #drawn(recipe: Recipe, index: number): ScenarioNumbers {
    const numbers = this.#numbers;
    if (drawnParameters(this.#model).length > 0) this.#drawParameters(recipe, index);
    else {
      this.#undrawn ??= structuredClone(this.central());
      for (const table of NUMBER_TABLES) numbers[table].set(this.#undrawn[table]);
    }
    addNoise(numbers, this.shape, recipe, index);
    if (recipe.finalRewards === 'mean') averageFinalRewards(numbers, this.shape);
    return numbers;
  }

  #drawParameters({ seed }: Recipe, index: number): void {
    for (let attempt = 0; ; attempt++) {
      this.draws = drawnParameters(this.#model).map((parameter) =>
        drawParameter(parameter, parameterStream(seed, index, attempt, parameter.name)),
      );
      try {
        return this.#readEstimates(this.draws, index);
      } catch (error) {
        if (!(error instanceof ImpossibleError) || attempt === MOST_ATTEMPTS) throw error;
        this.replaced.push(error);
      }
    }
  }
}
