import type { ModelFile1 } from '../model/file/schema1.ts';
import type { ModelFile2 } from '../model/file/schema2.ts';
import { fitsVersion1, writeVersion1 } from '../model/file/write1.ts';
import { writeVersion2 } from '../model/file/write2.ts';
import type { Model } from '../model/types.ts';

export type ModelFile = ModelFile1 | ModelFile2;

/** The model as its file has it: in version 1 if that loses nothing, and without its defaults. */
export function toModelFile(model: Model): ModelFile {
  return fitsVersion1(model) ? writeVersion1(model) : writeVersion2(model);
}

function indented(value: unknown, indent: string): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  if (Array.isArray(value)) {
    const items = value.map((item) => indented(item, inner));
    if (typeof value[0] !== 'object') return `[${items.join(', ')}]`;
    return `[\n${inner}${items.join(`,\n${inner}`)}\n${indent}]`;
  }
  const given = Object.entries(value).filter(([, field]) => field !== undefined);
  const fields = given.map(([key, field]) => `${JSON.stringify(key)}: ${indented(field, inner)}`);
  if (given.every(([, field]) => typeof field === 'number')) return `{${fields.join(', ')}}`;
  return `{\n${inner}${fields.join(`,\n${inner}`)}\n${indent}}`;
}

/** JSON with one row of a matrix to a line. */
export function writeModelFile(model: Model): string {
  return `${indented(toModelFile(model), '')}\n`;
}
