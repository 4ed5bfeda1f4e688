import { distributionFault } from './distributions.ts';
import { checkSize, expandsAlike } from './expand/expand.ts';
import { Expander } from './expand/expander.ts';
import { nameFault, nameKey, namesIn } from './formula/names.ts';
import { eachFormula, SHARED_FIELDS, STATE_FIELDS } from './inheritance.ts';
import { ModelError, quoted, type Path } from './place.ts';
import { scenarioCount } from './scenarios.ts';
import {
  REST,
  type Estimates,
  type Model,
  type Parameter,
  type Scenario,
  type Values,
} from './types.ts';
import { range } from './vectors.ts';

/** After an edit to what all scenarios share, a fault in a later one shows when it is compiled. */
const SAMPLED_SCENARIOS = 8;

function checkFormulaName(model: Model, path: Path, name: string, taken: Set<string>): void {
  const twice = taken.has(nameKey(name)) && `${quoted(name)} is used twice, and names ignore case`;
  const fault = nameFault(name) ?? twice;
  if (fault) throw new ModelError(model, path, fault);
  taken.add(nameKey(name));
}

function checkParameters(model: Model, parameters: Parameter[], parent: Path): void {
  const taken = new Set(model.tables.map(({ name }) => nameKey(name)));
  parameters.forEach((parameter, at) => {
    const path = [...parent, 'parameters', at];
    checkFormulaName(model, path, parameter.name, taken);
    const { slider, value } = parameter;
    const fault =
      distributionFault(parameter) ??
      (slider && typeof value !== 'number' ? 'a slider needs a number as its value' : undefined) ??
      (slider && slider.min >= slider.max
        ? 'its slider must run from a lower to a higher number'
        : undefined);
    if (fault) throw new ModelError(model, path, fault);
  });
}

function checkTables(model: Model): void {
  const taken = new Set<string>();
  model.tables.forEach(({ name, rows }, at) => {
    checkFormulaName(model, ['tables', at], name, taken);
    if (rows.length === 0) throw new ModelError(model, ['tables', at], 'needs at least one row');
    const falling = rows.findIndex(([key], row) => row > 0 && key <= rows[row - 1][0]);
    if (falling < 0) return;
    const reason = `keys must rise, but ${rows[falling][0]} follows ${rows[falling - 1][0]}`;
    throw new ModelError(model, ['tables', at, falling], reason);
  });
}

function checkRests(model: Model, layer: Estimates, parent: Path): void {
  const allowRests = (most: number, values: Values = [], ...path: Path): void => {
    const last = values.lastIndexOf(REST);
    if (last < 0 || (most > 0 && values.indexOf(REST) === last)) return;
    const reason =
      most > 0 ? 'only one cell of a row can be "rest"' : 'only a chance can be "rest"';
    throw new ModelError(model, [...parent, 'estimates', ...path, last], reason);
  };
  layer.cares.forEach((given, care) => {
    given.transitions.forEach((row, from) =>
      allowRests(1, row, 'cares', care, 'transitions', from),
    );
    for (const field of ['moveRewards', 'moveCosts'] as const) {
      given[field].forEach((row, from) => allowRests(0, row, 'cares', care, field, from));
    }
    for (const field of STATE_FIELDS) allowRests(0, given[field], 'cares', care, field);
  });
  for (const field of SHARED_FIELDS) allowRests(0, layer[field], field);
}

/** A misspelt parameter would otherwise leave its scenario the same as the estimates. */
function checkOwnNames(model: Model, scenario: Scenario, index: number): void {
  const known = new Set(model.parameters.map(({ name }) => nameKey(name)));
  const isKnown = ({ name }: Parameter): boolean => known.has(nameKey(name));
  if (scenario.parameters.every(isKnown)) return;
  const learn = (formula: string): void => namesIn(formula).forEach((name) => known.add(name));
  for (const { value } of [...model.parameters, ...scenario.parameters]) learn(String(value));
  for (const layer of [model.estimates, scenario.estimates]) eachFormula(layer, learn);
  const stray = scenario.parameters.findIndex((parameter) => !isKnown(parameter));
  if (stray < 0) return;
  const reason = "is not one of the model's parameters, and no formula uses it";
  throw new ModelError(model, ['scenarios', index, 'parameters', stray], reason);
}

function scenariosToCheck({ scenarios = [] }: Model, before: Model | undefined): number[] {
  const untouched = new Set(before?.scenarios);
  return range(scenarios.length).filter(
    (at) => at < SAMPLED_SCENARIOS || !untouched.has(scenarios[at]),
  );
}

/** Checks parameters, tables and formulas, and works out every cell. Throws a ModelError. */
export function checkEstimates(model: Model, before?: Model): void {
  if (before && expandsAlike(before, model)) return;
  checkTables(model);
  checkParameters(model, model.parameters, []);
  checkRests(model, model.estimates, []);
  const listed = scenariosToCheck(model, before);
  for (const index of listed) {
    const scenario = model.scenarios![index];
    checkParameters(model, scenario.parameters, ['scenarios', index]);
    checkOwnNames(model, scenario, index);
    checkRests(model, scenario.estimates, ['scenarios', index]);
  }
  const expander = new Expander(model, listed);
  checkSize(model, expander.shape, scenarioCount(model));
  if (!model.scenarios) expander.central();
  for (const index of listed) expander.scenario(index);
}
