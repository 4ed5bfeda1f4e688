import { InputError } from '../../model/inputError.ts';
import { CARES, type Care } from '../../model/types.ts';
import { checkCount, SIZE_LIMITS } from '../sizeLimits.ts';
import { findBareMatrix } from './bareMatrix.ts';
import { findFigures } from './figureLayout.ts';
import { careOf, labelKey, labelMatcher } from './labels.ts';
import { findList, findUnheadedList } from './listLayout.ts';
import { findMatrices } from './matrixLayout.ts';
import type { Findings, MoveTable } from './moves.ts';
import type { ImportOptions, Notes } from './options.ts';
import type { Sheet } from './sheet.ts';

function findOnSheet(sheet: Sheet, knownStates: readonly string[], notes: Notes): Findings {
  const list = findList(sheet, notes);
  if (list) return list;
  const { tables, figures, gaps } = findMatrices(sheet, knownStates, notes);
  return {
    tables: tables.length > 0 ? tables : findUnheadedList(sheet, notes),
    figures: [...figures, ...gaps.flatMap((gap) => findFigures(sheet, gap, notes))],
  };
}

function transposed(table: MoveTable): MoveTable {
  return {
    ...table,
    moves: table.moves.map((move) => ({ ...move, from: move.to, to: move.from })),
  };
}

/** The tables on these sheets. With `knownStates`, absorbing last, a matrix needs no labels. */
export function findTables(
  sheets: Sheet[],
  knownStates: readonly string[],
  options: ImportOptions,
  notes: Notes,
): Findings {
  const found = sheets.map((sheet) => findOnSheet(sheet, knownStates, notes));
  let tables = found.flatMap((findings) => findings.tables);
  if (tables.length === 0 && knownStates.length > 0) {
    tables = sheets.flatMap((sheet) => findBareMatrix(sheet, knownStates, notes));
  }
  if (tables.length === 0) {
    throw new InputError(
      `${sheets.length === 1 ? sheets[0].source : 'This input'} has no rows of transitions. It ` +
        'needs a matrix with the states named above and beside the numbers, or columns headed ' +
        'from, to and probability.',
    );
  }
  checkCount(
    'The table',
    new Set(tables.map(({ action }) => action)).size,
    SIZE_LIMITS.actions,
    'actions',
  );
  const figures = found.flatMap((findings) => findings.figures);
  const used = new Set([...tables, ...figures].map(({ sheet }) => sheet));
  for (const sheet of sheets.filter((candidate) => !used.has(candidate))) {
    notes.add(`${sheet.source} holds no table that Headroom knows, and was left out.`);
  }
  return { tables: options.transpose ? tables.map(transposed) : tables, figures };
}

/** The first spelling of each label, in order of appearance. */
export function distinctLabels(labels: Iterable<string>, keyOf = labelKey): string[] {
  const firsts = new Map<string, string>();
  for (const label of new Set(labels)) {
    if (!firsts.has(keyOf(label))) firsts.set(keyOf(label), label);
  }
  return [...firsts.values()];
}

export function actionsOf(tables: MoveTable[]): string[] {
  return distinctLabels(tables.map(({ action }) => action));
}

export function careSaidBy({ action, caption }: MoveTable): Care | undefined {
  return careOf(action) ?? careOf(caption);
}

/** The action that is this kind of care: the chosen one, or the only one whose words say so. */
export function actionFor(
  care: Care,
  tables: MoveTable[],
  options: ImportOptions,
): string | undefined {
  const actions = actionsOf(tables);
  const chosen = options[care];
  if (chosen !== undefined) {
    const match = labelMatcher(actions);
    const fileName = chosen.replace(/^.*[/\\]|\.\w+$/g, '');
    return actions[match(chosen)] ?? actions[match(fileName)];
  }
  const saying = (wanted: Care): string[] =>
    actionsOf(tables.filter((table) => careSaidBy(table) === wanted));
  if (saying(care).length === 1) return saying(care)[0];
  // Of two actions, naming one names the other.
  const other = CARES[1 - CARES.indexOf(care)];
  const isOtherKnown = options[other] !== undefined || saying(other).length === 1;
  const taken = isOtherKnown && actions.length === 2 && actionFor(other, tables, options);
  return taken ? actions.find((action) => action !== taken) : undefined;
}

export function tablesOf(action: string, tables: MoveTable[]): MoveTable[] {
  const key = labelKey(action);
  return tables.filter((table) => labelKey(table.action) === key);
}
