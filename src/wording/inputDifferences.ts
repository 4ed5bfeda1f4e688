import { capitalized, formatPercent, unitsOf } from '../formats/numbers/display.ts';
import { emptyEstimates } from '../model/inheritance.ts';
import { capacityProfile, statedUse } from '../model/resources.ts';
import { scenarioCount, scenarioName } from '../model/scenarios.ts';
import {
  type Estimates,
  type Model,
  type Parameter,
  type Value,
  type ValueMatrix,
  type Values,
} from '../model/types.ts';
import { normalized, range } from '../model/vectors.ts';
import { careName } from './cares.ts';
import { KIND_NAMES } from './gain.ts';
import { allowedText, rulesInForce } from './names.ts';
import { inputText, parameterName, spreadText } from './parameters.ts';

type Input = [name: string, value: Value | undefined];

export interface InputDifference {
  name: string;
  /** Null where the model has no such input, or inherits it. */
  before: string | null;
  after: string | null;
}

/** Past this many, listed scenarios are compared as a whole. */
const MOST_SCENARIOS_LISTED = 10;

function perState({ states }: Model, name: string, values: Values = []): Input[] {
  return Array.from(values, (value, state) => [`${name}: ${states[state]}`, value]);
}

function perMove(model: Model, name: string, matrix: ValueMatrix): Input[] {
  const targets = [...model.states, model.absorbingState];
  return matrix.flatMap((row = [], from) =>
    row.flatMap((value, to): Input[] =>
      value === undefined ? [] : [[`${name}: ${targets[from]} to ${targets[to]}`, value]],
    ),
  );
}

function layerInputs(model: Model, parameters: Parameter[], estimates: Estimates): Input[] {
  return [
    ...parameters.map((parameter): Input => {
      const spread = spreadText(parameter);
      return [
        parameterName(parameter),
        inputText(parameter.value) + (spread ? ` (${spread})` : ''),
      ];
    }),
    ...estimates.cares.flatMap((own, care) => {
      const under = `under ${careName(model, care)}`;
      return [
        ...perState(model, `Worth ${under}`, own.rewards),
        ...perMove(model, `Chance ${under}`, own.transitions),
        ...perState(model, `Cost ${under}`, own.costs),
        ...perMove(model, `Worth of a move ${under}`, own.moveRewards),
        ...perMove(model, `Cost of a move ${under}`, own.moveCosts),
      ];
    }),
    ...perState(model, 'Worth at the end', estimates.finalRewards),
    ...perState(model, 'Arrivals', estimates.arrivals),
  ];
}

function uncertaintyInputs(model: Model): Input[] {
  const { recipe, scenarios = [] } = model;
  if (recipe) {
    return [
      ['Kind of uncertainty', recipe.kind === 'noise' ? 'Noise' : 'Observed counts'],
      ['Uncertainty', `±${formatPercent(recipe.noise)}`],
      ['Noise', recipe.paired ? 'Shared by the cares' : 'For each care apart'],
      ['Seed', String(recipe.seed)],
      ['Worth at the end', recipe.finalRewards === 'mean' ? 'Mean of the worths' : 'As entered'],
      ...(recipe.sampleSizes ?? []).flatMap((sizes, care) =>
        perState(model, `Observed under ${careName(model, care)}`, sizes),
      ),
    ];
  }
  const listed = scenarios.length > MOST_SCENARIOS_LISTED ? [] : scenarios;
  return [
    ['Kind of uncertainty', 'Listed scenarios'],
    ...listed.flatMap(({ weight, parameters, estimates }, at): Input[] => {
      const suffix = listed.length > 1 ? ` (${scenarioName(model, at)})` : '';
      return [
        [`Weight: ${scenarioName(model, at)}`, weight],
        ...layerInputs(model, parameters, estimates).map(([name, value]): Input => [
          name + suffix,
          value,
        ]),
      ];
    }),
  ];
}

function capacityInputs(model: Model, byPeriod: Set<string>): Input[] {
  return model.resources.flatMap(({ name }, resource): Input[] => {
    const profile = capacityProfile(model, resource);
    if (!byPeriod.has(name)) return [[name, profile[0]]];
    return profile.map((value, period) => [`${name} in period ${period + 1}`, value]);
  });
}

function takenInputs(model: Model): Input[] {
  return model.resources.flatMap((resource): Input[] => {
    if (resource.fromCosts) return [[`${resource.name} taken`, 'From the costs']];
    return range(model.cares.length).flatMap((care) =>
      perState(
        model,
        `${resource.name} taken by ${careName(model, care)}`,
        model.states.map((_, state) => (care > 0 ? statedUse(resource, care, state) : undefined)),
      ),
    );
  });
}

function inputsOf(model: Model, byPeriod: Set<string>): Map<string, string> {
  const inputs: Input[] = [
    ['Kind of plan', KIND_NAMES[model.planKind]],
    ...capacityInputs(model, byPeriod),
    [capitalized(unitsOf(model).people), model.population],
    ['Periods', model.periods],
    ['Scenarios', scenarioCount(model)],
    ['Review every', model.reviewEvery],
    ...model.states.map((name): Input => [`Group: ${name}`, 'Present']),
    ...model.cares.map((name): Input => [`Care: ${name}`, 'Present']),
    ...rulesInForce(model).map(({ state, cares, when }): Input => [
      `Rule: ${state} in ${when}`,
      capitalized(allowedText(model, cares)),
    ]),
    ['Never withdraw care', model.neverWithdraw ? 'Yes' : 'No'],
    ['Discount rate', `${inputText(100 * model.discountRate)}%`],
    ['Discount rate of costs', `${inputText(100 * model.costDiscountRate)}%`],
    ['Willingness to pay', model.willingnessToPay],
    ['Counting', capitalized(model.counting)],
    ['Worth after leaving', model.absorbingReward],
    ...perState(model, 'Share at the start', normalized(model.initialMix)),
    ...takenInputs(model),
    ...layerInputs(model, model.parameters, model.estimates),
    ...model.tables.flatMap(({ name, rows }) =>
      rows.map(([key, value]): Input => [`${name} at ${inputText(key)}`, value]),
    ),
    ...uncertaintyInputs(model),
  ];
  return new Map(
    inputs.flatMap(([name, value]) => (value === undefined ? [] : [[name, inputText(value)]])),
  );
}

/** For models that list too many scenarios to name each input. */
function longListDifference(
  { scenarios: old = [] }: Model,
  { scenarios: now = [] }: Model,
): InputDifference[] {
  const isLong = Math.min(old.length, now.length) > MOST_SCENARIOS_LISTED;
  const differs = (at: number): boolean =>
    old[at] !== now[at] && JSON.stringify(old[at]) !== JSON.stringify(now[at]);
  if (!isLong || !range(Math.min(old.length, now.length)).some(differs)) return [];
  return [{ name: 'Numbers of the listed scenarios', before: 'As pinned', after: 'Others' }];
}

/** Leaves out the estimates that the other model shares, which a slider's move would list anew. */
function withoutShared(model: Model, other: Model): Model {
  const isShared = (['states', 'cares', 'estimates', 'scenarios'] as const).every(
    (field) => model[field] === other[field],
  );
  if (!isShared) return model;
  const estimates = emptyEstimates(model.cares.length);
  return {
    ...model,
    estimates,
    scenarios: model.scenarios?.map((scenario) => ({ ...scenario, estimates })),
  };
}

/** The inputs that differ between two models, the most telling first. All things match by name. */
export function inputDifferences(before: Model, after: Model): InputDifference[] {
  if (before === after) return [];
  const byPeriod = new Set(
    [...before.resources, ...after.resources].flatMap(({ name, capacity }) =>
      Array.isArray(capacity) ? name : [],
    ),
  );
  const [old, now] = [withoutShared(before, after), withoutShared(after, before)].map((model) =>
    inputsOf(model, byPeriod),
  );
  const named = [...new Set([...now.keys(), ...old.keys()])]
    .map((name) => ({ name, before: old.get(name) ?? null, after: now.get(name) ?? null }))
    .filter((input) => input.before !== input.after);
  return [...named, ...longListDifference(before, after)];
}
