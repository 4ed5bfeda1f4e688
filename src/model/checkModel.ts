import * as v from 'valibot';
import { checkEstimates } from './checkEstimates.ts';
import {
  amounts,
  commonFields,
  expertRulesOf,
  flag,
  list,
  name,
  recipeFields,
  ruleSpan,
  scenarioFields,
  whole,
} from './file/fields.ts';
import { addedFields, parameterFields, resourceFields, tableRows } from './file/schema2.ts';
import {
  checkCapacity,
  checkCareNames,
  checkLength,
  checkNames,
  checkStateNames,
  validated,
} from './file/validate.ts';
import { LIMITS } from './limits.ts';
import { ModelError, quoted, type Path } from './place.ts';
import { careBits } from './problem.ts';
import { resourceUse } from './resources.ts';
import type { Model, Quantity } from './types.ts';
import { sum } from './vectors.ts';

const careIndex = whole(0, LIMITS.cares - 1);
const parameters = list(v.object({ name, ...parameterFields }), LIMITS.parameters);

/** An edit may not make what a file could not hold. The estimates' cells are checked as they are read. */
const modelSchema = v.object({
  ...commonFields,
  ...addedFields,
  resources: list(v.object(resourceFields), LIMITS.resources),
  parameters,
  tables: list(v.object({ name, rows: tableRows }), LIMITS.tables),
  recipe: v.optional(
    v.object({
      ...recipeFields,
      paired: flag,
      sampleSizes: v.optional(list(amounts, LIMITS.cares)),
    }),
  ),
  rules: list(
    v.object({ state: name, cares: list(careIndex, LIMITS.cares), ...ruleSpan }),
    LIMITS.rules,
  ),
  expertRules: v.optional(expertRulesOf(careIndex)),
});

const scenariosSchema = v.object({
  scenarios: list(v.object({ ...scenarioFields, parameters }), LIMITS.scenarios),
});

function checkStateName(model: Model, path: Path, state: string): void {
  if (model.states.includes(state)) return;
  throw new ModelError(model, path, `${quoted(state)} is not one of the states`);
}

function checkCare(model: Model, path: Path, care: number): void {
  if (care >= model.cares.length)
    throw new ModelError(model, path, 'names a care that is not there');
}

function checkUncertainty(model: Model): void {
  const { recipe, scenarios } = model;
  if (recipe && scenarios)
    throw new ModelError(model, [], 'may have "scenarios" or a "recipe", but not both');
  if (scenarios?.length === 0)
    throw new ModelError(model, ['scenarios'], 'needs at least one scenario');
  if (scenarios?.every(({ weight }) => weight === 0)) {
    throw new ModelError(model, ['scenarios'], 'at least one weight must be above 0');
  }
  const path = ['recipe', 'sampleSizes'];
  const sizes = recipe?.sampleSizes;
  if (sizes)
    model.cares.forEach((_, care) => checkLength(model, [...path, care], sizes[care] ?? []));
  else if (recipe?.kind === 'dirichlet')
    throw new ModelError(model, path, 'is needed for Dirichlet draws');
}

function checkRules(model: Model): void {
  // Per state and period, hidden ones included: the cares still allowed, and the last rule to bar one.
  const timelines = new Map<string, { allowed: Uint8Array; narrowedBy: Int32Array }>();
  model.rules.forEach(({ state, cares, from = 1, to = LIMITS.periods }, index) => {
    const path = ['rules', index];
    checkStateName(model, [...path, 'state'], state);
    for (const care of cares) checkCare(model, path, care);
    if (cares.length === 0) throw new ModelError(model, path, 'must allow at least one care');
    if (from > to) throw new ModelError(model, path, `from (${from}) is after to (${to})`);
    const length = LIMITS.periods + 1;
    const timeline = timelines.get(state) ?? {
      allowed: new Uint8Array(length).fill(255),
      narrowedBy: new Int32Array(length),
    };
    timelines.set(state, timeline);
    const { allowed, narrowedBy } = timeline;
    const bits = careBits(cares);
    for (let period = from; period <= to; period++) {
      if ((allowed[period] & bits) === 0) {
        const cell = `${quoted(state)} in period ${period}`;
        throw new ModelError(model, path, `contradicts rule ${narrowedBy[period] + 1} for ${cell}`);
      }
      if (allowed[period] & ~bits) narrowedBy[period] = index;
      allowed[period] &= bits;
    }
  });
}

function checkQuantity(model: Model, path: Path, { care, state, to }: Quantity): void {
  checkCare(model, path, care);
  checkStateName(model, [...path, 'state'], state);
  if (to !== undefined && to !== model.absorbingState) checkStateName(model, [...path, 'to'], to);
}

function checkExtras(model: Model): void {
  const { priority = [], expertRules = [] } = model;
  priority.forEach((state, index) => {
    checkStateName(model, ['priority', index], state);
    if (priority.indexOf(state) === index) return;
    throw new ModelError(model, ['priority', index], `${quoted(state)} is listed twice`);
  });
  expertRules.forEach(({ left, right }, index) => {
    checkQuantity(model, ['expertRules', index, 'left'], left);
    if (typeof right !== 'number') checkQuantity(model, ['expertRules', index, 'right'], right);
  });
}

function checkResources(model: Model): void {
  const { resources } = model;
  checkNames(
    model,
    resources.map((resource) => resource.name),
    (at) => ['resources', at, 'name'],
  );
  resources.forEach(({ capacity }, at) =>
    checkCapacity(model, ['resources', at, 'capacity'], capacity),
  );
  resourceUse(model);
}

/**
 * Throws a ModelError at a model's first fault. It draws nothing, so a recipe's impossible draws show
 * only in `compileProblem`. Given the valid model `before` an edit, it skips what the edit left alone.
 */
export function checkModel(model: Model, before?: Model): void {
  validated(modelSchema, model);
  if (model.scenarios && model.scenarios !== before?.scenarios) validated(scenariosSchema, model);
  checkStateNames(model);
  checkCareNames(model);
  checkLength(model, ['initialMix'], model.initialMix);
  if (sum(model.initialMix) === 0) {
    throw new ModelError(model, ['initialMix'], 'at least one share must be above 0');
  }
  checkUncertainty(model);
  checkEstimates(model, before);
  checkResources(model);
  checkRules(model);
  checkExtras(model);
}
