import {
  capitalized,
  formatCost,
  formatCount,
  formatNumber,
  isCurrency,
  unitsOf,
} from '../formats/numbers/display.ts';
import { USUAL_RESOURCE, type Model } from '../model/types.ts';
import { inSentence } from './cares.ts';

export function pluralOf(noun: string): string {
  if (/[^aeiou]y$/.test(noun)) return `${noun.slice(0, -1)}ies`;
  return noun.endsWith('s') ? noun : `${noun}s`;
}

/** A model's units are plural. One with a less regular ending is left as it is. */
export function unitFor(amount: number, plural: string): string {
  if (formatNumber(amount) !== '1' || /(ch|sh|ss|x|i)es$/.test(plural)) return plural;
  return plural.replace(/(?<![su])s$/, '');
}

export function rewardText(model: Model, amount: number): string {
  return `${formatNumber(amount)} ${unitFor(amount, unitsOf(model).reward)}`;
}

/** The unit of a plan's value, which has its costs taken off once there is a willingness to pay. */
export function valueUnit(model: Model): string {
  return `${model.willingnessToPay ? 'net ' : ''}${unitsOf(model).reward}`;
}

/** An amount of a plan's value or gain. */
export function valueText(model: Model, amount: number): string {
  return `${formatNumber(amount)} ${unitFor(amount, valueUnit(model))}`;
}

export function isPlural(noun: string): boolean {
  return /[^su]s$/.test(noun);
}

/** What an amount of a resource is called: "nurse hours" or "£". Empty when nothing says. */
export function resourceUnit(model: Model, resource: number = 0): string {
  const { name, unit, fromCosts } = model.resources[resource] ?? { name: USUAL_RESOURCE };
  const units = unitsOf(model);
  if (unit) return unit;
  if (fromCosts) return units.cost;
  if (name === USUAL_RESOURCE) return model.resources.length > 1 ? 'places' : units.capacity;
  if (model.resources.length === 1 && model.units?.capacity) return units.capacity;
  return isPlural(name) ? inSentence(name) : '';
}

/** A heading for a resource: its name or, where the user gave it none, its unit. */
export function resourceName(model: Model, resource: number): string {
  const { name } = model.resources[resource];
  const unit = resourceUnit(model, resource);
  return name === USUAL_RESOURCE && !isCurrency(unit) ? capitalized(unit) : name;
}

/** `resourceName` in the middle of a sentence. */
export function resourceWords(model: Model, resource: number): string {
  return inSentence(resourceName(model, resource));
}

/** "the nurse hours run out" or "the budget runs out". */
export function runsOutPhrase(model: Model, resource: number): string {
  const name = resourceWords(model, resource);
  return `the ${name} ${isPlural(name) ? 'run' : 'runs'} out`;
}

/** "12 nurse hours" or "£300". */
export function capacityText(model: Model, amount: number, resource: number = 0): string {
  return formatCost(amount, unitFor(amount, resourceUnit(model, resource)));
}

/** As `capacityText`, with the resource's name where there are several and its unit does not give it. */
export function limitText(model: Model, amount: number, resource: number): string {
  const [text, name] = [capacityText(model, amount, resource), resourceWords(model, resource)];
  const isClear = model.resources.length === 1 || name === resourceUnit(model, resource);
  return isClear ? text : `${text} (${name})`;
}

/** As `capacityText`, for under a heading that names the resource. */
export function usedText(model: Model, amount: number, resource: number): string {
  const unit = resourceUnit(model, resource);
  return formatCost(amount, isCurrency(unit) ? unit : '');
}

/** People as an allocation shows them: rounded down, unless the whole cohort is a handful. */
export function wholePeople({ population }: Model, people: number): number {
  return population >= 10 ? Math.floor(people + 1e-6) : people;
}

export function peopleText(model: Model, people: number): string {
  const unit = unitsOf(model).people;
  return `${formatNumber(people)} ${people === 1 && unit === 'people' ? 'person' : unitFor(people, unit)}`;
}

export function horizonText(model: Model, periods: number): string {
  const { period } = unitsOf(model);
  return formatCount(periods, period, pluralOf(period));
}
