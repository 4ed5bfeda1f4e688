import type * as v from 'valibot';
import { emptyCare, emptyEstimates, layEstimates } from '../inheritance.ts';
import { ROW_SUM_TOLERANCE } from '../limits.ts';
import { ModelError, quoted, type Path } from '../place.ts';
import { USUAL_CARES, USUAL_RESOURCE, type Estimates, type Model } from '../types.ts';
import { sum } from '../vectors.ts';
import { defined, withCaresAs } from './fields.ts';
import { CARE_KEYS, fileSchema1, type Dynamics1 } from './schema1.ts';
import { checkCapacity, checkLength, checkStateNames, validated } from './validate.ts';

type File = v.InferOutput<typeof fileSchema1>;

function unlessZeros(values: number[] = []): number[] {
  return values.some((value) => value !== 0) ? values : [];
}

function readDynamics(file: File, path: Path, dynamics: Dynamics1): Estimates {
  const width = file.states.length + 1;
  for (const care of CARE_KEYS) {
    const { transitions, rewards } = dynamics[care];
    checkLength(file, [...path, care, 'transitions'], transitions);
    checkLength(file, [...path, care, 'rewards'], rewards);
    transitions.forEach((row, state) => {
      const total = sum(row);
      if (row.length === width && Math.abs(total - 1) <= ROW_SUM_TOLERANCE) return;
      const reason =
        row.length === width
          ? `the probabilities sum to ${Number(total.toFixed(6))}, not 1`
          : `needs ${width} probabilities, with ${quoted(file.absorbingState)} last, not ${row.length}`;
      throw new ModelError(file, [...path, care, 'transitions', state], reason);
    });
  }
  if (dynamics.finalRewards) checkLength(file, [...path, 'finalRewards'], dynamics.finalRewards);
  return {
    cares: CARE_KEYS.map((care) => ({ ...emptyCare(), ...dynamics[care] })),
    finalRewards: unlessZeros(dynamics.finalRewards),
    arrivals: [],
  };
}

/** What version 1 holds outside its scenarios. */
function sharedEstimates(file: File): Estimates {
  const { costs, arrivals } = file;
  if (arrivals) checkLength(file, ['arrivals'], arrivals);
  if (costs) for (const care of CARE_KEYS) checkLength(file, ['costs', care], costs[care]);
  return {
    cares: CARE_KEYS.map((care) => ({ ...emptyCare(), costs: costs?.[care] ?? [] })),
    finalRewards: [],
    arrivals: unlessZeros(arrivals),
  };
}

function readUncertainty(file: File): Pick<Model, 'estimates' | 'scenarios' | 'recipe'> {
  const shared = sharedEstimates(file);
  if (file.recipe && !file.scenarios) {
    const { nominal, sampleSizes, ...recipe } = file.recipe;
    const estimates = layEstimates(shared, readDynamics(file, ['recipe', 'nominal'], nominal));
    const sizes =
      sampleSizes &&
      CARE_KEYS.map((care) => {
        checkLength(file, ['recipe', 'sampleSizes', care], sampleSizes[care]);
        return sampleSizes[care];
      });
    return { estimates, recipe: defined({ ...recipe, paired: false, sampleSizes: sizes }) };
  }
  if (file.recipe || !file.scenarios) {
    throw new ModelError(file, [], 'needs either "scenarios" or a "recipe", and not both');
  }
  const scenarios = file.scenarios.map(({ name, weight, ...dynamics }, at) =>
    defined({
      name,
      weight,
      parameters: [],
      estimates: readDynamics(file, ['scenarios', at], dynamics),
    }),
  );
  if (scenarios.length !== 1) return { estimates: shared, scenarios };
  // A lone scenario's numbers are the model's estimates, which is where an editor looks for them.
  const [only] = scenarios;
  const estimates = layEstimates(shared, only.estimates);
  if (only.name === undefined && only.weight === 1) return { estimates };
  return { estimates, scenarios: [{ ...only, estimates: emptyEstimates(CARE_KEYS.length) }] };
}

/** Checks what only version 1 can get wrong. Throws a ModelError. */
export function readVersion1(data: unknown): Model {
  const file = validated(fileSchema1, data);
  const {
    $schema: _schema,
    format: _format,
    version: _version,
    scenarios: _scenarios,
    recipe: _recipe,
    arrivals: _arrivals,
    capacity,
    laterCapacity,
    resourceUse = [1],
    rules,
    costs,
    expertRules,
    ...common
  } = file;
  checkStateNames(file);
  checkCapacity(file, ['capacity'], capacity);
  if (file.resourceUse) checkLength(file, ['resourceUse'], resourceUse);
  const use = resourceUse.every((each) => each === resourceUse[0]) ? resourceUse[0] : resourceUse;
  return defined({
    ...common,
    cares: [...USUAL_CARES],
    resources: [defined({ name: USUAL_RESOURCE, capacity, laterCapacity, use: [undefined, use] })],
    parameters: [],
    tables: [],
    ...readUncertainty(file),
    costDiscountRate: costs?.discountRate ?? 0,
    rules: rules.map(({ action, ...rule }) =>
      defined({ ...rule, cares: [CARE_KEYS.indexOf(action)] }),
    ),
    reviewEvery: 1,
    planKind: 'groups',
    expertRules: expertRules?.map((rule) => withCaresAs(rule, (care) => CARE_KEYS.indexOf(care))),
  });
}
