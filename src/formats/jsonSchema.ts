import { toJsonSchema, type JsonSchema } from '@valibot/to-json-schema';
import type { GenericSchema } from 'valibot';
import { fileSchema1 } from '../model/file/schema1.ts';
import { ENTRY_SCHEMAS, fileSchema2 } from '../model/file/schema2.ts';

function convert(schema: GenericSchema): JsonSchema {
  const { $schema: _dialect, ...converted } = toJsonSchema(schema, {
    typeMode: 'input',
    overrideSchema({ valibotSchema }) {
      const entry = ENTRY_SCHEMAS.get(valibotSchema);
      return entry && { type: 'object', additionalProperties: convert(entry) };
    },
  });
  return converted;
}

/** The JSON Schema of the model file in both its versions, made from the validator's own schemas. */
export function modelJsonSchema(): object {
  const version1 = toJsonSchema(fileSchema1, { ignoreActions: ['transform'] });
  const { $schema, ...fields } = version1;
  return {
    $schema,
    title: 'Headroom model',
    description:
      'A capacity-constrained multi-model MDP. Headroom also checks what a schema cannot: that ' +
      'names are known, that formulas give numbers, that rows sum to 1 and that rules agree.',
    oneOf: [
      {
        title: 'Version 1',
        ...fields,
        oneOf: [{ required: ['scenarios'] }, { required: ['recipe'] }],
      },
      { title: 'Version 2', ...convert(fileSchema2), not: { required: ['scenarios', 'recipe'] } },
    ],
  };
}
