import { InputError } from './inputError.ts';
import { LIMITS, printedCount } from './limits.ts';
import { quoted } from './place.ts';
import { indexRange, isIndexInto } from './strategy.ts';
import type { Line, Model, PriorityList } from './types.ts';

function parseLine(data: unknown, model: Model, place: string): Line {
  if (typeof data !== 'object' || !data || Array.isArray(data)) {
    throw new InputError(`${place}: must be an object with "state" and "care".`);
  }
  const { state, care, from, most, ...others } = data as Record<string, unknown>;
  const [unknown] = Object.keys(others);
  if (unknown !== undefined)
    throw new InputError(`${place}: has an unknown field ${quoted(unknown)}.`);
  const index = (field: string, value: unknown, names: string[]): number => {
    if (isIndexInto(names, value)) return value;
    throw new InputError(`${place}: "${field}" must be ${indexRange(names)}.`);
  };
  const line: Line = {
    state: index('state', state, model.states),
    care: index('care', care, model.cares),
  };
  if (from !== undefined && from !== null) line.from = index('from', from, model.cares);
  if (most === undefined || most === null) return line;
  if (typeof most === 'number' && most >= 0 && Number.isFinite(most)) return { ...line, most };
  throw new InputError(`${place}: "most" must be a number of people, 0 or more.`);
}

/** Checks that `data` is a priority list for this model. Throws an InputError. */
export function parseList(data: unknown, model: Model): PriorityList {
  const decisions = model.periods - 1;
  if (!Array.isArray(data) || data.length !== decisions) {
    const found = Array.isArray(data) ? `, not ${data.length}` : '';
    throw new InputError(
      `A list plan needs ${decisions} arrays of lines, one per decision period${found}.`,
    );
  }
  return data.map((lines: unknown, period) => {
    const place = `In the list, period ${period + 1}`;
    if (!Array.isArray(lines) || lines.length > LIMITS.linesPerPeriod) {
      const most = printedCount(LIMITS.linesPerPeriod);
      throw new InputError(`${place}: must be an array of up to ${most} lines.`);
    }
    return lines.map((line: unknown, at) => parseLine(line, model, `${place}, line ${at + 1}`));
  });
}

function isSameLine(a: Line, b: Line): boolean {
  return a.state === b.state && a.care === b.care && a.from === b.from && a.most === b.most;
}

export function areSameLines(a: readonly Line[], b: readonly Line[]): boolean {
  return a === b || (a.length === b.length && a.every((line, at) => isSameLine(line, b[at])));
}
