import { InputError } from '../model/inputError.ts';
import { parseModel } from '../model/parseModel.ts';
import { parseStrategy } from '../model/strategy.ts';
import type { Model, Strategy } from '../model/types.ts';
import { toModelFile } from './modelFile.ts';

/** A model with the plan that was on show, as links and drafts keep it. */
export interface Snapshot {
  model: Model;
  strategy?: Strategy;
}

/** A snapshot as JSON. A strategy is one word per period, such as "001 110". */
export interface StoredSnapshot {
  model: unknown;
  strategy?: unknown;
}

export function storeSnapshot({ model, strategy }: Snapshot): StoredSnapshot {
  return { model: toModelFile(model), strategy: strategy?.map((row) => row.join('')).join(' ') };
}

function restoreStrategy(stored: unknown, model: Model): Strategy {
  if (typeof stored !== 'string') throw new InputError('The stored plan is damaged.');
  const rows = stored.split(' ', model.periods);
  return parseStrategy(
    rows.map((row) => row.split('', model.states.length + 1).map(Number)),
    model,
  );
}

/**
 * The one reader behind files, links, drafts and imports. Version 1 is the only format so far, and
 * filling in its defaults is its only migration. Throws an InputError.
 */
export function restore(stored: StoredSnapshot): Snapshot {
  const model = parseModel(stored.model);
  if (stored.strategy === undefined) return { model };
  return { model, strategy: restoreStrategy(stored.strategy, model) };
}
