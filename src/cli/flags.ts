import { parseArgs } from 'node:util';
import { parseNumber } from '../formats/numbers/number.ts';
import { InputError } from '../model/inputError.ts';
import { quoted } from '../model/place.ts';

export interface Flag {
  /** What its value is called in the help. A switch has none. */
  value?: string;
  help: string;
}

interface NumberRange {
  least: number;
  most?: number;
  whole?: boolean;
}

/** A command's arguments. Every reader throws an InputError that names the flag. */
export class Arguments {
  readonly operands: string[] = [];
  readonly #values = new Map<string, string[]>();

  constructor(command: string, flags: Record<string, Flag>, args: string[]) {
    const options = Object.fromEntries(
      Object.entries(flags).map(([name, { value }]) => [
        name,
        { type: value ? 'string' : 'boolean' } as const,
      ]),
    );
    for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
      if (token.kind === 'positional') this.operands.push(token.value);
      if (token.kind !== 'option') continue;
      const { name, rawName, value } = token;
      if (!Object.hasOwn(flags, name)) {
        throw new InputError(
          `${command} has no flag ${rawName}. See "headroom ${command} --help".`,
        );
      }
      if (flags[name].value ? !value || value.startsWith('--') : value !== undefined) {
        throw new InputError(
          `${rawName} ${flags[name].value ? 'needs a value' : 'takes no value'}.`,
        );
      }
      this.#values.set(name, [...this.all(name), value ?? '']);
    }
  }

  has(name: string): boolean {
    return this.#values.has(name);
  }

  /** Each value of a flag that may be repeated. */
  all(name: string): string[] {
    return this.#values.get(name) ?? [];
  }

  text(name: string): string | undefined {
    return this.all(name).at(-1);
  }

  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    const text = this.text(name);
    const choice = choices.find((candidate) => candidate === text?.toLowerCase());
    if (text === undefined || choice) return choice;
    throw new InputError(`--${name} must be one of ${choices.join(', ')}, not ${quoted(text)}.`);
  }

  number(name: string, range: NumberRange): number | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : this.#read(name, text, range);
  }

  /** With commas between them. */
  numbers(name: string, range: NumberRange): number[] | undefined {
    return this.text(name)
      ?.split(',')
      .map((text) => this.#read(name, text, range));
  }

  #read(name: string, text: string, { least, most = Infinity, whole }: NumberRange): number {
    let value: number;
    try {
      value = text.includes('%') ? NaN : parseNumber(text);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`--${name}: ${error.message}`) : error;
    }
    if (value >= least && value <= most && (!whole || Number.isInteger(value))) return value;
    const range = most < Infinity ? `from ${least} to ${most}` : `of at least ${least}`;
    throw new InputError(
      `--${name} must be a ${whole ? 'whole ' : ''}number ${range}, not ${text}.`,
    );
  }

  /** The one operand, which `name` describes. */
  operand(name: string): string {
    if (this.operands.length === 1) return this.operands[0];
    throw new InputError(
      `Give one ${name}${this.operands.length > 1 ? `, not ${this.operands.length}` : ''}.`,
    );
  }
}
