import { Calculator, type Term } from '../formula/calculator.ts';
import { nameKey } from '../formula/names.ts';
import { FormulaError } from '../formula/parseFormula.ts';
import { ModelError, quoted, type Path } from '../place.ts';
import type { Model, Parameter, Scenario } from '../types.ts';

/** The term of a formula at this place. Throws a ModelError. */
export function termIn(
  model: Model,
  calculator: Calculator,
  formula: string,
  path: Path,
  scenario?: number,
): Term {
  try {
    return calculator.term(formula);
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    const culprit = error.parameter ? `uses ${quoted(error.parameter)}, whose formula ` : '';
    const reason = `the formula ${quoted(formula)} ${culprit}${error.message}`;
    throw new ModelError(model, path, reason, { scenario });
  }
}

/** The parameters that the recipe draws. */
export function drawnParameters({ recipe, parameters }: Model): Parameter[] {
  return recipe ? parameters.filter((parameter) => parameter.distribution) : [];
}

/** The parameters to which a listed scenario gives a plain number. */
export function numbersSetBy({ parameters }: Scenario): Parameter[] {
  return parameters.filter(({ value }) => typeof value === 'number');
}

/** Listed scenarios that differ only in their parameters' numbers share a calculator. */
export class Variants {
  readonly #model: Model;
  readonly #calculators = new Map<string, Calculator>();

  constructor(model: Model) {
    this.#model = model;
  }

  /** For the listed scenario at this index, or else for the estimates and the recipe's draws. */
  calculatorFor(index?: number): Calculator {
    const model = this.#model;
    const scenario = index === undefined ? undefined : model.scenarios?.[index];
    const own = scenario?.parameters ?? [];
    const shape = own
      .map(({ name, value }) => `${nameKey(name)}=${typeof value === 'number' ? '#' : value}`)
      .join('|');
    const known = this.#calculators.get(shape);
    if (known) return known;

    const inputs = scenario ? numbersSetBy(scenario) : drawnParameters(model);
    const calculator = new Calculator(
      model.periods,
      [...model.parameters, ...own],
      model.tables,
      inputs.map(({ name }) => name),
    );
    const check = (path: Path, { value }: Parameter): void => {
      if (typeof value === 'string') termIn(model, calculator, value, path);
    };
    own.forEach((entry, at) => check(['scenarios', index!, 'parameters', at], entry));
    model.parameters.forEach((entry, at) => check(['parameters', at], entry));
    // Thousands of scenarios with formulas of their own would otherwise fill the memory.
    if (this.#calculators.size >= 64) this.#calculators.clear();
    this.#calculators.set(shape, calculator);
    return calculator;
  }
}
