import { toJsonSchema } from '@valibot/to-json-schema';
import { modelFileSchema } from '../model/schema.ts';

/** The JSON Schema of the model file, made from the validator's own schema. */
export function modelJsonSchema(): object {
  return {
    ...toJsonSchema(modelFileSchema, { ignoreActions: ['transform'] }),
    title: 'Headroom model, version 1',
    description:
      'A capacity-constrained multi-model MDP. Headroom also checks what a schema cannot: that ' +
      'each list has one entry per state, that rows sum to 1 and that rules agree.',
    oneOf: [{ required: ['scenarios'] }, { required: ['recipe'] }],
  };
}
