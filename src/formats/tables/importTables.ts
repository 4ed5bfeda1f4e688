import { InputError } from '../../model/inputError.ts';
import { quoted } from '../../model/place.ts';
import { periodYears } from '../../model/time.ts';
import { checkCount, SIZE_LIMITS } from '../plain/sizeLimits.ts';
import type { InputFile } from '../plain/text.ts';
import { isWorkbook, readWorkbook } from '../workbook/readWorkbook.ts';
import { account } from './account.ts';
import type { Built } from './build/drawn.ts';
import { Formulas } from './build/formulas.ts';
import { intoModel, type Target } from './build/intoModel.ts';
import { newModel } from './build/newModel.ts';
import { importScenarioFolders } from './build/scenarioFolders.ts';
import { readFiles, type ReadOptions, type TableSource } from './files/readFiles.ts';
import type { Block } from './find/block.ts';
import { findBlocks } from './find/findBlocks.ts';
import { labelKey, quotedList } from './labels.ts';
import { listNotes, OptionError, type ImportOptions, type Mark, type Notes } from './options.ts';
import type { Known } from './propose/cast.ts';
import { propose } from './propose/propose.ts';
import type { Reading } from './propose/reading.ts';
import type { Sheet } from './sheet.ts';

export interface Imported extends Built {
  notes: string[];
}

/** Reads CSV, TSV, plain text, xlsx, ods and zip files. Rejects with an InputError. */
export async function readTableFiles(
  files: InputFile[],
  options: ReadOptions = {},
): Promise<TableSource> {
  return readFiles(files, options);
}

export function knownIn(target: Target | undefined): Known {
  const { states = [], absorbingState, cares = [] } = target?.model ?? {};
  return { states: absorbingState === undefined ? [] : [...states, absorbingState], cares };
}

function sheetOf({ sheet: name }: Mark, sheets: Sheet[]): Sheet {
  const goesBy = (sheet: Sheet): string[] => [
    sheet.name,
    sheet.source.replace(/^.*\//, ''),
    ...(sheet.path ?? []),
  ];
  const exact = sheets.filter(({ source }) => source === name);
  const named =
    name === undefined
      ? sheets
      : sheets.filter((sheet) => goesBy(sheet).some((text) => labelKey(text) === labelKey(name)));
  const found = exact.length > 0 ? exact : named;
  if (found.length === 1) return found[0];
  const lack =
    name === undefined
      ? 'A range needs the name of its sheet'
      : `${quoted(name)} does not name one sheet`;
  throw new OptionError(
    `${lack}. There are ${quotedList(sheets.map((sheet) => sheet.name))}.`,
    ['range'],
    { kind: 'fault' },
  );
}

/** Step 1: the blocks on every sheet. */
export function findAll(
  sheets: Sheet[],
  { states }: Known,
  { range = [] }: ImportOptions,
): Block[] {
  return sheets.flatMap((sheet) =>
    findBlocks(
      sheet,
      states,
      range.filter((mark) => sheetOf(mark, sheets) === sheet),
    ),
  );
}

function transposed(reading: Reading): Reading {
  const tables = reading.tables?.map((table) => ({
    ...table,
    moves: table.moves.map((move) => ({ ...move, from: move.to, to: move.from })),
  }));
  return { ...reading, tables };
}

/** How an import is done: `read` may remember steps 1 and 2 from an earlier attempt. */
export interface Manner {
  /** Two cares keep the tables' names for them, at the cost of needing version 2. */
  keepsNames?: boolean;
  read?: (known: Known) => Reading[];
}

/** A new model, or the target's model with what the tables give. Throws an InputError. */
export function importTables(
  source: TableSource,
  options: ImportOptions,
  target?: Target,
  manner: Manner = {},
): Imported {
  const { sheets, scenarioFiles } = source;
  const notes: Notes = new Set(source.notes);
  const done = (built: Built): Imported => ({ ...built, notes: listNotes(notes) });
  if (scenarioFiles.length > 0) {
    if (target)
      throw new InputError(
        'Scenario folders hold a whole model, so they cannot replace one matrix.',
      );
    return done({ model: importScenarioFolders(scenarioFiles, options, notes) });
  }
  if (!target && isWorkbook(sheets)) return done({ model: readWorkbook(sheets, notes) });

  const {
    keepsNames = false,
    read = (known) => propose(findAll(sheets, known, options), known, options),
  } = manner;
  const proposed = read(knownIn(target));
  account(proposed, sheets, target !== undefined, notes);
  const readings = options.transpose ? proposed.map(transposed) : proposed;
  const actions = new Set(readings.flatMap(({ tables = [] }) => tables.map(({ care }) => care)));
  checkCount('The table', actions.size, SIZE_LIMITS.actions, 'actions');
  const formulas = new Formulas(
    readings.flatMap(({ parameters = [] }) => parameters),
    notes,
    target?.model,
  );
  const job = {
    options,
    notes,
    formulas,
    ownPeriod: target && periodYears(target.model),
  };
  return done(target ? intoModel(readings, target, job) : newModel(readings, job, keepsNames));
}
