import { InputError } from '../../model/inputError.ts';
import { LIMITS, maxScenarios } from '../../model/limits.ts';
import { quoted } from '../../model/place.ts';
import { CARES, type Care, type Model } from '../../model/types.ts';
import { filled } from '../../model/vectors.ts';
import { checkCount } from '../sizeLimits.ts';
import { allOrNone, indexFigures, rewardOfMoves, type FigureLookup } from './figures.ts';
import { actionFor, actionsOf, distinctLabels, findTables, tablesOf } from './findTables.ts';
import {
  bareKey,
  bareLabel,
  careOf,
  headingOf,
  isTotal,
  labelKey,
  labelMatcher,
  quotedList,
} from './labels.ts';
import type { Figure, MoveTable } from './moves.ts';
import { newModel, requireAnswers } from './newModel.ts';
import { OptionError, type ImportOptions, type Notes, type OptionName } from './options.ts';
import { readMatrix, type StateSpace } from './readMatrix.ts';
import { cellAt, textOf, type Sheet } from './sheet.ts';

interface StateLabels {
  /** Those with a row of their own come first. */
  all: string[];
  origins: string[];
  /** The states that nobody leaves. */
  sinks: string[];
}

export function stateLabelsOf(tables: MoveTable[]): StateLabels {
  const moves = tables.flatMap((table) => table.moves);
  const named = (labels: string[]): string[] => {
    const distinct = distinctLabels(labels, bareKey).filter((label) => label && !isTotal(label));
    // Some labels may be the absorbing state's, or head columns that name no state.
    checkCount('The table', distinct.length / 2, LIMITS.states, 'states');
    const isNumbered = distinct.every((label) => /^\d+$/.test(label));
    return isNumbered ? distinct.sort((a, b) => Number(a) - Number(b)) : distinct;
  };
  const origins = named(moves.map(({ from }) => from));
  const all = distinctLabels([...origins, ...named(moves.map(({ to }) => to))], bareKey);
  const match = labelMatcher(all);
  const left = new Set<number>();
  for (const move of moves) {
    const [from, to] = [match(move.from), match(move.to)];
    if (to >= 0 && from !== to && /[1-9c#]/i.test(textOf(cellAt(move)))) left.add(from);
  }
  const unleft = all.filter((_, index) => !left.has(index));
  // Nobody leaves a column such as "N" either, but it is no state.
  const sinks = unleft.filter((label) => origins.includes(label) || headingOf(label) !== 'count');
  return { all, origins, sinks: sinks.length > 0 ? sinks : unleft };
}

function chooseAbsorbing({ all, sinks }: StateLabels, options: ImportOptions): string | undefined {
  if (options.absorbing === undefined) return sinks.length === 1 ? sinks[0] : undefined;
  const chosen = all[labelMatcher(all)(options.absorbing)];
  // Where everybody keeps moving, the absorbing state is a new one that nobody reaches.
  if (chosen === undefined && sinks.length === 0) return options.absorbing;
  return sinks.length === 0 || sinks.includes(chosen) ? chosen : undefined;
}

function openQuestions(
  tables: MoveTable[],
  labels: StateLabels,
  options: ImportOptions,
): [OptionName, string][] {
  const actions = quotedList(actionsOf(tables));
  const questions = CARES.filter((care) => actionFor(care, tables, options) === undefined).map(
    (care): [OptionName, string] => [care, `Which of ${actions} is ${care} care?`],
  );
  if (chooseAbsorbing(labels, options) !== undefined) return questions;
  const hint =
    labels.sinks.length > 0
      ? `No row has people leave ${quotedList(labels.sinks)}`
      : 'People leave every state';
  return [...questions, ['absorbing', `${hint}: which is the absorbing state?`]];
}

/** The names become the model's, so a guess at their code page matters. */
function checkAccents(tables: MoveTable[], { all }: StateLabels, notes: Notes): void {
  const sheet = tables.find((table) => table.sheet.guess)?.sheet;
  const names = [...all, ...tables.map(({ scenario }) => scenario)];
  if (!sheet || !names.some((name) => /\P{ASCII}/u.test(name))) return;
  if (sheet.guess === 'unknown') {
    throw new OptionError(`${sheet.source} is not UTF-8, and does not name its code page.`, [
      'encoding',
    ]);
  }
  notes.add(`${sheet.source} is not UTF-8, and was read as Windows-1252. Check its accents.`);
}

function stateSpaceOf({ origins }: StateLabels, absorbing: string): StateSpace {
  const labels = [...origins.filter((label) => label !== absorbing), absorbing];
  const withoutPrefix = (label: string): string =>
    /^(from|to)[\s_:]/i.test(label) ? bareLabel(label) : label;
  return { names: labels.map(withoutPrefix), indexOf: labelMatcher(labels) };
}

function figuresFor(
  figures: Figure[],
  space: StateSpace,
  actions: string[],
  all: string[],
): FigureLookup {
  const [matchChosen, matchAny] = [labelMatcher(actions), labelMatcher(all)];
  return indexFigures(figures, space, (action) => {
    if (!action || (all.length === 1 && matchAny(action) === 0)) return '';
    return matchAny(action) >= 0 ? CARES[matchChosen(action)] : careOf(action);
  });
}

function initialMixOf(figure: FigureLookup, names: string[], notes: Notes): number[] | undefined {
  const shares = names.map((_, state) => figure('initial', state, '', ''));
  if (shares.every((share) => share === undefined)) return undefined;
  if (shares.pop()) notes.add(`The initial share of ${quoted(names[shares.length])} was left out.`);
  if (shares.includes(undefined)) notes.add('States that the initial mix leaves out start empty.');
  return shares.map((share) => share ?? 0);
}

function absorbingRewardOf(rewards: (number | undefined)[], name: string): number | undefined {
  const given = [...new Set(rewards)].filter((reward) => reward !== undefined);
  if (given.length <= 1) return given[0];
  throw new InputError(
    `The reward of ${quoted(name)} is both ${given[0]} and ${given[1]}. The absorbing state has ` +
      'one reward, whatever the care or the scenario.',
  );
}

/** A new model from tables that cover both kinds of care. Throws an InputError. */
export function importModel(sheets: Sheet[], options: ImportOptions, notes: Notes): Model {
  const { tables, figures } = findTables(sheets, [], options, notes);
  const allActions = actionsOf(tables);
  if (allActions.length < 2 && !(options.regular && options.special)) {
    const fault = `${tables[0].sheet.source} covers one kind of care, and a model needs two`;
    throw new OptionError(`${fault}. Add the other table, or import this one into a model.`, [
      'into',
      'care',
    ]);
  }
  const labels = stateLabelsOf(tables);
  checkAccents(tables, labels, notes);
  requireAnswers(openQuestions(tables, labels, options), options);
  const actions = CARES.map((care) => actionFor(care, tables, options) ?? '');
  if (actions[0] === actions[1] && allActions.length > 1) {
    throw new OptionError(`${quoted(actions[0])} cannot be both kinds of care.`, [...CARES]);
  }
  const space = stateSpaceOf(labels, chooseAbsorbing(labels, options) ?? '');
  const states = space.names.slice(0, -1);
  const absorbingState = space.names[states.length];
  notes.add(
    `${quoted(actions[0])} was read as regular care, ${quoted(actions[1])} as special care and ` +
      `${quoted(absorbingState)} as the absorbing state.`,
  );

  const byScenario = actions.map((action) => {
    const own = new Map<string, MoveTable>();
    for (const table of tablesOf(action, tables)) {
      if (own.has(labelKey(table.scenario))) {
        throw new InputError(`${table.sheet.source} has a second table for ${quoted(action)}.`);
      }
      own.set(labelKey(table.scenario), table);
    }
    return own;
  });
  const names = distinctLabels(
    byScenario.flatMap((own) => [...own.values()].map((table) => table.scenario)),
  );
  checkCount('The table', names.length, LIMITS.scenarios, 'scenarios');
  const periods = options.periods ?? 2;
  checkCount(
    'The table',
    names.length,
    maxScenarios(states.length, periods),
    `scenarios at ${states.length} states and ${periods} periods`,
  );
  const figure = figuresFor(figures, space, actions, allActions);
  const absorbingRewards: (number | undefined)[] = [];

  const readCare = (care: Care, name: string): { transitions: number[][]; rewards: number[] } => {
    const action = CARES.indexOf(care);
    const table = byScenario[action].get(labelKey(name));
    const within = `${name ? `scenario ${quoted(name)}, ` : ''}${care} care`;
    if (!table) throw new InputError(`The tables have no transitions for ${within}.`);
    const { transitions, moves } = readMatrix(
      table,
      space,
      `${table.sheet.source}, ${within}`,
      options,
      notes,
    );
    const chances = [...transitions, [...filled(states.length, 0), 1]];
    const given = space.names.map(
      (_, state) =>
        figure('reward', state, care, labelKey(name)) ??
        rewardOfMoves(moves[state], chances[state]),
    );
    absorbingRewards.push(given.pop());
    const rewards = allOrNone(given, (state) => `reward for ${quoted(states[state])} in ${within}`);
    if (!rewards)
      notes.add(`No table gives rewards for ${care} care, so they are 0 until you enter them.`);
    return { transitions, rewards: rewards ?? filled(states.length, 0) };
  };
  const weights = allOrNone(
    names.map((name) => figure('weight', -1, '', labelKey(name))),
    (index) => `weight for scenario ${quoted(names[index])}`,
  );
  const scenarios = names.map((name, index) => ({
    name: /^\d+$/.test(name) ? `Scenario ${name}` : name || undefined,
    regular: readCare('regular', name),
    special: readCare('special', name),
    finalRewards: allOrNone(
      states.map((_, state) => figure('finalReward', state, '', labelKey(name))),
      (state) => `final reward for ${quoted(states[state])}`,
    ),
    weight: weights?.[index],
  }));

  const isOneSheet = tables.every(({ sheet }) => sheet === tables[0].sheet);
  const facts = {
    title: isOneSheet ? tables[0].sheet.name : 'Imported model',
    states,
    absorbingState,
    absorbingReward: absorbingRewardOf(absorbingRewards, absorbingState),
    initialMix: initialMixOf(figure, space.names, notes),
    scenarios,
  };
  return newModel(facts, options, notes);
}
