import { termIn } from './expand/variants.ts';
import { Calculator, faultOf } from './formula/calculator.ts';
import { nameKey } from './formula/names.ts';
import { wholeEstimates } from './inheritance.ts';
import { LIMITS, printedNumber } from './limits.ts';
import { ModelError, quoted, type Path } from './place.ts';
import type { Model, Resource, Value } from './types.ts';
import { range } from './vectors.ts';

/** The capacity of each decision period. */
export function capacityProfile({ resources, periods }: Model, resource: number): number[] {
  const { capacity } = resources[resource];
  return range(periods - 1).map((t) => (Array.isArray(capacity) ? capacity[t] : capacity));
}

/** What the model states that one person takes. */
export function statedUse({ use }: Resource, care: number, state: number): Value | undefined {
  const given = use[care];
  return Array.isArray(given) ? given[state] : given;
}

/** The model's parameters that some scenario draws or sets. */
function varyingNames({ parameters, recipe, scenarios = [] }: Model): string[] {
  const set = new Set<string>();
  for (const scenario of scenarios)
    for (const { name } of scenario.parameters) set.add(nameKey(name));
  return parameters
    .filter(({ name, distribution }) => (recipe && distribution) || set.has(nameKey(name)))
    .map(({ name }) => name);
}

/** By resource, care and state: what one person takes. Throws a ModelError. */
export function resourceUse(model: Model): number[][][] {
  const { periods, parameters, tables, states, cares } = model;
  let central: Calculator | undefined;
  let varying: Calculator | undefined;
  const inFirstPeriod = (value: Value | undefined, path: Path): number => {
    if (typeof value !== 'string') return value ?? 0;
    const term = termIn(
      model,
      (central ??= new Calculator(periods, parameters, tables)),
      value,
      path,
    );
    if (!Number.isNaN(term.values[0])) return term.values[0];
    throw new ModelError(model, path, `the formula ${quoted(value)} ${faultOf(term, 0)}`);
  };
  const fixed = (value: Value | undefined, care: number, path: Path): number => {
    if (typeof value === 'string') {
      varying ??= new Calculator(periods, parameters, tables, varyingNames(model));
      const { byPeriod, byScenario } = termIn(model, varying, value, path);
      const cause = byPeriod ? 'the period' : 'a parameter that differs between scenarios';
      if (byPeriod || byScenario) throw new ModelError(model, path, `may not depend on ${cause}`);
    }
    const use = inFirstPeriod(value, path);
    if (care === 0 && use !== 0)
      throw new ModelError(model, path, 'the first care takes no resource');
    if (use >= 0 && use <= LIMITS.magnitude) return use;
    const reason = use < 0 ? 'cannot be negative' : 'must be at most 1e15';
    throw new ModelError(model, path, `${reason} (found ${printedNumber(use)})`);
  };

  return model.resources.map((resource, index) => {
    if (resource.fromCosts) {
      const costs = wholeEstimates(model).cares.map((given, care) =>
        states.map((_, state) =>
          inFirstPeriod(given.costs[state], ['estimates', 'cares', care, 'costs', state]),
        ),
      );
      return costs.map((row) => row.map((cost, state) => Math.max(0, cost - costs[0][state])));
    }
    return cares.map((_, care) => {
      const path = ['resources', index, 'use', care];
      const isByState = Array.isArray(resource.use[care]);
      return states.map((_, state) =>
        fixed(statedUse(resource, care, state), care, isByState ? [...path, state] : path),
      );
    });
  });
}
