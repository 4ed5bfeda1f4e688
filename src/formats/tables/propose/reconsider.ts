import { isNearlyWhole } from '../chanceRow.ts';
import { areaName } from '../area.ts';
import { careOf } from '../careWords.ts';
import type { Block } from '../find/block.ts';
import { subjectOf } from '../headings.ts';
import { bareKey, isExit } from '../labels.ts';
import { cellAt, isRemainder, textOf } from '../sheet.ts';
import { cornerOf, otherSubject, wordsAround } from './evidence.ts';
import { roughly } from './matrixMoves.ts';
import type { Figure, MoveTable, Reading } from './reading.ts';

/** Whether a table says what becomes of everyone in some state, as workings and ratios do not. */
export function hasWholeRow({ moves, layout }: MoveTable, byStaying: boolean): boolean {
  const sums = new Map<string, number>();
  for (const move of moves.slice(0, 2000)) {
    if (layout === 'records' || isRemainder(cellAt(move))) return true;
    if (byStaying && bareKey(move.from) === bareKey(move.to) && textOf(cellAt(move))) return true;
    if (!move.isStray) sums.set(move.from, (sums.get(move.from) ?? 0) + roughly(move));
  }
  const wholes = [...sums.values()].filter(isNearlyWhole);
  return 2 * wholes.length > sums.size;
}

/** Whole numbers with people who stay in every state: no errors, ratios or utilities. */
function looksCounted({ moves }: MoveTable): boolean {
  const sample = moves.slice(0, 2000).filter(({ isStray }) => !isStray);
  const staying = sample.filter(({ from, to }) => bareKey(from) === bareKey(to) && !isExit(from));
  return (
    staying.length > 0 &&
    staying.every((move) => roughly(move) > 1) &&
    sample.every((move) => Number.isInteger(roughly(move)))
  );
}

function namesWholeNumbers(block: Block): boolean {
  return [cornerOf(block), ...block.captions.slice(0, 2), block.sheet.name].some(
    (words) =>
      (subjectOf(words) === 'cost' || /reward|payoff|workings|hours|minutes/i.test(words)) &&
      !/\band (transitions|moves|counts)/i.test(words),
  );
}

/** A table shaped like moves may hold their costs, their standard errors or someone's workings. */
export function reconsider(reading: Reading, others: Reading[], isInto: boolean): Reading {
  const { block, tables = [] } = reading;
  if (block.mark || tables.length === 0 || hasWholeRow(tables[0], false)) return reading;
  if (looksCounted(tables[0]) && !namesWholeNumbers(block)) return reading;
  const hasRival = others.some(
    (other) =>
      other !== reading &&
      other.tables?.some(
        (table) =>
          hasWholeRow(table, true) && (hasWholeRow(table, false) || !otherSubject(other.block)),
      ),
  );
  const ofSheet =
    hasRival && others.filter((other) => other.block.sheet === block.sheet).length === 1
      ? subjectOf(block.sheet.name)
      : undefined;
  const subject =
    otherSubject(block) ??
    (ofSheet === 'probability' || ofSheet === 'initial' ? undefined : ofSheet);
  const where = `${block.sheet.source}, ${areaName(block.area)}`;
  if (subject && !hasRival) {
    const question = `${where} is laid out like moves, but its caption speaks of something else. What is it?`;
    return { block, doubt: { question, mayBe: 'moves' } };
  }
  if (subject === 'cost' || subject === 'reward')
    return { block, role: `${subject}s`, figures: figuresOfMoves(reading, subject) };
  const namesCare =
    tables.some(({ care }) => care && (block.labels.includes(care) ? careOf(care) : true)) ||
    wordsAround(block).slice(0, 2).some(careOf);
  const isPartial = !tables.some((table) => hasWholeRow(table, true)) && !namesCare;
  const isSpare =
    isInto ||
    others
      .filter((other) => other !== reading && other.tables?.length)
      .flatMap((other) => other.tables).length > 1;
  if (subject || (hasRival && isPartial && isSpare)) return { block, role: 'ignore' };
  return reading;
}

export function figuresOfMoves({ block, tables = [] }: Reading, kind: 'cost' | 'reward'): Figure[] {
  const caption = block.mark?.care ?? block.captions.slice(0, 1).find(careOf) ?? '';
  return tables.flatMap(({ moves, care, scenario }) =>
    moves
      .filter((move) => !move.isStray && textOf(cellAt(move)))
      .map((move) => ({ ...move, kind, state: move.from, care: care || caption, scenario })),
  );
}
