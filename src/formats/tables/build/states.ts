import { InputError } from '../../../model/inputError.ts';
import { LIMITS } from '../../../model/limits.ts';
import { quoted } from '../../../model/place.ts';
import { checkCount } from '../../plain/sizeLimits.ts';
import {
  bareKey,
  bareLabel,
  distinctLabels,
  isDeath,
  isExit,
  labelMatcher,
  quotedList,
  sampleSizeIn,
} from '../labels.ts';
import { OptionError, type ImportOptions, type Notes } from '../options.ts';
import { labelsAt } from '../propose/cast.ts';
import { roughly } from '../propose/matrixMoves.ts';
import type { MoveTable } from '../propose/reading.ts';
import { cellAt, isFigure, isDash, isMissing, textOf } from '../sheet.ts';

/** The states that a table's labels must name. */
export interface StateSpace {
  /** The absorbing state is last. */
  names: string[];
  /** −1 for a label that names no state. */
  indexOf(label: string): number;
  /** The states that need no row, since nobody leaves them. */
  sinks?: number[];
  /** The absorbing state is not in the tables. */
  isAdded?: boolean;
}

export interface StateLabels {
  /** Those with a row of their own come first. */
  all: string[];
  origins: string[];
  destinations: string[];
  /** The states that nobody leaves. */
  sinks: string[];
}

export function stateLabelsOf(tables: MoveTable[]): StateLabels {
  const [origins, destinations] = (['from', 'to'] as const).map((end) => {
    const labels = labelsAt(tables, end);
    checkCount('The table', labels.length - 1, LIMITS.states, 'states');
    return labels.every((label) => /^\d+$/.test(label))
      ? labels.sort((a, b) => Number(a) - Number(b))
      : labels;
  });
  const all = distinctLabels([...origins, ...destinations], bareKey);
  const match = labelMatcher(all);
  const left = new Set<number>();
  for (const move of tables.flatMap(({ moves }) => moves)) {
    const [from, to] = [match(move.from), match(move.to)];
    if (to < 0 || from === to || left.has(from)) continue;
    const cell = cellAt(move);
    const isZero =
      !textOf(cell) || isDash(cell) || isMissing(cell) || (isFigure(cell) && roughly(move) === 0);
    if (move.count || !isZero) left.add(from);
  }
  return { all, origins, destinations, sinks: all.filter((_, index) => !left.has(index)) };
}

/** Two spellings of one state would pass for one that nobody enters and one that nobody leaves. */
function checkSpelling({ origins, destinations, sinks }: StateLabels, source: string): void {
  const [isOrigin, isDestination] = [labelMatcher(origins), labelMatcher(destinations)];
  const entries = origins.filter((label) => isDestination(label) < 0);
  const unlisted = sinks.filter((label) => isOrigin(label) < 0 && !isExit(label));
  if (entries.length === 0 || unlisted.length === 0 || sinks.length < 2) return;
  throw new InputError(
    `${source}: people leave ${quotedList(entries)} but never get there, and reach ${quotedList(unlisted)}, ` +
      'which has no row. If these are the same, spell them alike. If not, add the row for those who stay.',
  );
}

/** The absorbing state's label, which may be a new one, or else the question to ask. */
export function chooseAbsorbing(
  labels: StateLabels,
  tables: MoveTable[],
  { absorbing }: ImportOptions,
): { label: string } | { question: string } {
  const { all, origins, sinks } = labels;
  const { source } = tables[0].block.sheet;
  const undead = origins.find((label) => isDeath(label) && !sinks.includes(label));
  if (undead && absorbing === undefined) {
    const move = tables
      .flatMap(({ moves }) => moves)
      .find(({ from, to }) => from === undead && bareKey(to) !== bareKey(undead));
    const isRecords = tables[0].layout === 'records';
    const message = `${source}${isRecords && move ? `, row ${move.row + 1}` : ''}: people leave ${quoted(undead)}.`;
    throw new OptionError(
      isRecords ? message : `${message} Is the table transposed?`,
      ['transpose'],
      { kind: 'fault', place: move },
    );
  }
  checkSpelling(labels, source);
  const question = `No row has people leave ${quotedList(sinks)}: which is the absorbing state?`;
  if (absorbing !== undefined) {
    const chosen = all[labelMatcher(all)(absorbing)];
    // Where everybody keeps moving, the absorbing state is a new one that nobody reaches.
    return sinks.length === 0 || sinks.includes(chosen)
      ? { label: chosen ?? absorbing }
      : { question };
  }
  if (sinks.length === 0)
    return {
      label: ['Death', 'Gone', 'Absorbed'].find((name) => labelMatcher(all)(name) < 0) ?? 'Left',
    };
  // A state whose row was forgotten, or that was misspelt once, looks like one that nobody leaves.
  const isRecords = tables.some(({ layout }) => layout === 'records');
  const isMeant = (label: string): boolean =>
    isExit(label) || (origins.includes(label) && !isRecords);
  if (sinks.length > 1 && !sinks.every(isMeant))
    return { question: `${question} Any other stays as a state that nobody leaves.` };
  return {
    label:
      sinks.findLast(isDeath) ??
      sinks.findLast((label) => /dea(d|th)|died/i.test(label)) ??
      sinks[sinks.length - 1],
  };
}

export function newStateSpace(
  { all, sinks }: StateLabels,
  absorbing: string,
  notes: Notes,
): StateSpace {
  const labels = [...all.filter((label) => label !== absorbing), absorbing];
  const isDecorated = (label: string): boolean =>
    /^(from|to)[\s_:]|\((%|n)\)$|[*†‡]$/i.test(label) || sampleSizeIn(label) !== undefined;
  const names = labels.map((label) => (isDecorated(label) ? bareLabel(label) : label));
  const kept = sinks.filter((label) => label !== absorbing);
  const isAdded = !all.includes(absorbing);
  if (isAdded)
    notes.add(
      `People leave every state, so ${quoted(absorbing)} was added as an absorbing state that nobody reaches.`,
    );
  if (kept.length > 0)
    notes.add(
      `Nobody leaves ${quotedList(kept)} either. It stays in the model as a state of its own.`,
    );
  return {
    names,
    indexOf: labelMatcher(labels),
    sinks: kept.map((label) => labels.indexOf(label)),
    isAdded,
  };
}

/** Matches labels to a model's states by name, or by position if they are just 0, 1, 2, …. */
export function stateSpaceFor(
  tables: MoveTable[],
  names: string[],
  options: ImportOptions,
  notes: Notes,
): StateSpace {
  const match = labelMatcher(names);
  const last = names.length - 1;
  const labels = distinctLabels([...labelsAt(tables, 'from'), ...labelsAt(tables, 'to')], bareKey);
  const unknown = labels.filter((label) => match(label) < 0);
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

  // A second kind of death, say, is a state that needs no row.
  const sinks = [...names.keys()].filter((state) => state < last && isExit(names[state]));
  const isAbsorbing = (label: string): boolean =>
    options.absorbing === undefined
      ? isDeath(label) && isDeath(names[last])
      : bareKey(label) === bareKey(options.absorbing);
  const alias = labels.some((label) => match(label) === last)
    ? undefined
    : unknown.find(isAbsorbing);
  if (alias === undefined) return { names, indexOf: match, sinks };
  notes.add(`${quoted(alias)} was read as ${quoted(names[last])}.`);
  return { names, indexOf: labelMatcher([...names.slice(0, last), alias]), sinks };
}
