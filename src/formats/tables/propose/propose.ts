import { InputError } from '../../../model/inputError.ts';
import { checkCount, SIZE_LIMITS } from '../../sizeLimits.ts';
import { areaName } from '../area.ts';
import { careOf } from '../careWords.ts';
import type { Block } from '../find/block.ts';
import { looksLikeFormula, spelledNamesIn, translated } from '../formulaText.ts';
import { subjectOf } from '../headings.ts';
import { bareKey, isExit, labelKey, labelMatcher } from '../labels.ts';
import { isAgeHeading, lifeColumnsIn } from '../lifeTable.ts';
import { OptionError, type ImportOptions } from '../options.ts';
import { cellAt, isRemainder, textOf } from '../sheet.ts';
import { nameCares } from './careNames.ts';
import { castOf, type Cast, type Known } from './cast.ts';
import { cornerOf, otherSubject, wordsAround } from './evidence.ts';
import { proposeFigures } from './figureTables.ts';
import { namedFigures } from './namedFigures.ts';
import { proposeList } from './listMoves.ts';
import { looksLikeMatrix, proposeLooseMatrix } from './looseMatrix.ts';
import { proposeMatrix, roughly } from './matrixMoves.ts';
import { proposeNamedMoves } from './namedMoves.ts';
import { proposeParameters } from './parameterTables.ts';
import type { Figure, MoveTable, Reading } from './reading.ts';
import { countVisitColumns, countVisits } from './visits.ts';

function unreadable(block: Block, what: string): InputError {
  const { sheet, area } = block;
  const place = { sheet, row: area.top, column: area.left };
  return new OptionError(
    `${sheet.source}, ${areaName(area)} cannot be read as ${what}.`,
    ['range'],
    { kind: 'fault', place },
  );
}

/** The blocks whose own labels show that they hold moves. */
function proposeMoves(block: Block, known: Known, options: ImportOptions): Reading | undefined {
  const role = block.mark?.role;
  if (role && role !== 'moves' && role !== 'visits') return undefined;
  const match = labelMatcher(known.states);
  const isKnown = (label: string): boolean => match(label) >= 0;
  if (block.shape === 'matrix') return proposeMatrix(block, isKnown);
  if (block.shape === 'list') return proposeList(block);
  if (block.shape === 'visits') return countVisits(block, options);
  if (role === 'visits') return countVisitColumns(block, isKnown) ?? countVisits(block, options);
  const found = proposeNamedMoves(block, isKnown) ?? countVisitColumns(block, isKnown);
  return found ?? (role && proposeLooseMatrix(block, known.states));
}

/** Whether a table says what becomes of everyone in some state, as workings and ratios do not. */
function hasWholeRow({ moves, layout }: MoveTable, byStaying: boolean): boolean {
  const sums = new Map<string, number>();
  for (const move of moves.slice(0, 2000)) {
    if (layout === 'records' || isRemainder(cellAt(move))) return true;
    if (byStaying && bareKey(move.from) === bareKey(move.to) && textOf(cellAt(move))) return true;
    if (!move.isStray) sums.set(move.from, (sums.get(move.from) ?? 0) + roughly(move));
  }
  const wholes = [...sums.values()].filter((sum) =>
    [1, 100].some((whole) => Math.abs(sum / whole - 1) <= 0.03),
  );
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
function reconsider(reading: Reading, others: Reading[], isInto: boolean): Reading {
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

function figuresOfMoves({ block, tables = [] }: Reading, kind: 'cost' | 'reward'): Figure[] {
  const caption = block.mark?.care ?? block.captions.slice(0, 1).find(careOf) ?? '';
  return tables.flatMap(({ moves, care, scenario }) =>
    moves
      .filter((move) => !move.isStray && textOf(cellAt(move)))
      .map((move) => ({ ...move, kind, state: move.from, care: care || caption, scenario })),
  );
}

function proposeOther(block: Block, cast: Cast, isUsed: (name: string) => boolean): Reading {
  const role = block.mark?.role;
  const isLife = role
    ? role === 'life-table'
    : block.columns.some((column) => isAgeHeading(block.labels[column]));
  const life =
    isLife && !block.columns.some((column) => cast.isState(block.labels[column]))
      ? lifeColumnsOf(block)
      : [];
  if (life.length > 0) return { block, role: 'life-table', life };
  if (role === 'life-table')
    throw unreadable(block, 'a life table. It needs a column of ages, and one of chances or rates');
  const reading =
    (role === 'parameters' || block.shape !== 'island' ? undefined : proposeFigures(block, cast)) ??
    (!role || role === 'parameters' ? proposeParameters(block, isUsed) : undefined);
  if (!reading && role)
    throw unreadable(block, role === 'parameters' ? 'names with their values' : 'numbers by state');
  return reading ?? { block };
}

function lifeColumnsOf(block: Block): NonNullable<Reading['life']> {
  try {
    const columns = lifeColumnsIn(block.sheet, block, wordsAround(block).join(' '));
    const group = block.captions
      .slice(0, 1)
      .find((caption) => /^(fe)?males?$|^(wo)?men$/i.test(caption));
    return columns.map((column) =>
      group && !column.name.includes(group)
        ? { ...column, name: `${group} ${column.name}` }
        : column,
    );
  } catch (error) {
    const isMeant =
      block.mark ||
      /life|mortal|death|qx/i.test([...block.labels, ...wordsAround(block)].join(' '));
    if (isMeant || !(error instanceof InputError)) throw error;
    return [];
  }
}

/** The names that cells of moves use, in lower case. A plain word may be one too. */
function namesUsedBy(tables: MoveTable[]): Set<string> {
  const names = new Set<string>();
  for (const move of tables.flatMap(({ moves, layout }) =>
    layout === 'records' ? [] : moves.slice(0, 2000),
  )) {
    const text = textOf(cellAt(move));
    if (
      !/^[\d.,% ]*$/.test(text) &&
      !isRemainder(text) &&
      (looksLikeFormula(text) || /^\p{L}+\d*$/u.test(text))
    )
      for (const name of spelledNamesIn(translated(text))) names.add(name.toLowerCase());
  }
  return names;
}

/** Where each care's matrix has its own rewards beside or below it, they are that care's. */
function attribute(readings: Reading[]): void {
  const matrices = readings.filter(
    ({ tables }) => new Set(tables?.map(({ care }) => care)).size === 1,
  );
  for (const kind of ['reward', 'cost']) {
    const isUnowned = (figure: Figure): boolean => figure.kind === kind && !figure.care;
    const holders = readings.filter(({ figures }) => figures?.some(isUnowned));
    const owners = holders.map(({ block }) => {
      const before = matrices.filter(
        (other) => other.block.sheet === block.sheet && other.block.area.top <= block.area.bottom,
      );
      const over = before.filter((other) => other.block.area.left <= block.area.right);
      return over.at(-1)?.tables?.[0].care;
    });
    const isOneEach =
      holders.length > 1 &&
      new Set(owners.map((owner) => labelKey(owner ?? ''))).size === holders.length;
    if (!isOneEach) continue;
    holders.forEach(({ figures = [] }, at) =>
      figures.filter(isUnowned).forEach((figure) => (figure.care = owners[at] ?? '')),
    );
  }
}

/** Numbers without labels count as moves only where nothing better is on offer. */
function withLooseMatrices(
  blocks: Block[],
  readings: (Reading | undefined)[],
  { states }: Known,
): (Reading | undefined)[] {
  const served = new Set(
    readings.flatMap((reading) =>
      reading?.tables?.some((table) => hasWholeRow(table, !otherSubject(reading.block)))
        ? reading.block.sheet
        : [],
    ),
  );
  const isServed = ({ sheet }: Block): boolean =>
    states.length > 0 ? served.size > 0 : served.has(sheet);
  const open = blocks.filter(
    (block, at) =>
      !readings[at] &&
      !block.mark &&
      !isServed(block) &&
      !otherSubject(block) &&
      !/^(cost|reward|initial)$/.test(subjectOf(block.sheet.name) ?? ''),
  );
  const ofChances = open.filter((block) => looksLikeMatrix(block, false));
  const chosen =
    ofChances.length > 0 || served.size > 0
      ? ofChances
      : open.filter((block) => looksLikeMatrix(block, true));
  return blocks.map((block, at) =>
    chosen.includes(block) ? proposeLooseMatrix(block, states) : readings[at],
  );
}

/** A reading for every block. Throws an InputError. */
export function propose(blocks: Block[], known: Known, options: ImportOptions): Reading[] {
  const isInto = known.states.length > 0;
  const labelled = blocks.map((block) => proposeMoves(block, known, options));
  const found = withLooseMatrices(blocks, labelled, known);
  const rivals = found.filter((reading) => reading !== undefined);
  checkCount('The import', rivals.length, SIZE_LIMITS.moveTables, 'separate tables of moves');
  const readings = found.map((reading) => reading && reconsider(reading, rivals, isInto));
  const withMoves = (): Reading[] =>
    readings.flatMap((reading) => (reading?.tables?.length ? reading : []));

  nameCares(withMoves());
  const tables = withMoves().flatMap((reading) => reading.tables ?? []);
  const hasUnit = tables.some(({ said }) => said.scale !== undefined || said.kind === 'rates');
  for (const { said } of tables) said.isInDoubt = hasUnit && !said.scale && !said.kind;
  const [cast, used] = [castOf(tables, known), namesUsedBy(tables)];
  const all = blocks.map((block, at): Reading => {
    if (readings[at]) return readings[at];
    const role = block.mark?.role;
    const byMove = (role === 'costs' || role === 'rewards') && block.shape === 'matrix';
    if (!byMove) return proposeOther(block, cast, (name) => used.has(name.toLowerCase()));
    return {
      block,
      role,
      figures: figuresOfMoves(
        proposeMatrix(block, cast.isState),
        role === 'costs' ? 'cost' : 'reward',
      ),
    };
  });
  for (const kind of ['reward', 'cost'] as const) {
    if (all.some(({ figures }) => figures?.some((figure) => figure.kind === kind))) continue;
    for (const reading of all.filter(
      ({ block, role }) => block.shape === 'island' && role !== 'visits',
    )) {
      const named = namedFigures(reading, cast, kind);
      if (named.length > 0)
        Object.assign(reading, {
          role: reading.role ?? `${kind}s`,
          figures: [...(reading.figures ?? []), ...named],
        });
    }
  }
  attribute(all);
  return all;
}
