import { InputError } from './inputError.ts';

/** The keys and indices that lead to a value in a model file. */
export type Path = readonly (string | number)[];

const PER_STATE_FIELDS = new Set([
  'initialMix',
  'arrivals',
  'resourceUse',
  'rewards',
  'finalRewards',
  'regular',
  'special',
]);

function field(holder: unknown, key: string | number): unknown {
  return typeof holder === 'object' && holder ? Reflect.get(holder, key) : undefined;
}

export function quoted(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;
}

function stateLabel(file: unknown, index: number): string {
  const states = field(file, 'states');
  const isAbsorbing = Array.isArray(states) && index === states.length;
  const name = isAbsorbing ? field(file, 'absorbingState') : field(states, index);
  return typeof name === 'string' ? quoted(name) : `number ${index + 1}`;
}

function describeStep(file: unknown, path: Path, depth: number): string | undefined {
  const key = path[depth];
  const parent = path[depth - 1];
  if (typeof key === 'string') {
    if (key === 'regular' || key === 'special') return `${key} care`;
    const namedByIndex = (key === 'scenarios' || key === 'rules') && depth + 1 < path.length;
    return namedByIndex ? undefined : key;
  }
  if (parent === 'scenarios') {
    const name = field(field(field(file, parent), key), 'name');
    return `scenario ${key + 1}${typeof name === 'string' ? ` (${quoted(name)})` : ''}`;
  }
  if (parent === 'rules' || parent === 'expertRules') return `rule ${key + 1}`;
  if (parent === 'capacity') return `period ${key + 1}`;
  if (parent === 'transitions') return `from state ${stateLabel(file, key)}`;
  if (typeof parent === 'number') return `to state ${stateLabel(file, key)}`;
  return PER_STATE_FIELDS.has(parent) ? `state ${stateLabel(file, key)}` : `entry ${key + 1}`;
}

/** A fault in a model. Editors use `path` and `reason` to show it in place. */
export class ModelError extends InputError {
  readonly path: Path;
  readonly reason: string;

  constructor(file: unknown, path: Path, reason: string) {
    const place = path.flatMap((_, depth) => describeStep(file, path, depth) ?? []).join(', ');
    super(place ? `In ${place}: ${reason}.` : `The model ${reason}.`);
    this.path = path;
    this.reason = reason;
  }
}
