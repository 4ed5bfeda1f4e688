import { capitalized, formatDigits, formatPercent, unitsOf } from '../formats/display.ts';
import { tidy } from '../model/edits/lists.ts';
import { capacityProfile } from '../model/problem.ts';
import { nominalOf, scenarioCount, scenarioName } from '../model/scenarios.ts';
import { CARES, type Dynamics, type Model } from '../model/types.ts';
import { normalized } from '../model/vectors.ts';
import { rulesInForce } from './names.ts';

type Input = [name: string, value: string | number];

export interface InputDifference {
  name: string;
  /** Null where the model has no such input. */
  before: string | null;
  after: string | null;
}

/** Past this many, listed scenarios are compared by their mean. */
const MOST_SCENARIOS_LISTED = 10;

/** Inputs show more digits than results do, or a small edit would look like none. */
const DIGITS = 8;

function perState(
  { states }: Model,
  name: string,
  values: readonly (number | string)[] = [],
): Input[] {
  return values.map((value, state) => [`${name}: ${states[state]}`, value]);
}

function dynamicsInputs(model: Model, dynamics: Dynamics, suffix: string = ''): Input[] {
  const targets = [...model.states, model.absorbingState];
  const inputs = CARES.flatMap((care) => [
    ...perState(model, `Worth under ${care} care`, dynamics[care].rewards),
    ...dynamics[care].transitions.flatMap((row, from) =>
      row.map((chance, to): Input => [
        `Chance under ${care} care: ${targets[from]} to ${targets[to]}`,
        chance,
      ]),
    ),
  ]);
  return [...inputs, ...perState(model, 'Worth at the end', dynamics.finalRewards)].map(
    ([name, value]) => [name + suffix, value],
  );
}

function uncertaintyInputs(model: Model): Input[] {
  const { recipe, scenarios } = model;
  if (recipe) {
    return [
      ['Kind of uncertainty', recipe.kind === 'noise' ? 'Noise' : 'Observed counts'],
      ['Uncertainty', `±${formatPercent(recipe.noise)}`],
      ['Seed', String(recipe.seed)],
      [
        'Worth at the end',
        recipe.finalRewards === 'mean' ? 'Mean of the two worths' : 'As entered',
      ],
      ...CARES.flatMap((care) =>
        perState(model, `Observed under ${care} care`, recipe.sampleSizes?.[care]),
      ),
      ...dynamicsInputs(model, recipe.nominal),
    ];
  }
  const kind: Input = ['Kind of uncertainty', 'Listed scenarios'];
  if (scenarios.length === 1 || scenarios.length > MOST_SCENARIOS_LISTED)
    return [kind, ...dynamicsInputs(model, nominalOf(model))];
  return [
    kind,
    ...scenarios.flatMap((scenario, at): Input[] => [
      [`Weight: ${scenarioName(model, at)}`, scenario.weight],
      ...dynamicsInputs(model, scenario, ` (${scenarioName(model, at)})`),
    ]),
  ];
}

function inputsOf(model: Model, byPeriod: boolean): Map<string, string> {
  const { costs } = model;
  const profile = capacityProfile(model);
  const inputs: Input[] = [
    ...(byPeriod
      ? profile.map((value, period): Input => [`Capacity in period ${period + 1}`, value])
      : [['Capacity', profile[0]] as Input]),
    [capitalized(unitsOf(model).people), model.population],
    ['Periods', model.periods],
    ['Scenarios', scenarioCount(model)],
    ...model.states.map((name): Input => [`Group: ${name}`, 'Present']),
    ...rulesInForce(model).map(({ state, action, when }): Input => [
      `Rule: ${state} in ${when}`,
      `${capitalized(action)} care`,
    ]),
    ['Never withdraw care', model.neverWithdraw ? 'Yes' : 'No'],
    ['Discount rate', formatPercent(model.discountRate, 2)],
    ['Counting', capitalized(model.counting)],
    ['Worth after leaving', model.absorbingReward],
    ...perState(model, 'Share at the start', normalized(model.initialMix)),
    ...perState(model, 'Arrivals', model.arrivals),
    ...perState(model, 'Capacity taken by each', model.resourceUse),
    ...uncertaintyInputs(model),
    ...CARES.flatMap((care) => perState(model, `Cost under ${care} care`, costs?.[care])),
    ...(costs ? [['Discount rate of costs', formatPercent(costs.discountRate, 2)] as Input] : []),
  ];
  const text = (value: Input[1]): string =>
    typeof value === 'string' ? value : formatDigits(tidy(value), DIGITS);
  return new Map(inputs.map(([name, value]) => [name, text(value)]));
}

/** The inputs that differ between two models, the most telling first. Groups match by name. */
export function inputDifferences(before: Model, after: Model): InputDifference[] {
  if (before === after) return [];
  const byPeriod = Array.isArray(before.capacity) || Array.isArray(after.capacity);
  const [old, now] = [inputsOf(before, byPeriod), inputsOf(after, byPeriod)];
  return [...new Set([...now.keys(), ...old.keys()])]
    .map((name) => ({ name, before: old.get(name) ?? null, after: now.get(name) ?? null }))
    .filter((input) => input.before !== input.after);
}
