import { InputError } from './inputError.ts';

/** The keys and indices that lead to a value, in a model or in its file. */
export type Path = readonly (string | number)[];

/** Where a formula's result went wrong. Both count from 0. */
export interface Occasion {
  period?: number;
  scenario?: number;
}

const PER_STATE_FIELDS = new Set<unknown>([
  'initialMix',
  'arrivals',
  'resourceUse',
  'rewards',
  'costs',
  'finalRewards',
]);
const PER_MOVE_FIELDS = new Set<unknown>(['transitions', 'moveRewards', 'moveCosts']);
const PER_CARE_FIELDS = new Set<unknown>(['use', 'sampleSizes']);
const ITEM_NAMES = new Map<unknown, string>([
  ['scenarios', 'scenario'],
  ['rules', 'rule'],
  ['resources', 'resource'],
  ['parameters', 'parameter'],
  ['tables', 'table'],
]);

function field(holder: unknown, key: string | number): unknown {
  return typeof holder === 'object' && holder ? Reflect.get(holder, key) : undefined;
}

export function quoted(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;
}

function label(name: unknown, key: string | number): string {
  if (typeof key === 'string') return quoted(key);
  return typeof name === 'string' ? quoted(name) : `number ${key + 1}`;
}

function stateLabel(file: unknown, key: string | number): string {
  const states = field(file, 'states');
  const isAbsorbing = Array.isArray(states) && key === states.length;
  return label(isAbsorbing ? field(file, 'absorbingState') : field(states, key), key);
}

function itemLabel(noun: string, list: unknown, key: string | number): string {
  const name = field(field(list, key), 'name');
  const isNumbered = typeof key === 'number' && (noun === 'scenario' || noun === 'rule');
  if (!isNumbered) return `${noun} ${label(name, key)}`;
  return `${noun} ${key + 1}${typeof name === 'string' ? ` (${quoted(name)})` : ''}`;
}

/** A version 2 file names what a model and a version 1 file number, so a key may be either. */
function describe(file: unknown, path: Path): string[] {
  const steps: string[] = [];
  const care = (key: string | number): string =>
    `care ${label(field(field(file, 'cares'), key), key)}`;
  const isVersion1 = field(file, 'version') === 1;
  let depth = 0;
  const next = (say: (key: string | number) => string): void => {
    if (depth < path.length) steps.push(say(path[depth++]));
  };
  while (depth < path.length) {
    const key = path[depth++];
    const noun = depth < path.length && ITEM_NAMES.get(key);
    const list = path.slice(0, depth).reduce(field, file);
    if (noun) {
      next((item) => itemLabel(noun, list, item));
      if (noun === 'table') next((row) => (typeof row === 'number' ? `row ${row + 1}` : row));
    } else if (key === 'estimates' && path[depth] === 'cares' && depth + 1 < path.length) {
      depth++;
      next(care);
    } else if (typeof key === 'number') steps.push(`entry ${key + 1}`);
    else {
      const isCareKey = key === 'regular' || key === 'special';
      steps.push(isCareKey ? `${key} care` : key);
      if (isCareKey && typeof path[depth] === 'number')
        next((at) => `state ${stateLabel(file, at)}`);
      const isByCare = PER_CARE_FIELDS.has(key) && !isVersion1;
      if (isByCare) next(care);
      if (isByCare || (PER_STATE_FIELDS.has(key) && !(isVersion1 && key === 'costs'))) {
        next((state) => `state ${stateLabel(file, state)}`);
      } else if (PER_MOVE_FIELDS.has(key)) {
        next((state) => `from state ${stateLabel(file, state)}`);
        next((state) => `to state ${stateLabel(file, state)}`);
      } else if (key === 'capacity') next((period) => `period ${Number(period) + 1}`);
      else if (key === 'expertRules') next((rule) => `rule ${Number(rule) + 1}`);
    }
  }
  return steps;
}

/** A fault in a model. Editors use `path` and `reason` to show it in place. */
export class ModelError extends InputError {
  readonly path: Path;
  readonly reason: string;
  readonly occasion: Occasion;

  constructor(file: unknown, path: Path, reason: string, occasion: Occasion = {}) {
    const { period, scenario } = occasion;
    const place = [
      ...(scenario === undefined ? [] : describe(file, ['scenarios', scenario])),
      ...describe(file, path),
      ...(period === undefined ? [] : [`period ${period + 1}`]),
    ].join(', ');
    super(place ? `In ${place}: ${reason}.` : `The model ${reason}.`);
    this.path = path;
    this.reason = reason;
    this.occasion = occasion;
  }
}
