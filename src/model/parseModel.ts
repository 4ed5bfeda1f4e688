import { checkModel } from './checkModel.ts';
import { readVersion1 } from './file/read1.ts';
import { readVersion2 } from './file/read2.ts';
import { InputError } from './inputError.ts';
import { LIMITS, printedCount } from './limits.ts';
import { ModelError } from './place.ts';
import type { Model } from './types.ts';

const NEWEST_VERSION = 2;

/** Validates a parsed model file of any version, and fills in its defaults. Throws an InputError. */
export function parseModel(data: unknown): Model {
  // What is no model, too new or too large is refused before the cost of reading all of it.
  const { format, version, scenarios } = Object(data) as Record<string, unknown>;
  if (format !== 'headroom-model') {
    throw new InputError('This is not a Headroom model: its "format" must be "headroom-model".');
  }
  if (typeof version === 'number' && version > NEWEST_VERSION) {
    throw new InputError(
      `This model has format version ${version}, from a newer Headroom. Update Headroom to open it.`,
    );
  }
  if (Array.isArray(scenarios) && scenarios.length > LIMITS.scenarios) {
    const reason = `the limit is ${printedCount(LIMITS.scenarios)}, not ${scenarios.length}`;
    throw new ModelError(data, ['scenarios'], reason);
  }
  const model = version === 2 ? readVersion2(data) : readVersion1(data);
  checkModel(model);
  return model;
}
