import { setSampleSizes, setTransitions, type Scope } from '../../model/edits/dynamics.ts';
import { InputError } from '../../model/inputError.ts';
import { quoted } from '../../model/place.ts';
import type { Care, Model } from '../../model/types.ts';
import { restore } from '../restore.ts';
import {
  actionFor,
  actionsOf,
  careSaidBy,
  distinctLabels,
  findTables,
  tablesOf,
} from './findTables.ts';
import { bareKey, isDeath, isTotal, labelMatcher, quotedList } from './labels.ts';
import type { MoveTable } from './moves.ts';
import { OptionError, type ImportOptions, type Notes } from './options.ts';
import { readMatrix, type StateSpace } from './readMatrix.ts';
import type { Sheet } from './sheet.ts';

/** The matrix that an import replaces. */
export interface MatrixTarget {
  model: Model;
  care: Care;
  scenario?: Scope;
}

function chooseTable(
  tables: MoveTable[],
  care: Care,
  options: ImportOptions,
  notes: Notes,
): MoveTable {
  const actions = actionsOf(tables);
  const action = actions.length === 1 ? actions[0] : actionFor(care, tables, options);
  if (action === undefined) {
    throw new OptionError(`Which of ${quotedList(actions)} is ${care} care?`, [care]);
  }
  const chosen = tablesOf(action, tables);
  const said = careSaidBy(chosen[0]) ?? care;
  if (actions.length > 1) notes.add(`${quoted(action)} was read as ${care} care.`);
  if (said !== care)
    notes.add(`The table's own words say ${said} care, but it replaces ${care} care.`);
  if (chosen.length === 1) return chosen[0];
  throw new InputError(
    `${chosen[0].sheet.source} has ${chosen.length} matrices or scenarios for ${quoted(action)}, ` +
      'and only one can replace a matrix. Import them as a new model instead.',
  );
}

/** Matches labels to the model's states by name, or by position if they are just 0, 1, 2, …. */
function stateSpaceFor(
  table: MoveTable,
  names: string[],
  options: ImportOptions,
  notes: Notes,
): StateSpace {
  const match = labelMatcher(names);
  const last = names.length - 1;
  const labels = distinctLabels(
    table.moves.flatMap(({ from, to }) => [from, to]),
    bareKey,
  );
  const unknown = labels.filter((label) => label && match(label) < 0 && !isTotal(label));
  const numberOf = (label: string): number =>
    Number(/^(?:state|s)?(\d+)$/.exec(bareKey(label))?.[1]);
  const first = Math.min(...unknown.slice(0, names.length + 1).map(numberOf));
  const isNumbered = first <= 1 && unknown.every((label) => numberOf(label) - first <= last);
  if (isNumbered && unknown.length === names.length && options.absorbing === undefined) {
    notes.add(`The states are numbered, and were read in the order ${names.join(', ')}.`);
    return {
      names,
      indexOf: (label) => (Number.isNaN(numberOf(label)) ? -1 : numberOf(label) - first),
    };
  }

  const isAbsorbing = (label: string): boolean =>
    options.absorbing === undefined
      ? isDeath(label) && isDeath(names[last])
      : bareKey(label) === bareKey(options.absorbing);
  const alias = labels.some((label) => match(label) === last)
    ? undefined
    : unknown.find(isAbsorbing);
  if (alias === undefined) return { names, indexOf: match };
  notes.add(`${quoted(alias)} was read as ${quoted(names[last])}.`);
  return { names, indexOf: labelMatcher([...names.slice(0, last), alias]) };
}

/** The target's model with one matrix replaced. Throws an InputError. */
export function importMatrix(
  sheets: Sheet[],
  { model, care, scenario }: MatrixTarget,
  options: ImportOptions,
  notes: Notes,
): Model {
  const names = [...model.states, model.absorbingState];
  const { tables, figures } = findTables(sheets, names, options, notes);
  const table = chooseTable(tables, care, options, notes);
  const space = stateSpaceFor(table, names, options, notes);
  const { transitions, sampleSizes } = readMatrix(table, space, table.sheet.source, options, notes);
  if (figures.length > 0 || table.moves[0].rewardColumn !== undefined) {
    notes.add('Only the transitions were read. Rewards and the initial mix stay as they are.');
  }
  if (scenario === undefined && model.scenarios && model.scenarios.length > 1) {
    notes.add(`All ${model.scenarios.length} scenarios moved, so that their mean is this matrix.`);
  }
  const replaced = setTransitions(model, care, transitions, scenario);
  const observed = sampleSizes && model.recipe?.kind === 'dirichlet';
  return restore({ model: observed ? setSampleSizes(replaced, care, sampleSizes) : replaced })
    .model;
}
