import { emptyCare } from '../inheritance.ts';
import { ModelError, quoted, type Path } from '../place.ts';
import {
  REST,
  type CareEstimates,
  type Estimates,
  type Model,
  type Parameter,
  type Recipe,
  type Resource,
  type Value,
  type ValueMatrix,
  type Values,
} from '../types.ts';
import { defined, withCaresAs } from './fields.ts';
import { fileSchema2, type ParsedFile2 } from './schema2.ts';
import { checkCareNames, checkStateNames, validated } from './validate.ts';

type Named<T> = Map<string, T> | undefined;

function readParameters(parameters: ParsedFile2['parameters']): Parameter[] {
  return [...(parameters ?? [])].map(([name, given]) =>
    typeof given === 'object' ? defined({ name, ...given }) : { name, value: given },
  );
}

/** Turns the file's names into the model's indices. */
class Reader {
  readonly #file: ParsedFile2;
  readonly #states: Map<string, number>;

  constructor(file: ParsedFile2) {
    this.#file = file;
    this.#states = new Map([...file.states, file.absorbingState].map((name, at) => [name, at]));
  }

  care(name: string, path: Path): number {
    const index = this.#file.cares.indexOf(name);
    if (index >= 0) return index;
    throw new ModelError(this.#file, path, `${quoted(name)} is not one of the cares`);
  }

  estimates(given: ParsedFile2['estimates'], path: Path): Estimates {
    const cares = this.#byCare(given?.cares, [...path, 'cares'], (care, at): CareEstimates => ({
      transitions: this.#matrix(care.transitions, [...at, 'transitions']),
      rewards: this.#values(care.rewards, [...at, 'rewards']),
      costs: this.#values(care.costs, [...at, 'costs']),
      moveRewards: this.#matrix(care.moveRewards, [...at, 'moveRewards']),
      moveCosts: this.#matrix(care.moveCosts, [...at, 'moveCosts']),
    }));
    return {
      cares: cares.map((care) => care ?? emptyCare()),
      finalRewards: this.#values(given?.finalRewards, [...path, 'finalRewards']),
      arrivals: this.#values(given?.arrivals, [...path, 'arrivals']),
    };
  }

  resource({ use, ...resource }: ParsedFile2['resources'][number], index: number): Resource {
    const byCare = this.#byCare(
      resource.fromCosts ? undefined : use,
      ['resources', index, 'use'],
      (given, at) => (given instanceof Map ? this.#values(given, at) : given),
    );
    return defined({ ...resource, use: byCare });
  }

  recipe({ sampleSizes, ...recipe }: NonNullable<ParsedFile2['recipe']>): Recipe {
    if (!sampleSizes) return recipe;
    const { states } = this.#file;
    const given = this.#byCare(sampleSizes, ['recipe', 'sampleSizes'], (sizes, at) => {
      if (Array.isArray(sizes)) return sizes;
      const named = this.#values(sizes, at);
      return states.map((_, state) => Number(named[state] ?? 0));
    });
    return {
      ...recipe,
      sampleSizes: given.map((sizes) => sizes ?? given[0] ?? states.map(() => 0)),
    };
  }

  #byCare<T, Result>(
    named: Named<T>,
    path: Path,
    read: (entry: T, path: Path) => Result,
  ): (Result | undefined)[] {
    const entries = this.#file.cares.map((): Result | undefined => undefined);
    for (const [name, entry] of named ?? [])
      entries[this.care(name, path)] = read(entry, [...path, name]);
    return entries;
  }

  #byState<T, Result>(
    named: Named<T>,
    path: Path,
    mayBeAbsorbing: boolean,
    read: (entry: T, name: string) => Result,
  ): (Result | undefined)[] {
    if (!named?.size) return [];
    const length = this.#file.states.length + Number(mayBeAbsorbing);
    const entries = Array.from<Result | undefined>({ length });
    for (const [name, entry] of named) {
      const index = this.#states.get(name);
      if (index === undefined || index >= length) {
        const reason =
          index === undefined
            ? 'is not one of the states'
            : 'is the absorbing state, which can only be a destination';
        throw new ModelError(this.#file, path, `${quoted(name)} ${reason}`);
      }
      entries[index] = read(entry, name);
    }
    return entries;
  }

  #values(named: Named<Value>, path: Path, mayBeAbsorbing = false): Values {
    return this.#byState(named, path, mayBeAbsorbing, (value) =>
      typeof value === 'string' && value.trim().toLowerCase() === REST ? REST : value,
    );
  }

  #matrix(named: Named<Map<string, Value>>, path: Path): ValueMatrix {
    return this.#byState(named, path, false, (row, from) =>
      this.#values(row, [...path, from], true),
    );
  }
}

/** Checks what only a version 2 file can get wrong. Throws a ModelError. */
export function readVersion2(data: unknown): Model {
  const file = validated(fileSchema2, data);
  const { $schema: _schema, format: _format, version: _version, ...fields } = file;
  checkStateNames(file);
  checkCareNames(file);
  const reader = new Reader(file);
  return defined({
    ...fields,
    resources: file.resources.map((resource, at) => reader.resource(resource, at)),
    parameters: readParameters(file.parameters),
    tables: [...(file.tables ?? [])].map(([name, rows]) => ({ name, rows })),
    estimates: reader.estimates(file.estimates, ['estimates']),
    scenarios: file.scenarios?.map((scenario, at) =>
      defined({
        ...scenario,
        parameters: readParameters(scenario.parameters),
        estimates: reader.estimates(scenario.estimates, ['scenarios', at, 'estimates']),
      }),
    ),
    recipe: file.recipe && reader.recipe(file.recipe),
    rules: file.rules.map((rule, at) =>
      defined({
        ...rule,
        cares: rule.cares.map((care) => reader.care(care, ['rules', at, 'cares'])),
      }),
    ),
    expertRules: file.expertRules?.map((rule, at) =>
      withCaresAs(rule, (care, side) => reader.care(care, ['expertRules', at, side, 'care'])),
    ),
  });
}
