import { LIMITS, printedCount } from '../limits.ts';
import { quoted } from '../place.ts';
import type { Parameter, Table } from '../types.ts';
import { nameKey, PERIOD } from './names.ts';
import { FUNCTIONS, lookupIn, NEGATION, OPERATORS, type Operation } from './operations.ts';
import { FormulaError, parseFormula, type Formula } from './parseFormula.ts';

/** A formula, or a part of one, with its result. NaN stands for any fault. */
export interface Term {
  readonly id: number;
  /** One per period, from the first to T, or a single one. Read them with `termAt`. */
  readonly values: Float64Array;
  readonly byPeriod: boolean;
  readonly byScenario: boolean;
  readonly operation?: Operation;
  readonly args: readonly Term[];
  readonly depth: number;
}

/** The period counts from 0. */
export function termAt(term: Term, period: number): number {
  return term.values[term.byPeriod ? period : 0];
}

/** Why the term has no result in this period, as a clause. */
export function faultOf(term: Term, period: number): string {
  const values = term.args.map((arg) => termAt(arg, period));
  const isBranch = term.operation?.choosesBranch && !Number.isNaN(values[0]);
  const culprit = isBranch ? (values[0] ? 1 : 2) : values.findIndex(Number.isNaN);
  if (culprit >= 0) return faultOf(term.args[culprit], period);
  return term.operation?.fault?.(values[0], values[1]) || 'gives a number that is too large';
}

function workOut({ operation, args, values }: Term): void {
  if (!operation) return;
  const [first, second = first, third = first] = args;
  for (let period = 0; period < values.length; period++) {
    const a = termAt(first, period);
    const b = termAt(second, period);
    const isDoomed = !operation.choosesBranch && (Number.isNaN(a) || Number.isNaN(b));
    const result = isDoomed ? NaN : operation.apply(a, b, termAt(third, period));
    values[period] = Number.isFinite(result) ? result : NaN;
  }
}

const TOO_DEEP = `is more than ${LIMITS.formulaDepth} operations deep, with its parameters`;

/**
 * Works out a model's formulas for every period at once. Equal parts are shared, and a new scenario
 * works out again only those that depend on its inputs.
 */
export class Calculator {
  readonly #periods: number;
  readonly #parameters: Map<string, Parameter>;
  readonly #tables: Map<string, Table>;
  readonly #inputs = new Map<string, Term>();
  readonly #byText = new Map<string, Term>();
  readonly #byShape = new Map<string, Term>();
  /** In an order in which each follows its arguments. */
  readonly #scenarioTerms: Term[] = [];
  /** The parameters that are being compiled, outermost first. */
  readonly #open: Parameter[] = [];
  #cells = 0;

  /** Of two parameters with one name the later counts. `inputs` name those that scenarios set. */
  constructor(periods: number, parameters: Parameter[], tables: Table[], inputs: string[] = []) {
    this.#periods = periods;
    this.#parameters = new Map(parameters.map((entry) => [nameKey(entry.name), entry]));
    this.#tables = new Map(tables.map((table) => [nameKey(table.name), table]));
    for (const key of inputs.map(nameKey)) {
      const central = Number(this.#parameters.get(key)?.value);
      this.#inputs.set(key, this.#leaf(`input ${key}`, [central], true));
    }
  }

  /** Throws a FormulaError. */
  term(formula: string): Term {
    return this.#fromText(formula, 0);
  }

  /** Gives the inputs these values, in the constructor's order. */
  setInputs(values: readonly number[]): void {
    [...this.#inputs.values()].forEach((term, at) => (term.values[0] = values[at]));
    for (const term of this.#scenarioTerms) workOut(term);
  }

  #fromText(text: string, depth: number): Term {
    let term = this.#byText.get(text);
    if (!term) this.#byText.set(text, (term = this.#compile(parseFormula(text), depth)));
    return term;
  }

  #compile(formula: Formula, depth: number): Term {
    if (depth > LIMITS.formulaDepth) throw new FormulaError(TOO_DEEP);
    const compile = (part: Formula): Term => this.#compile(part, depth + 1);
    switch (formula.kind) {
      case 'number':
        return this.#constant(formula.value);
      case 'name':
        return this.#named(formula.name, depth);
      case 'negation':
        return this.#applied('negation', NEGATION, [compile(formula.operand)]);
      case 'operator': {
        const { operator, left, right } = formula;
        return this.#applied(operator, OPERATORS[operator], [compile(left), compile(right)]);
      }
      case 'call':
        if (formula.name === 'LOOKUP')
          return this.#lookup(compile(formula.args[0]), formula.args[1]);
        return this.#call(formula.name, formula.args.map(compile));
    }
  }

  #call(name: string, args: Term[]): Term {
    const known = FUNCTIONS.get(name)!;
    if (known.most === Infinity) {
      return args.reduce((left, right) => this.#applied(name, known, [left, right]), args[0]);
    }
    return this.#applied(
      name,
      known,
      args.length < known.most ? [...args, this.#constant(0)] : args,
    );
  }

  #lookup(key: Term, source: Formula): Term {
    if (source.kind !== 'name') throw new FormulaError('must call LOOKUP as LOOKUP(key, table)');
    const table = this.#tables.get(nameKey(source.name));
    if (!table) throw new FormulaError(`has an unknown table ${quoted(source.name)}`);
    return this.#applied(`LOOKUP ${table.name}`, lookupIn(table), [key]);
  }

  #named(name: string, depth: number): Term {
    const key = nameKey(name);
    if (key === PERIOD) {
      const periods = Array.from({ length: this.#periods }, (_, period) => period + 1);
      return this.#leaf(PERIOD, periods, false);
    }
    const parameter = this.#parameters.get(key);
    if (!parameter) {
      throw new FormulaError(
        this.#tables.has(key)
          ? `must read the table ${quoted(name)} with LOOKUP`
          : `has an unknown name ${quoted(name)}`,
      );
    }
    const input = this.#inputs.get(key);
    if (input) return input;
    if (typeof parameter.value === 'number') return this.#constant(parameter.value);
    if (this.#open.includes(parameter)) {
      const cycle = [...this.#open.slice(this.#open.indexOf(parameter)), parameter];
      const names = cycle.slice(0, 8).map((entry) => quoted(entry.name));
      throw new FormulaError(`goes round in a circle: ${names.join(' uses ')}`);
    }
    this.#open.push(parameter);
    try {
      return this.#fromText(parameter.value, depth + 1);
    } catch (error) {
      if (error instanceof FormulaError) error.parameter ??= parameter.name;
      throw error;
    } finally {
      this.#open.pop();
    }
  }

  #constant(value: number): Term {
    return this.#leaf(String(value), [value], false);
  }

  #leaf(shape: string, values: number[], byScenario: boolean): Term {
    const known = this.#byShape.get(shape);
    if (known) return known;
    const byPeriod = shape === PERIOD;
    const term = { values: Float64Array.from(values), byPeriod, byScenario, args: [], depth: 0 };
    return this.#add(shape, { ...term, id: this.#byShape.size });
  }

  #applied(name: string, operation: Operation, args: Term[]): Term {
    const shape = `${name}(${args.map((arg) => arg.id).join()})`;
    const known = this.#byShape.get(shape);
    if (known) return known;
    const depth = 1 + Math.max(...args.map((arg) => arg.depth));
    if (depth > LIMITS.formulaDepth) throw new FormulaError(TOO_DEEP);
    const byPeriod = args.some((arg) => arg.byPeriod);
    const byScenario = args.some((arg) => arg.byScenario);
    const values = new Float64Array(byPeriod ? this.#periods : 1);
    const id = this.#byShape.size;
    const term = this.#add(shape, { id, values, byPeriod, byScenario, operation, args, depth });
    workOut(term);
    if (byScenario) this.#scenarioTerms.push(term);
    return term;
  }

  #add(shape: string, term: Term): Term {
    // A term's own bookkeeping weighs about as much as 40 of its numbers.
    this.#cells += term.values.length + 40;
    if (this.#cells > LIMITS.formulaCells) {
      const limit = printedCount(LIMITS.formulaCells);
      throw new FormulaError(`takes the model's formulas past ${limit} operations × periods`);
    }
    this.#byShape.set(shape, term);
    return term;
  }
}
