import { resourceUse } from '../resources.ts';
import type {
  CareEstimates,
  Estimates,
  Model,
  Parameter,
  Resource,
  Value,
  ValueMatrix,
  Values,
} from '../types.ts';
import { openingFields, settingFields } from './commonOutput.ts';
import { defined, withCaresAs } from './fields.ts';
import type { ModelFile2 } from './schema2.ts';

type Named<T> = Record<string, T> | undefined;

function unlessEmpty<T extends object>(fields: T): T | undefined {
  const given = defined(fields);
  return Object.keys(given).length > 0 ? given : undefined;
}

/** `Object.fromEntries` makes "__proto__" a field like any other. */
function named<T>(names: string[], entries: (T | undefined)[]): Named<T> {
  const given = entries.flatMap((entry, at) =>
    entry === undefined ? [] : [[names[at], entry] as const],
  );
  return given.length > 0 ? Object.fromEntries(given) : undefined;
}

function writeParameters(parameters: Parameter[]): ModelFile2['parameters'] {
  return named(
    parameters.map(({ name }) => name),
    parameters.map(({ name: _name, ...fields }) => {
      const given = defined(fields);
      return Object.keys(given).length > 1 ? given : given.value;
    }),
  );
}

/** Version 1's scenarios state every cell. A 0 with nothing under it says nothing, and is left out. */
function withoutBareZeros({ estimates }: Model, layer: Estimates): Estimates {
  const cares = layer.cares.map((given, care): CareEstimates => {
    const under = [
      estimates.cares[0],
      estimates.cares[care],
      ...(care > 0 ? [layer.cares[0]] : []),
    ];
    const transitions = given.transitions.map((row, from) =>
      row?.map((value, to) => {
        const isBare =
          value === 0 && to !== from && !under.some((each) => each.transitions[from]?.[to]);
        return isBare && row[from] !== undefined ? undefined : value;
      }),
    );
    return { ...given, transitions };
  });
  return { ...layer, cares };
}

function writeEstimates(model: Model, layer: Estimates): ModelFile2['estimates'] {
  const names = [...model.states, model.absorbingState];
  const values = (given: Values = []): Named<Value> => named(names, given);
  const matrix = (rows: ValueMatrix): Named<Record<string, Value>> =>
    named(
      names,
      rows.map((row) => values(row)),
    );
  const cares = layer.cares.map((care) =>
    unlessEmpty({
      transitions: matrix(care.transitions),
      rewards: values(care.rewards),
      costs: values(care.costs),
      moveRewards: matrix(care.moveRewards),
      moveCosts: matrix(care.moveCosts),
    }),
  );
  return unlessEmpty({
    cares: named(model.cares, cares),
    finalRewards: values(layer.finalRewards),
    arrivals: values(layer.arrivals),
  });
}

/** A budget also states what its prices come to, for programs that do not work them out. */
function statedUses(model: Model, index: number): Resource['use'] {
  if (!model.resources[index].fromCosts) return model.resources[index].use;
  return resourceUse(model)[index].map((uses) =>
    uses.every((use) => use === uses[0]) ? uses[0] || undefined : uses,
  );
}

/** Fields at their defaults are undefined. */
export function writeVersion2(model: Model): ModelFile2 {
  const { cares, states, recipe, tables } = model;
  const resources = model.resources.map(({ name, capacity, use: _use, ...others }, index) => {
    const uses = statedUses(model, index).map((use) =>
      Array.isArray(use) ? named(states, use) : use,
    );
    return { name, capacity, use: named(cares, uses), ...others };
  });
  const rules = model.rules.map((rule) => ({
    ...rule,
    cares: rule.cares.map((care) => cares[care]),
  }));
  return {
    format: 'headroom-model',
    version: 2,
    ...openingFields(model),
    cares,
    resources,
    rules: rules.length > 0 ? rules : undefined,
    reviewEvery: model.reviewEvery === 1 ? undefined : model.reviewEvery,
    planKind: model.planKind === 'groups' ? undefined : model.planKind,
    willingnessToPay: model.willingnessToPay,
    costDiscountRate: model.costDiscountRate || undefined,
    ...settingFields(model),
    expertRules: model.expertRules?.map((rule) => withCaresAs(rule, (care) => cares[care])),
    parameters: writeParameters(model.parameters),
    tables: named(
      tables.map(({ name }) => name),
      tables.map(({ rows }) => rows),
    ),
    estimates: writeEstimates(model, model.estimates),
    recipe: recipe && {
      ...recipe,
      paired: recipe.paired || undefined,
      sampleSizes: recipe.sampleSizes && named(cares, recipe.sampleSizes),
    },
    scenarios: model.scenarios?.map(({ name, weight, parameters, estimates }) => ({
      name,
      weight: weight === 1 ? undefined : weight,
      parameters: writeParameters(parameters),
      estimates: writeEstimates(model, withoutBareZeros(model, estimates)),
    })),
  };
}
