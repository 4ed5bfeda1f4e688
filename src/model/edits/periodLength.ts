import { namesIn, PERIOD, replaceName } from '../formula/names.ts';
import { printFormula } from '../formula/printFormula.ts';
import { factorOf, fill, match, rewritten, times, treeOf, valueOf } from '../formula/templates.ts';
import { LIMITS } from '../limits.ts';
import { capacityProfile } from '../resources.ts';
import { compounded, periodYears, yearsIn } from '../time.ts';
import { REST, type Model, type Resource, type Rule, type Value } from '../types.ts';
import { range, sum } from '../vectors.ts';
import { effectAt } from './effects.ts';
import { mapped, tidy } from './lists.ts';
import { eachValue, isFormula, mapFormulas, mapLayers, mapValues, type Place } from './places.ts';
import { setUnit } from './settings.ts';
import { accrualOf, yearsElapsed } from './statements.ts';
import { linkAt } from './usage.ts';

/** Throughout, `factor` is the new period's length in old periods. */
function onNewClock(formula: string, factor: number): string {
  if (!namesIn(formula).has(PERIOD)) return formula;
  const tree = rewritten(treeOf(formula), (part) => {
    const [rest, own] = factorOf(valueOf(part));
    if (match(`${PERIOD} - 1`, rest)) return treeOf(yearsElapsed(own * factor));
    const isPeriod = part.kind === 'name' && match(PERIOD, part.name);
    return isPeriod ? treeOf(fill('elapsed + 1', { elapsed: yearsElapsed(factor) })) : undefined;
  });
  return printFormula(tree);
}

function rescaledChance(value: Value, factor: number): Value {
  if (value === 0 || value === REST) return value;
  const rate = match('CHANCE(rate)', value)?.rate;
  if (rate !== undefined) return fill('CHANCE(rate)', { rate: times(rate, factor) });
  const { chance = value, power = 1 } = match('RESCALE(chance, power)', value) ?? {};
  const scaled = times(power, factor);
  return scaled === 1 ? chance : fill('RESCALE(chance, scaled)', { chance, scaled });
}

function scaledAmount(value: Value, factor: number): Value {
  return value === 0 ? 0 : times(value, factor);
}

function convertedCell(model: Model, value: Value, place: Place, factor: number): Value {
  const accrual = accrualOf(place);
  if (accrual !== 'chance') return accrual === 'amount' ? scaledAmount(value, factor) : value;
  if (place.to === place.state) return REST;
  const link = linkAt(model, { ...place, care: 0 });
  if (!link || !isFormula(value)) return rescaledChance(value, factor);
  // A link is converted itself, and an effect on it follows.
  if (place.care === 0 || effectAt(model, place)) return value;
  const asBefore = replaceName(value, link, String(rescaledChance(link, 1 / factor)));
  return rescaledChance(asBefore, factor);
}

/** A rest elsewhere becomes the formula that it stood for, since staying is what changes most. */
function withRestOnStaying(model: Model): Model {
  return mapLayers(model, ({ estimates }) => ({
    estimates: mapValues(estimates, (value, { field, care, state, to }) => {
      if (field !== 'transitions' || value !== REST || to === state) return value;
      const own = estimates.cares[care].transitions[state] ?? [];
      const others = range(model.states.length + 1)
        .map((at) => own[at] ?? model.estimates.cares[0].transitions[state]?.[at])
        .filter((other): other is Value => !!other && other !== REST);
      if (others.every((other) => typeof other === 'number')) return tidy(1 - sum(others));
      return others.reduce((left, right) => fill('left - right', { left, right }), 1);
    }),
  }));
}

/** Places are the same in a month as in a quarter. Hours and money are not. */
export function isUsedUp(model: Model, { name, unit, use, fromCosts }: Resource): boolean {
  const words = `${name} ${unit ?? (model.resources.length === 1 ? model.units?.capacity : '')}`;
  if (fromCosts || /\b(hours?|minutes?|days?|visits?|sessions?|doses?|budget)\b/i.test(words))
    return true;
  return !/\b(places?|beds?|slots?)\b/i.test(words) && use.flat().some((one) => one && one !== 1);
}

function convertedResource(model: Model, index: number, factor: number, periods: number): Resource {
  const { laterCapacity = [], ...resource } = model.resources[index];
  const scale = isUsedUp(model, resource) ? factor : 1;
  const known = [...capacityProfile(model, index), ...laterCapacity];
  const inPeriod = (period: number): number => {
    const first = Math.floor(period * factor + 1e-9);
    const covered = range(Math.max(1, Math.round(factor))).map(
      (at) => known[first + at] ?? known.at(-1),
    );
    return tidy((scale * sum(covered)) / covered.length);
  };
  const scaled = (use: Value | undefined): Value | undefined => use && scaledAmount(use, scale);
  return {
    ...resource,
    capacity: Array.isArray(resource.capacity) ? range(periods - 1).map(inPeriod) : inPeriod(0),
    use: resource.use.map((use) => (Array.isArray(use) ? use.map(scaled) : scaled(use))),
  };
}

/** A new period keeps the rules of the old one in which it starts. */
function convertedRule({ from, to, ...rule }: Rule, factor: number): Rule[] {
  const startsBy = (old: number): number => Math.ceil(old / factor - 1e-9);
  const first = startsBy((from ?? 1) - 1) + 1;
  const last = Math.min(LIMITS.periods, to === undefined ? Infinity : startsBy(to));
  if (first > last) return [];
  return [{ ...rule, ...(from && { from: first }), ...(to && { to: last }) }];
}

/** The length of the period that `word` names, in the model's periods, if both have a length. */
export function lengthFactor(model: Model, word: string): number | undefined {
  const [before, after] = [periodYears(model), yearsIn(word)];
  return before && after ? after / before : undefined;
}

/** The same service in periods of another length. Each chance is converted by itself. */
export function convertPeriod(model: Model, word: string): Model {
  const factor = lengthFactor(model, word) ?? 1;
  if (Math.abs(factor - 1) < 1e-9) return setUnit(model, 'period', word);
  const clocked = withRestOnStaying(mapFormulas(model, (formula) => onNewClock(formula, factor)));
  const links = new Set<string | undefined>();
  eachValue(clocked.estimates, (_, place) => links.add(linkAt(clocked, place)));
  const converted = mapLayers(clocked, ({ parameters, estimates }) => ({
    parameters: mapped(parameters, (entry) =>
      links.has(entry.name) ? { ...entry, value: rescaledChance(entry.value, factor) } : entry,
    ),
    estimates: mapValues(estimates, (value, place) => convertedCell(clocked, value, place, factor)),
  }));
  const periods = 1 + Math.max(1, Math.round((model.periods - 1) / factor));
  const { recipe } = model;
  const sampleSizes = recipe?.sampleSizes?.map((sizes) => sizes.map((size) => tidy(size / factor)));
  return {
    ...setUnit(converted, 'period', word),
    periods,
    resources: model.resources.map((_, index) => convertedResource(model, index, factor, periods)),
    rules: model.rules.flatMap((rule) => convertedRule(rule, factor)),
    reviewEvery: model.reviewEvery > 1 ? Math.max(1, Math.round(model.reviewEvery / factor)) : 1,
    absorbingReward: tidy(model.absorbingReward * factor),
    discountRate: compounded(model.discountRate, factor),
    costDiscountRate: compounded(model.costDiscountRate, factor),
    ...(recipe && sampleSizes && { recipe: { ...recipe, sampleSizes } }),
  };
}

export interface Drift {
  state: number;
  to: number;
  /** The chance over the longer of the two periods. */
  before: number;
  after: number;
}

/** Of two matrices for periods a whole number of times apart, the move on which they differ most. */
export function largestDrift(before: number[][], after: number[][], factor: number): Drift {
  const over = (matrix: number[][], steps: number): number[][] =>
    matrix.map((start) => {
      let row = start;
      for (let step = 1; step < Math.round(steps); step++) {
        const next = row.map((people, to) => (to === matrix.length ? people : 0));
        matrix.forEach((moves, from) => {
          if (row[from] > 0) moves.forEach((chance, to) => (next[to] += row[from] * chance));
        });
        row = next;
      }
      return row;
    });
  const [old, converted] = [over(before, factor), over(after, 1 / factor)];
  const size = ({ state, to, before: a, after: b }: Drift): number =>
    state === to ? 0 : Math.abs(a - b);
  return old
    .flatMap((row, state) =>
      row.map((chance, to) => ({ state, to, before: chance, after: converted[state][to] })),
    )
    .reduce((most, drift) => (size(drift) > size(most) ? drift : most));
}
