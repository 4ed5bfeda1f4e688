import type { ForcedCell } from '../model/edits/rules.ts';
import { InputError } from '../model/inputError.ts';
import { LIMITS } from '../model/limits.ts';
import { parseModel } from '../model/parseModel.ts';
import { areSameLines, parseList } from '../model/priorityList.ts';
import { parseStrategyDigits, strategyDigits } from '../model/strategy.ts';
import type { CarePlan, Line, Model, PriorityList, Strategy } from '../model/types.ts';
import { toModelFile, type ModelFile } from './modelFile.ts';

/** A model with the plan that was on show, as links and drafts keep it. */
export interface Snapshot {
  model: Model;
  /** The best plan found, of one kind or the other. */
  strategy?: Strategy;
  list?: PriorityList;
  /** The user's own changes to each kind. */
  overrules?: readonly ForcedCell[];
  ownList?: PriorityList;
}

/** A snapshot as JSON. Periods, states and cares count from 0. */
export interface StoredSnapshot {
  model: unknown;
  /** One word per period and one digit per state, such as "001 120". */
  strategy?: unknown;
  /** One [period, state, care] per cell. */
  overrules?: unknown;
  /** One [periods, line, line, …] per spell, where a line is [state, care, from, most]. */
  list?: unknown;
  ownList?: unknown;
}

export function planFields(plan: CarePlan | undefined): Pick<Snapshot, 'strategy' | 'list'> {
  return plan?.kind === 'list' ? { list: plan.list } : { strategy: plan?.strategy };
}

/** The stored plan of the kind that the model shows. */
export function planOfSnapshot({ model, strategy, list }: Snapshot): CarePlan | undefined {
  if (model.planKind === 'list') return list && { kind: 'list', list };
  return strategy && { kind: 'groups', strategy };
}

function storeLine({ state, care, from, most }: Line): (number | null)[] {
  if (most !== undefined) return [state, care, from ?? null, most];
  return from === undefined ? [state, care] : [state, care, from];
}

function storeList(list: PriorityList): unknown {
  const spells: [number, ...unknown[]][] = [];
  list.forEach((lines, period) => {
    if (period > 0 && areSameLines(lines, list[period - 1])) spells[spells.length - 1][0]++;
    else spells.push([1, ...lines.map(storeLine)]);
  });
  return spells;
}

export function storeSnapshot(snapshot: Snapshot): StoredSnapshot & { model: ModelFile } {
  const { model, strategy, overrules = [], list, ownList } = snapshot;
  const cells = overrules.map(({ period, state, care }) => [period, state, care]);
  return {
    model: toModelFile(model),
    strategy: strategy && strategyDigits(strategy),
    overrules: cells.length > 0 ? cells : undefined,
    list: list && storeList(list),
    ownList: ownList && storeList(ownList),
  };
}

function damaged(): InputError {
  return new InputError('The stored plan is damaged.');
}

function restoreOverrules(stored: unknown, model: Model): ForcedCell[] {
  // A cell may lie in a period that a shortened horizon hides.
  const ends = [LIMITS.periods, model.states.length, model.cares.length];
  const isCell = (cell: unknown): cell is number[] =>
    Array.isArray(cell) &&
    ends.every((end, at) => Number.isInteger(cell[at]) && cell[at] >= 0 && cell[at] < end);
  if (!Array.isArray(stored) || stored.length > ends[0] * ends[1] || !stored.every(isCell))
    throw damaged();
  return stored.map(([period, state, care]) => ({ period, state, care }));
}

function restoreStrategy(stored: unknown, model: Model): Strategy {
  if (typeof stored !== 'string') throw damaged();
  return parseStrategyDigits(stored, model);
}

function restoreList(stored: unknown, model: Model): PriorityList {
  if (!Array.isArray(stored) || !stored.every(Array.isArray)) throw damaged();
  const list: PriorityList = [];
  for (const [periods, ...lines] of stored) {
    const fits = Number.isInteger(periods) && periods > 0 && list.length + periods < model.periods;
    if (!fits || !lines.every(Array.isArray)) throw damaged();
    const named = lines.map(([state, care, from, most]) => ({ state, care, from, most }));
    const [checked] = parseList([named], { ...model, periods: 2 });
    list.push(...Array.from({ length: periods as number }, () => checked));
  }
  if (list.length !== model.periods - 1) throw damaged();
  return list;
}

/** The one reader behind files, links, drafts and imports, of every version. Throws an InputError. */
export function restore(stored: StoredSnapshot): Snapshot {
  const model = parseModel(stored.model);
  const snapshot: Snapshot = { model };
  if (stored.strategy !== undefined) snapshot.strategy = restoreStrategy(stored.strategy, model);
  if (stored.overrules !== undefined)
    snapshot.overrules = restoreOverrules(stored.overrules, model);
  if (stored.list !== undefined) snapshot.list = restoreList(stored.list, model);
  if (stored.ownList !== undefined) snapshot.ownList = restoreList(stored.ownList, model);
  return snapshot;
}
