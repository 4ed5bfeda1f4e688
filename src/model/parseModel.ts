import * as v from 'valibot';
import { checkConsistency } from './consistency.ts';
import { InputError } from './inputError.ts';
import { LIMITS } from './limits.ts';
import { ModelError, quoted, type Path } from './place.ts';
import { modelFileSchema } from './schema.ts';
import type { Model } from './types.ts';
import { filled } from './vectors.ts';

function pathOf(issue: v.BaseIssue<unknown>): Path {
  return (issue.path ?? []).map(({ key }) => (typeof key === 'number' ? key : String(key)));
}

function objectFault(data: unknown, issue: v.BaseIssue<unknown>, path: Path): ModelError {
  const key = String(path.at(-1));
  if (issue.expected === 'never') {
    const plain = (name: string): string => name.toLowerCase().replace(/[^a-z]/g, '');
    const meant = Object.keys(modelFileSchema.entries).find(
      (name) => path.length === 1 && plain(name).slice(0, 5) === plain(key).slice(0, 5),
    );
    const hint = meant ? ` (is "${meant}" meant?)` : '';
    return new ModelError(data, path.slice(0, -1), `has an unknown field ${quoted(key)}${hint}`);
  }
  if (issue.input === undefined) {
    return new ModelError(data, path.slice(0, -1), `lacks the field ${quoted(key)}`);
  }
  return new ModelError(data, path, 'must be an object with named fields');
}

function schemaFault(data: unknown, issue: v.BaseIssue<unknown>, parent: Path = []): ModelError {
  const path = [...parent, ...pathOf(issue)];
  // Of a union's branches, the one that got past the type check knows the real cause.
  const branch = issue.issues?.find((inner) => inner.path || inner.kind === 'validation');
  if (branch) return schemaFault(data, branch, path);
  if (issue.type === 'strict_object') return objectFault(data, issue, path);
  const found = typeof issue.input === 'string' && issue.type !== 'max_length';
  const received = found ? quoted(String(issue.input)) : issue.received;
  return new ModelError(data, path, `${issue.message} (found ${received})`);
}

/** Refuses what is no model, too new or too large before the cost of reading all of it. */
function checkEnvelope(data: unknown): void {
  const { format, version, scenarios } = Object(data) as Record<string, unknown>;
  if (format !== 'headroom-model') {
    throw new InputError('This is not a Headroom model: its "format" must be "headroom-model".');
  }
  if (typeof version === 'number' && version > 1) {
    throw new InputError(
      `This model has format version ${version}, from a newer Headroom. Update Headroom to open it.`,
    );
  }
  if (Array.isArray(scenarios) && scenarios.length > LIMITS.scenarios) {
    const reason = `the limit is ${LIMITS.scenarios.toLocaleString('en-US')}, not ${scenarios.length}`;
    throw new ModelError(data, ['scenarios'], reason);
  }
}

/** Validates a parsed model file and fills in its defaults. Throws an InputError. */
export function parseModel(data: unknown): Model {
  checkEnvelope(data);
  const parsed = v.safeParse(modelFileSchema, data, { abortEarly: true });
  if (!parsed.success) throw schemaFault(data, parsed.issues[0]);

  const { $schema: _schema, scenarios, recipe, ...file } = parsed.output;
  const zeros = (): number[] => filled(file.states.length, 0);
  const settings = {
    ...file,
    arrivals: file.arrivals ?? zeros(),
    resourceUse: file.resourceUse ?? filled(file.states.length, 1),
  };
  const completed = <T extends { finalRewards?: number[] }>(
    dynamics: T,
  ): T & { finalRewards: number[] } => ({
    ...dynamics,
    finalRewards: dynamics.finalRewards ?? zeros(),
  });

  let model: Model;
  if (scenarios && !recipe) model = { ...settings, scenarios: scenarios.map(completed) };
  else if (recipe && !scenarios) {
    model = { ...settings, recipe: { ...recipe, nominal: completed(recipe.nominal) } };
  } else throw new ModelError(data, [], 'needs either "scenarios" or a "recipe", and not both');
  checkConsistency(model);
  return model;
}
