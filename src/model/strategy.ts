import { InputError } from './inputError.ts';
import { quoted } from './place.ts';
import type { Model, Strategy } from './types.ts';

export function isIndexInto(names: string[], value: unknown): value is number {
  return typeof value === 'number' && Number.isInteger(value) && value >= 0 && value < names.length;
}

/** The indices of these names, for a message. */
export function indexRange({ length }: string[]): string {
  return length > 2 ? `a whole number from 0 to ${length - 1}` : ['0', '0 or 1'][length - 1];
}

/** Checks that `data` is a strategy of this model's shape. Throws an InputError. */
export function parseStrategy(data: unknown, model: Model): Strategy {
  const decisions = model.periods - 1;
  if (!Array.isArray(data) || data.length !== decisions) {
    const found = Array.isArray(data) ? `, not ${data.length}` : '';
    throw new InputError(`A strategy needs ${decisions} rows, one per decision period${found}.`);
  }
  return data.map((policy: unknown, period) => {
    const place = `In the strategy, period ${period + 1}`;
    if (!Array.isArray(policy) || policy.length !== model.states.length) {
      throw new InputError(`${place}: needs ${model.states.length} entries, one per state.`);
    }
    return policy.map((cell: unknown, state) => {
      if (isIndexInto(model.cares, cell)) return cell;
      const cares = indexRange(model.cares);
      throw new InputError(`${place}, state ${quoted(model.states[state])}: must be ${cares}.`);
    });
  });
}

/** As links keep it: one word per period and one digit per state, such as "001 120". */
export function strategyDigits(strategy: Strategy): string {
  return strategy.map((policy) => policy.join('')).join(' ');
}

/** Reads `strategyDigits`, and no further than shows that it is too long. Throws an InputError. */
export function parseStrategyDigits(text: string, model: Model): Strategy {
  const words = text.split(' ', model.periods);
  return parseStrategy(
    words.map((word) => word.split('', model.states.length + 1).map(Number)),
    model,
  );
}

/** Negative when `a` has the less intensive care at the first cell where the two differ, period by period. */
export function compareStrategies(a: Strategy, b: Strategy): number {
  for (let period = 0; period < a.length; period++) {
    const state = a[period].findIndex((cell, at) => cell !== b[period][at]);
    if (state >= 0) return a[period][state] - b[period][state];
  }
  return 0;
}
