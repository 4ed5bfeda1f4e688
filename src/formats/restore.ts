import type { ForcedCell } from '../model/edits/rules.ts';
import { InputError } from '../model/inputError.ts';
import { LIMITS } from '../model/limits.ts';
import { parseModel } from '../model/parseModel.ts';
import { parseStrategy } from '../model/strategy.ts';
import { CARES, type Model, type Strategy } from '../model/types.ts';
import { toModelFile } from './modelFile.ts';

/** A model with the plan that was on show, as links and drafts keep it. */
export interface Snapshot {
  model: Model;
  strategy?: Strategy;
  overrules?: readonly ForcedCell[];
}

/** A snapshot as JSON. A strategy is one word per period, such as "001 110". */
export interface StoredSnapshot {
  model: unknown;
  strategy?: unknown;
  /** One [period, state, action] per cell, all counted from 0. */
  overrules?: unknown;
}

export function storeSnapshot({ model, strategy, overrules = [] }: Snapshot): StoredSnapshot {
  const cells = overrules.map(({ period, state, care }) => [period, state, CARES.indexOf(care)]);
  return {
    model: toModelFile(model),
    strategy: strategy?.map((row) => row.join('')).join(' '),
    overrules: cells.length > 0 ? cells : undefined,
  };
}

function restoreOverrules(stored: unknown, model: Model): ForcedCell[] {
  // A cell may lie in a period that a shortened horizon hides.
  const ends = [LIMITS.periods, model.states.length, CARES.length];
  const isCell = (cell: unknown): cell is number[] =>
    Array.isArray(cell) &&
    ends.every((end, at) => Number.isInteger(cell[at]) && cell[at] >= 0 && cell[at] < end);
  if (!Array.isArray(stored) || stored.length > ends[0] * ends[1] || !stored.every(isCell)) {
    throw new InputError('The stored plan is damaged.');
  }
  return stored.map(([period, state, action]) => ({ period, state, care: CARES[action] }));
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
  const snapshot: Snapshot = { model };
  if (stored.strategy !== undefined) snapshot.strategy = restoreStrategy(stored.strategy, model);
  if (stored.overrules !== undefined)
    snapshot.overrules = restoreOverrules(stored.overrules, model);
  return snapshot;
}
