import { InputError } from '../../../model/inputError.ts';
import { checkCount, SIZE_LIMITS } from '../../plain/sizeLimits.ts';
import { areaName } from '../area.ts';
import { cornerPlace, type Block } from '../find/block.ts';
import { looksLikeFormula, spelledNamesIn, translated } from '../formulaText.ts';
import { headingsIn, subjectOf } from '../headings.ts';
import { labelKey, labelMatcher } from '../labels.ts';
import { isAgeHeading, lifeColumnsIn } from '../lifeTable.ts';
import { OptionError, type ImportOptions } from '../options.ts';
import { cellAt, isRemainder, textOf } from '../sheet.ts';
import { nameCares } from './careNames.ts';
import { castOf, type Cast, type Known } from './cast.ts';
import { otherSubject, wordsAround } from './evidence.ts';
import { proposeFigures } from './figureTables.ts';
import { proposeList } from './listMoves.ts';
import { looksLikeMatrix, proposeLooseMatrix } from './looseMatrix.ts';
import { proposeMatrix } from './matrixMoves.ts';
import { namedFigures } from './namedFigures.ts';
import { proposeNamedMoves } from './namedMoves.ts';
import { proposeParameters } from './parameterTables.ts';
import type { Figure, MoveTable, Reading } from './reading.ts';
import { hasWholeRow, reconsider, figuresOfMoves } from './reconsider.ts';
import { countVisitColumns } from './visitColumns.ts';
import { countVisits } from './visits.ts';

function unreadable(block: Block, what: string): InputError {
  const { sheet, area } = block;
  const place = cornerPlace(block);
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

function proposeOther(block: Block, cast: Cast, isUsed: (name: string) => boolean): Reading {
  const role = block.mark?.role;
  const isLife = role
    ? role === 'life-table'
    : block.columns.some((column) => isAgeHeading(block.labels[column]));
  const isByState = headingsIn(block.labels).includes('state') || block.labels.some(cast.isState);
  const life = isLife && (role || !isByState) ? proposeLifeTable(block) : undefined;
  if (life) return life;
  if (role === 'life-table')
    throw unreadable(block, 'a life table. It needs a column of ages, and one of chances or rates');
  const reading =
    (role === 'parameters' || block.shape !== 'island' ? undefined : proposeFigures(block, cast)) ??
    (!role || role === 'parameters' ? proposeParameters(block, isUsed) : undefined);
  if (!reading && role)
    throw unreadable(block, role === 'parameters' ? 'names with their values' : 'numbers by state');
  return reading ?? { block };
}

function proposeLifeTable(block: Block): Reading | undefined {
  try {
    const columns = lifeColumnsIn(block.sheet, block, wordsAround(block).join(' '));
    const group = block.captions
      .slice(0, 1)
      .find((caption) => /^(fe)?males?$|^(wo)?men$/i.test(caption));
    const life = columns.map((column) =>
      group && !column.name.includes(group)
        ? { ...column, name: `${group} ${column.name}` }
        : column,
    );
    return life.length > 0 ? { block, role: 'life-table', life } : undefined;
  } catch (error) {
    if (block.mark || !(error instanceof InputError)) throw error;
    return { block, doubt: { question: error.message, mayBe: 'a life table' } };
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
