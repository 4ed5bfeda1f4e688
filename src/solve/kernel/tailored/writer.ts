import { range } from '../../../model/vectors.ts';
import {
  add,
  encoded,
  firstLane,
  fusedMultiplyAdd,
  integer,
  isBelow,
  multiply,
  plus,
  shuffle,
  splat,
  ZERO,
  type Code,
} from './instructions.ts';

const [INTEGER, NUMBER, VECTOR] = [0x7f, 0x7d, 0x7b];
const [LOOP, IF, END, BRANCH_IF, NO_RESULT] = [0x03, 0x04, 0x0b, 0x0d, 0x40];
const [RETURN, GET, SET] = [0x0f, 0x20, 0x21];

/** As an expression, it reads the variable. */
export type Variable = [typeof GET, Code];

export function listOf(items: Code[]): Code {
  return [encoded(items.length), items];
}

/** Writes one function, statement by statement. It takes its parameters before any variable. */
export class Writer {
  readonly #canFuse: boolean;
  readonly #parameters: number[] = [];
  readonly #variables: number[] = [];
  readonly #body: Code[] = [];
  readonly #results: number[] = [];

  constructor(canFuse: boolean) {
    this.#canFuse = canFuse;
  }

  get type(): Code {
    return [0x60, listOf(this.#parameters), listOf(this.#results)];
  }

  get code(): Code {
    return [listOf(this.#variables.map((type) => [1, type])), this.#body, END];
  }

  takeIntegers(count: number): Variable[] {
    return range(count).map(() => [GET, encoded(this.#parameters.push(INTEGER) - 1)]);
  }

  /** Each comes in every lane of a vector. */
  takeNumbers(count: number): Variable[] {
    return range(count)
      .map(() => splat(GET, encoded(this.#parameters.push(NUMBER) - 1)))
      .map((vector) => this.vector(vector));
  }

  integer(value: Code): Variable {
    return this.#declare(INTEGER, value);
  }

  vector(value: Code): Variable {
    return this.#declare(VECTOR, value);
  }

  set([, index]: Variable, value: Code): void {
    this.do(value, SET, index);
  }

  do(...statements: Code[]): void {
    this.#body.push(statements);
  }

  when(condition: Code, write: () => void): void {
    this.do(condition, IF, NO_RESULT);
    write();
    this.do(END);
  }

  /** The condition is first asked after one round. */
  repeat(write: () => void, condition: Code): void {
    this.do(LOOP, NO_RESULT);
    write();
    this.do(condition, BRANCH_IF, 0, END);
  }

  /** At least once. */
  count(first: Code, end: Code, step: number, write: (at: Variable) => void): void {
    const [at, last] = [this.integer(first), this.integer(end)];
    const round = (): void => {
      write(at);
      this.set(at, plus(at, integer(step)));
    };
    this.repeat(round, isBelow(at, last));
  }

  /** Returns the first lane. */
  give(vector: Code): void {
    this.#results.push(NUMBER);
    this.do(firstLane(vector));
  }

  /** Gives early. */
  leave(vector: Code): void {
    this.do(firstLane(vector), RETURN);
  }

  /** `start` plus the products of the pairs. */
  sumProducts(pairs: [Code, Code][], start?: Code): Code {
    let sum = start;
    for (const [left, right] of pairs) {
      if (sum === undefined) sum = multiply(left, right);
      else if (this.#canFuse) sum = fusedMultiplyAdd(left, right, sum);
      else sum = add(sum, multiply(left, right));
    }
    return sum ?? ZERO;
  }

  /** Joins all lanes, and leaves the result in each. */
  acrossLanes(vector: Variable, join: (first: Code, second: Code) => Code): Code {
    const pairs = this.vector(join(vector, shuffle(vector, vector, [2, 3, 0, 1])));
    return join(pairs, shuffle(pairs, pairs, [1, 0, 3, 2]));
  }

  #declare(type: number, value: Code): Variable {
    const index = this.#parameters.length + this.#variables.push(type) - 1;
    const variable: Variable = [GET, encoded(index)];
    this.set(variable, value);
    return variable;
  }
}
