import { formatList } from '../numbers/display.ts';
import { areaName } from './area.ts';
import { cornerPlace, isTable } from './find/block.ts';
import { isUsed, noteOneOfMany, OptionError, type Notes } from './options.ts';
import type { Reading } from './propose/reading.ts';
import type { Sheet } from './sheet.ts';

function hasMoves(readings: Reading[]): boolean {
  return readings.some(({ tables }) => tables?.length);
}

/** Asks about a block that may be what the import lacks. */
function askAboutDoubts(readings: Reading[], isInto: boolean): void {
  const hasRewards = readings.some(
    ({ figures, tables }) =>
      figures?.some(({ kind }) => kind === 'reward') ||
      tables?.[0]?.moves[0].rewardColumn !== undefined,
  );
  const matters = ({ doubt }: Reading): boolean => {
    if (!doubt) return false;
    if (!hasMoves(readings)) return doubt.mayBe === 'moves' || isInto;
    return (
      !isInto && (doubt.mayBe === 'the only rewards' ? !hasRewards : doubt.mayBe !== 'a life table')
    );
  };
  const { doubt, block } = readings.find(matters) ?? {};
  if (doubt && block)
    throw new OptionError(doubt.question, ['range'], { place: cornerPlace(block) });
}

/** Other figures can go into a model by themselves, unless a table beside them may be the moves. */
function requireMoves(readings: Reading[], sheets: Sheet[], isInto: boolean): void {
  const roles = [
    ...new Set(readings.filter(isUsed).map(({ role = '' }) => role.replace('-', ' '))),
  ];
  const isUnread = ({ role, block }: Reading): boolean => role === undefined && isTable(block);
  const hasOnlyFigures =
    roles.length > 0 && (!readings.some(isUnread) || readings.some(({ block }) => block.mark));
  if (hasMoves(readings) || (isInto && hasOnlyFigures)) return;
  const subject = sheets.length === 1 ? sheets[0].source : 'This input';
  if (hasOnlyFigures) {
    const fault = `${subject} has ${formatList(roles)} but no moves, so it can only be added to a model.`;
    throw new OptionError(fault, ['into'], { kind: 'fault' });
  }
  throw new OptionError(
    `${subject} has no rows of transitions that Headroom recognises. It looks for a matrix with the ` +
      'states named above and beside the numbers, for columns headed from, to and probability, or ' +
      'for visits. If the table is there, select its cells.',
    ['range'],
  );
}

/** Makes sure that the readings are enough to go on, and tells of all that they leave out. */
export function account(readings: Reading[], sheets: Sheet[], isInto: boolean, notes: Notes): void {
  askAboutDoubts(readings, isInto);
  requireMoves(readings, sheets, isInto);
  const takesMovesAlone = isInto && hasMoves(readings);
  for (const reading of readings) {
    const { block, tables, notes: own = [] } = reading;
    if (tables || block.mark || !takesMovesAlone) for (const note of own) notes.add(note);
    if (isUsed(reading) || !isTable(block) || own.length > 0) continue;
    noteOneOfMany(
      notes,
      `${block.sheet.source}: the table in ${areaName(block.area)} was left out.`,
      'tables were left out.',
    );
  }
  const told = new Set(
    readings.flatMap((reading) =>
      isUsed(reading) || isTable(reading.block) ? reading.block.sheet.source : [],
    ),
  );
  for (const { source } of sheets.filter((sheet) => !told.has(sheet.source)))
    noteOneOfMany(
      notes,
      `${source} holds no table that Headroom knows, and was left out.`,
      'sheets were left out.',
    );
}
