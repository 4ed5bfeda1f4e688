import type { ModelFile } from '../model/schema.ts';
import type { Dynamics, Model } from '../model/types.ts';

function unlessAll(values: number[], usual: number): number[] | undefined {
  return values.every((value) => value === usual) ? undefined : values;
}

function dynamicsToFile<T extends Dynamics>(
  dynamics: T,
): Omit<T, 'finalRewards'> & { finalRewards?: number[] } {
  return { ...dynamics, finalRewards: unlessAll(dynamics.finalRewards, 0) };
}

/** The model as its file has it: without the fields that are at their defaults. */
export function toModelFile(model: Model): ModelFile {
  const { scenarios, recipe, ...settings } = model;
  return {
    ...settings,
    absorbingReward: model.absorbingReward || undefined,
    discountRate: model.discountRate || undefined,
    counting: model.counting === 'start' ? undefined : model.counting,
    arrivals: unlessAll(model.arrivals, 0),
    resourceUse: unlessAll(model.resourceUse, 1),
    rules: model.rules.length > 0 ? model.rules : undefined,
    neverWithdraw: model.neverWithdraw || undefined,
    recipe: recipe && { ...recipe, nominal: dynamicsToFile(recipe.nominal) },
    scenarios: scenarios?.map((scenario) => ({
      ...dynamicsToFile(scenario),
      weight: scenario.weight === 1 ? undefined : scenario.weight,
    })),
  };
}

function indented(value: unknown, indent: string): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  if (Array.isArray(value)) {
    const items = value.map((item) => indented(item, inner));
    if (typeof value[0] !== 'object') return `[${items.join(', ')}]`;
    return `[\n${inner}${items.join(`,\n${inner}`)}\n${indent}]`;
  }
  const fields = Object.entries(value)
    .filter(([, field]) => field !== undefined)
    .map(([key, field]) => `\n${inner}${JSON.stringify(key)}: ${indented(field, inner)}`);
  return `{${fields.join(',')}\n${indent}}`;
}

/** JSON with one row of a matrix to a line. */
export function writeModelFile(model: Model): string {
  return `${indented(toModelFile(model), '')}\n`;
}
