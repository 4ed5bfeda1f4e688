import { InputError } from '../../model/inputError.ts';
import { quoted } from '../../model/place.ts';
import { periodYears } from '../../model/time.ts';
import { formatList } from '../display.ts';
import { checkCount, SIZE_LIMITS } from '../sizeLimits.ts';
import type { InputFile } from '../text.ts';
import { isWorkbook, readWorkbook } from '../workbook/readWorkbook.ts';
import { areaName } from './area.ts';
import type { Built } from './build/drawn.ts';
import { Formulas } from './build/formulas.ts';
import { intoModel, type Target } from './build/intoModel.ts';
import { newModel } from './build/newModel.ts';
import { importScenarioFolders } from './build/scenarioFolders.ts';
import { readFiles, type ReadOptions, type TableSource } from './files/readFiles.ts';
import type { Block } from './find/block.ts';
import { findBlocks } from './find/findBlocks.ts';
import { labelKey, quotedList } from './labels.ts';
import {
  listNotes,
  noteOneOfMany,
  OptionError,
  type ImportOptions,
  type Mark,
  type Notes,
} from './options.ts';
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

function placeOf({ sheet, area }: Block): { sheet: Sheet; row: number; column: number } {
  return { sheet, row: area.top, column: area.left };
}

/** Asks about a block that may be what the import lacks, and tells of those that are left out. */
function account(readings: Reading[], sheets: Sheet[], isInto: boolean, notes: Notes): void {
  const hasMoves = readings.some(({ tables }) => tables?.length);
  const hasRewards = readings.some(
    ({ figures, tables }) =>
      figures?.some(({ kind }) => kind === 'reward') ||
      tables?.[0]?.moves[0].rewardColumn !== undefined,
  );
  const isUsed = ({ role }: Reading): boolean => role !== undefined && role !== 'ignore';
  const matters = ({ doubt }: Reading): boolean => {
    if (!doubt || !hasMoves) return doubt?.mayBe === 'moves' || (isInto && doubt !== undefined);
    return !isInto && (doubt.mayBe !== 'the only rewards' || !hasRewards);
  };
  const doubtful = readings.find(matters);
  if (doubtful?.doubt)
    throw new OptionError(doubtful.doubt.question, ['range'], { place: placeOf(doubtful.block) });
  if (!hasMoves && !(isInto && readings.some(isUsed))) {
    const others = [
      ...new Set(readings.filter(isUsed).map(({ role }) => role?.replace('-', ' ') ?? '')),
    ];
    const subject = sheets.length === 1 ? sheets[0].source : 'This input';
    if (others.length > 0)
      throw new OptionError(
        `${subject} has ${formatList(others)} but no moves, so it can only be added to a model.`,
        ['into'],
        { kind: 'fault' },
      );
    throw new OptionError(
      `${subject} has no rows of transitions that Headroom recognises. It looks for a matrix with the states ` +
        'named above and beside the numbers, for columns headed from, to and probability, or for visits. If the table is there, select its cells.',
      ['range'],
    );
  }
  for (const reading of readings) {
    const { block, figures, tables } = reading;
    const isTable = block.rows.length > 1 && block.columns.length > 1;
    if (!(isInto && hasMoves && !tables && !block.mark && figures))
      for (const note of reading.notes ?? [])
        noteOneOfMany(
          notes,
          note,
          note.replace(/^.*?: /, '').includes('left out')
            ? 'columns were left out.'
            : `tables: ${note.replace(/^.*?: /, '')}`,
        );
    if (!isUsed(reading) && isTable && !reading.notes?.length)
      noteOneOfMany(
        notes,
        `${block.sheet.source}: the table in ${areaName(block.area)} was left out.`,
        'tables were left out.',
      );
  }
  const filled = new Set(
    readings
      .filter((reading) => isUsed(reading) || reading.block.rows.length > 1)
      .map(({ block }) => block.sheet.source),
  );
  for (const { source } of sheets.filter((sheet) => !filled.has(sheet.source)))
    noteOneOfMany(
      notes,
      `${source} holds no table that Headroom knows, and was left out.`,
      'sheets were left out.',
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
