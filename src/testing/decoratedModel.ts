import { parseModel } from '../model/parseModel.ts';
import { createRandom } from '../model/random.ts';
import type { Model } from '../model/types.ts';
import { randomFile } from './randomModel.ts';
import { randomFile2 } from './randomModel2.ts';

/** Names that spreadsheets, markup, JSON or a reader of headings might take for something else. */
export const AWKWARD_NAMES: readonly string[] = [
  ['=1+1', '<b>x</b>', '@SUM(A1)', '-1', '007', '1/8', 'TRUE', 'C', '#', '50%', 'Total', 'From'],
  ['a, "b"; c', ' padded ', 'two\r\nlines', 'tab\there', '_x000D_', 'bell\u0007', 'back\\slash'],
  ['Été', 'ete', '安定', '🙂', 'R&D', '__proto__', 'To be', 'be', 'x'.repeat(200)],
].flat();

/** `randomFile` with awkward names, and by turns every optional field and both kinds of recipe. */
export function decoratedModel(seed: number): Model {
  const random = createRandom(seed, 0xf11e);
  const unused = [...AWKWARD_NAMES];
  const name = (): string => unused.splice(Math.floor(random() * unused.length), 1)[0];
  const maybe = <T>(value: T): T | undefined => (random() < 0.5 ? value : undefined);
  const plain = randomFile(seed);
  const states = plain.states.map(name);
  const absorbingState = name();
  const byCare = (): object => ({
    regular: states.map(() => 99 * random()),
    special: states.map(random),
  });
  const kind = maybe(random() < 0.5 ? 'noise' : 'dirichlet');
  const { weight: _weight, ...nominal } = plain.scenarios![0];
  const left = { care: 'special', state: states[0], to: maybe(absorbingState) };
  const model = {
    ...plain,
    title: name(),
    states,
    absorbingState,
    rules: plain.rules?.map((rule) => ({
      ...rule,
      state: states[plain.states.indexOf(rule.state)],
      to: maybe(rule.to),
    })),
    laterCapacity: Array.isArray(plain.capacity) ? maybe([7, 1e-7]) : undefined,
    scenarios: kind
      ? undefined
      : plain.scenarios?.map((scenario) => ({ ...scenario, name: maybe(name()) })),
    recipe: kind && {
      kind,
      nominal,
      count: 3,
      seed: Math.floor(random() * 2 ** 32),
      noise: random(),
      finalRewards: maybe('mean'),
      sampleSizes: kind === 'dirichlet' ? byCare() : undefined,
    },
    costs: maybe({ ...byCare(), discountRate: random() }),
    units: maybe({
      reward: name(),
      period: 'quarter',
      people: name(),
      capacity: 'hours',
      cost: '€',
    }),
    priority: maybe(states.toReversed()),
    expertRules: maybe([
      { left, relation: '<=', right: random(), label: name() },
      {
        left,
        relation: '=',
        right: { care: 'regular', state: states.at(-1), to: maybe(states[0]) },
      },
    ]),
    notes: maybe(name()),
    source: maybe(name()),
    question: maybe(name()),
  };
  return parseModel(model);
}

/** `randomFile2` with awkward names, and by turns every optional field. */
export function decoratedModel2(seed: number): Model {
  const random = createRandom(seed, 0xf12e);
  const unused = [...AWKWARD_NAMES, 'constructor', 'rest'];
  const name = (): string => unused.splice(Math.floor(random() * unused.length), 1)[0];
  const maybe = <T>(make: () => T): T | undefined => (random() < 0.5 ? make() : undefined);
  const plain = randomFile2(seed, { name });
  const { states, cares } = plain;
  const described = { value: 2, label: name(), source: name(), slider: { min: 1, max: 3 } };
  const left = { care: cares[1], state: states[0], to: maybe(() => plain.absorbingState) };
  return parseModel({
    ...plain,
    title: name(),
    parameters: { ...plain.parameters, ['__proto__']: described, constructor: '__PROTO__ + 1' },
    resources: plain.resources?.map((resource, at) => ({
      ...resource,
      laterCapacity: Array.isArray(resource.capacity) ? maybe(() => [7, 1e-7]) : undefined,
      unit: maybe(() => '=hours'),
      fromCosts: at === 1 ? maybe(() => true) : undefined,
    })),
    scenarios: plain.scenarios?.map((scenario) => ({ ...scenario, name: maybe(name) })),
    units: maybe(() => ({ reward: name(), period: 'quarter', cost: '€' })),
    priority: maybe(() => states.toReversed()),
    expertRules: maybe(() => [{ left, relation: '<=', right: random(), label: 'At most' }]),
    notes: maybe(name),
    source: maybe(name),
    question: maybe(name),
  });
}
