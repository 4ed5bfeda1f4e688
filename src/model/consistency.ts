import { LIMITS, maxScenarios, ROW_SUM_TOLERANCE } from './limits.ts';
import { ModelError, quoted, type Path } from './place.ts';
import { scenarioCount } from './scenarios.ts';
import { CARES, type Dynamics, type Model, type Quantity } from './types.ts';
import { sum } from './vectors.ts';

function checkLength(model: Model, path: Path, values: unknown[]): void {
  const { length } = model.states;
  if (values.length === length) return;
  throw new ModelError(model, path, `needs ${length} entries, one per state, not ${values.length}`);
}

function checkStateName(model: Model, path: Path, name: string): void {
  if (model.states.includes(name)) return;
  throw new ModelError(model, path, `${quoted(name)} is not one of the states`);
}

function checkNames(model: Model): void {
  if (model.states.length === 0) throw new ModelError(model, ['states'], 'needs at least one');
  const seen = new Set<string>();
  [...model.states, model.absorbingState].forEach((name, index) => {
    const path = index < model.states.length ? ['states', index] : ['absorbingState'];
    if (!name.trim()) throw new ModelError(model, path, 'needs a name');
    if (seen.has(name.trim())) throw new ModelError(model, path, `${quoted(name)} is used twice`);
    seen.add(name.trim());
  });
}

function checkSize(model: Model): void {
  const count = scenarioCount(model);
  const path = model.recipe ? ['recipe', 'count'] : ['scenarios'];
  if (count === 0) throw new ModelError(model, path, 'needs at least one scenario');
  const most = maxScenarios(model.states.length, model.periods);
  if (count <= most) return;
  const size = `${model.states.length} states and ${model.periods} periods`;
  throw new ModelError(model, path, `with ${size} the limit is ${most} scenarios, not ${count}`);
}

function checkDynamics(model: Model, path: Path, dynamics: Dynamics): void {
  const width = model.states.length + 1;
  for (const care of CARES) {
    const { transitions, rewards } = dynamics[care];
    checkLength(model, [...path, care, 'transitions'], transitions);
    checkLength(model, [...path, care, 'rewards'], rewards);
    transitions.forEach((row, state) => {
      const total = sum(row);
      if (row.length === width && Math.abs(total - 1) <= ROW_SUM_TOLERANCE) return;
      const reason =
        row.length === width
          ? `the probabilities sum to ${Number(total.toFixed(6))}, not 1`
          : `needs ${width} probabilities, with ${quoted(model.absorbingState)} last, not ${row.length}`;
      throw new ModelError(model, [...path, care, 'transitions', state], reason);
    });
  }
  checkLength(model, [...path, 'finalRewards'], dynamics.finalRewards);
}

function checkUncertainty(model: Model): void {
  if (!model.recipe) {
    model.scenarios.forEach((scenario, at) => checkDynamics(model, ['scenarios', at], scenario));
    if (model.scenarios.some((scenario) => scenario.weight > 0)) return;
    throw new ModelError(model, ['scenarios'], 'at least one weight must be above 0');
  }
  const { nominal, kind, sampleSizes } = model.recipe;
  checkDynamics(model, ['recipe', 'nominal'], nominal);
  const path = ['recipe', 'sampleSizes'];
  if (sampleSizes) for (const care of CARES) checkLength(model, [...path, care], sampleSizes[care]);
  else if (kind === 'dirichlet') throw new ModelError(model, path, 'is needed for Dirichlet draws');
}

function checkRules(model: Model): void {
  // The number of the rule that holds each cell, hidden periods included.
  const holders = model.states.map(() => new Int32Array(model.rules.length && LIMITS.periods + 1));
  model.rules.forEach(({ state, action, from = 1, to = LIMITS.periods }, index) => {
    const path = ['rules', index];
    checkStateName(model, [...path, 'state'], state);
    if (from > to) throw new ModelError(model, path, `from (${from}) is after to (${to})`);
    const holder = holders[model.states.indexOf(state)];
    for (let period = from; period <= to; period++) {
      const other = holder[period];
      if (other && model.rules[other - 1].action !== action) {
        const cell = `${quoted(state)} in period ${period}`;
        throw new ModelError(model, path, `contradicts rule ${other} for ${cell}`);
      }
      holder[period] = index + 1;
    }
  });
}

function checkQuantity(model: Model, path: Path, { state, to }: Quantity): void {
  checkStateName(model, [...path, 'state'], state);
  if (to !== undefined && to !== model.absorbingState) checkStateName(model, [...path, 'to'], to);
}

function checkExtras(model: Model): void {
  const { costs, priority = [], expertRules = [] } = model;
  if (costs) for (const care of CARES) checkLength(model, ['costs', care], costs[care]);
  priority.forEach((name, index) => {
    checkStateName(model, ['priority', index], name);
    if (priority.indexOf(name) === index) return;
    throw new ModelError(model, ['priority', index], `${quoted(name)} is listed twice`);
  });
  expertRules.forEach(({ left, right }, index) => {
    checkQuantity(model, ['expertRules', index, 'left'], left);
    if (typeof right !== 'number') checkQuantity(model, ['expertRules', index, 'right'], right);
  });
}

/** Checks what one field requires of another. Throws a ModelError at the first fault. */
export function checkConsistency(model: Model): void {
  checkNames(model);
  checkSize(model);
  for (const field of ['initialMix', 'arrivals', 'resourceUse'] as const) {
    checkLength(model, [field], model[field]);
  }
  if (sum(model.initialMix) === 0) {
    throw new ModelError(model, ['initialMix'], 'at least one share must be above 0');
  }
  const decisions = model.periods - 1;
  if (Array.isArray(model.capacity) && model.capacity.length !== decisions) {
    const reason = `needs one number, or ${decisions}, one per decision period, not ${model.capacity.length}`;
    throw new ModelError(model, ['capacity'], reason);
  }
  checkUncertainty(model);
  checkRules(model);
  checkExtras(model);
}
