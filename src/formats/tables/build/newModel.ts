import { InputError } from '../../../model/inputError.ts';
import { LIMITS, maxScenarios } from '../../../model/limits.ts';
import { quoted } from '../../../model/place.ts';
import {
  USUAL_CARES,
  type CareEstimates,
  type Scenario,
  type Value,
} from '../../../model/types.ts';
import { filled } from '../../../model/vectors.ts';
import { formatList } from '../../display.ts';
import { checkCount } from '../../sizeLimits.ts';
import { careOf } from '../careWords.ts';
import { distinctLabels, labelKey } from '../labels.ts';
import { OptionError, type Notes, type OptionName } from '../options.ts';
import type { Figure, MoveTable, Reading } from '../propose/reading.ts';
import { periodName } from '../units.ts';
import { assemble, requireAnswers } from './assemble.ts';
import { ageQuestions, readMoves, type Moves } from './byAge.ts';
import {
  areGeneric,
  armNamed,
  armsOf,
  byScenario,
  careNamesOf,
  chooseArms,
  type Arm,
} from './cares.ts';
import { withDraws, type Built } from './drawn.ts';
import {
  allOrNone,
  asNumber,
  EVERY_CARE,
  figureOfMoves,
  figuresByMove,
  indexFigures,
  initialMixOf,
  type FigureLookup,
} from './figures.ts';
import type { Job } from './job.ts';
import { adoptLifeTable } from './lifeTables.ts';
import { chooseAbsorbing, newStateSpace, stateLabelsOf, type StateSpace } from './states.ts';
import { checkSameTime } from './time.ts';

/** The names become the model's, so a guess at their code page matters. */
function checkAccents(tables: MoveTable[], names: string[], notes: Notes): void {
  const sheet = tables.find(({ block }) => block.sheet.guess)?.block.sheet;
  if (
    !sheet ||
    ![...names, ...tables.map(({ scenario }) => scenario)].some((name) => /\P{ASCII}/u.test(name))
  )
    return;
  if (sheet.guess === 'unknown')
    throw new OptionError(`${sheet.source} is not UTF-8, and does not name its code page.`, [
      'encoding',
    ]);
  notes.add(`${sheet.source} is not UTF-8, and was read as Windows-1252. Check its accents.`);
}

/** The index of the care that a figure's label names. */
function careFinder(all: Arm[], chosen: Arm[]): (figure: Figure) => number | undefined {
  return (figure) => {
    const arm = armNamed(figure.care, all);
    if (arm)
      return all.length === 1 ? EVERY_CARE : chosen.includes(arm) ? chosen.indexOf(arm) : undefined;
    const side = careOf(figure.care);
    if (side === 'regular' || (side && chosen.length === 2)) return side === 'regular' ? 0 : 1;
    const names = formatList(
      all.map(({ name }) => quoted(name)),
      8,
    );
    const message = `${figure.sheet.source}, row ${figure.row + 1}: ${quoted(figure.care)} is none of the kinds of care, ${names}.`;
    throw new OptionError(message, ['range'], { kind: 'fault', place: figure });
  };
}

function absorbingRewardOf(rewards: (Value | undefined)[], name: string): number | undefined {
  const given = [...new Set(rewards)].filter((reward) => reward !== undefined);
  if (given.length <= 1)
    return given.length === 0 ? undefined : asNumber(given[0], `The reward of ${quoted(name)}`);
  throw new InputError(
    `The reward of ${quoted(name)} is both ${given[0]} and ${given[1]}. The absorbing state has ` +
      'one reward, whatever the care or the scenario.',
  );
}

/** Reads one care in one scenario. `absorbing` collects the absorbing state's rewards. */
function careReader(
  space: StateSpace,
  figure: FigureLookup,
  absorbing: (Value | undefined)[],
  hasRewards: boolean,
  job: Job,
) {
  const states = space.names.slice(0, -1);
  return (
    moves: Moves,
    care: number,
    scenario: string,
    within: string,
    first?: CareEstimates,
  ): CareEstimates => {
    const [matrix] = moves.matrices;
    const chances = [...moves.transitions, [...filled(states.length, 0), 1]];
    const [rewards, costs] = (['reward', 'cost'] as const).map((kind) => {
      const given = space.names.map(
        (_, state) =>
          figure(kind, state, care, scenario) ??
          figureOfMoves(kind, matrix.moves[state], chances[state], job),
      );
      const last = given.pop();
      if (kind === 'reward') absorbing.push(last);
      else if (last)
        job.notes.add(
          `The cost of ${quoted(space.names[states.length])} was left out: the absorbing state has none.`,
        );
      const own = first?.[`${kind}s`] ?? [];
      if (given.every((value) => value === undefined)) {
        if (own.some(Boolean))
          job.notes.add(
            `No table gives ${kind}s for ${within}, so they are those of the first care.`,
          );
        else if (kind === 'reward')
          job.notes.add(
            `No table gives rewards${hasRewards ? ' for the first care' : ''}, so they are 0 until you enter them.`,
          );
        return own.length > 0 ? own : kind === 'reward' ? filled(states.length, 0) : [];
      }
      const isSparse = matrix.isInherited;
      const whole = given.map(
        (value, state) =>
          value ?? (space.sinks?.includes(state) ? 0 : isSparse ? own[state] : undefined),
      );
      return allOrNone(whole, (state) => `${kind} for ${quoted(states[state])} in ${within}`) ?? [];
    });
    const [moveRewards, moveCosts] = (['reward', 'cost'] as const).map((kind) =>
      figuresByMove(figure, kind, care, scenario, space),
    );
    return { transitions: moves.transitions, rewards, costs, moveRewards, moveCosts };
  };
}

/** A new model from tables that cover two or more kinds of care. Throws an InputError. */
export function newModel(readings: Reading[], job: Job, keepsNames: boolean): Built {
  const { options, notes, formulas } = job;
  const all = armsOf(readings.flatMap(({ tables = [] }) => tables));
  if (all.length < 2 && !(options.regular && options.special)) {
    const fault = `${all[0].tables[0].block.sheet.source} covers one kind of care, and a model needs two`;
    throw new OptionError(
      `${fault}. Add the other table, or import this one into a model.`,
      ['into', 'care'],
      { kind: 'fault' },
    );
  }
  const { chosen, questions } = chooseArms(all, options);
  const tables = (chosen.length > 0 ? chosen : all).flatMap((arm) => arm.tables);
  const labels = stateLabelsOf(tables);
  checkAccents(tables, labels.all, notes);
  const absorbing = chooseAbsorbing(labels, tables, options);
  const unsure: [OptionName, string][] =
    'question' in absorbing ? [['absorbing', absorbing.question]] : [];
  requireAnswers([...questions, ...unsure, ...ageQuestions(tables, job)], options);
  checkSameTime(tables, job);
  const space = newStateSpace(labels, 'label' in absorbing ? absorbing.label : '', notes);
  const [states, absorbingState] = [space.names.slice(0, -1), space.names[space.names.length - 1]];
  const isPair = chosen.length === USUAL_CARES.length;
  const later = chosen.slice(1).map(({ name }) => quoted(name));
  notes.add(
    `${quoted(chosen[0].name)} was read as regular care, ${formatList(later, 8)} as special care and ` +
      `${quoted(absorbingState)} as the absorbing state.`,
  );
  for (const { name } of all.filter((arm) => !chosen.includes(arm)))
    notes.add(`${quoted(name)} was left out.`);

  const groups = chosen.map(byScenario);
  const names = distinctLabels(tables.map(({ scenario }) => scenario));
  checkCount('The table', names.length, LIMITS.scenarios, 'scenarios');
  const periods = options.periods ?? 2;
  checkCount(
    'The table',
    names.length,
    maxScenarios(states.length, periods),
    `scenarios at ${states.length} states and ${periods} periods`,
  );
  const figure = indexFigures(
    readings.flatMap(({ figures = [] }) => figures),
    space,
    careFinder(all, chosen),
    job,
  );
  const absorbingRewards: (Value | undefined)[] = [];
  const readCare = careReader(
    space,
    figure,
    absorbingRewards,
    readings.some(({ figures }) => figures?.some(({ kind }) => kind === 'reward')),
    job,
  );
  const weights = allOrNone(
    names.map((name) => figure('weight', -1, EVERY_CARE, name)),
    (at) => `weight for scenario ${quoted(names[at])}`,
  );
  let moves: Moves[] = [];
  const scenarios = names.map((name, index): Scenario => {
    const cares: CareEstimates[] = [];
    moves = [];
    groups.forEach((group, care) => {
      const own = group.get(labelKey(name));
      const within = `${name ? `scenario ${quoted(name)}, ` : ''}${isPair ? USUAL_CARES[care].toLowerCase() : quoted(chosen[care].name)}`;
      if (!own) throw new InputError(`The tables have no transitions for ${within}.`);
      moves.push(readMoves(own, space, `${own[0].block.sheet.source}, ${within}`, job, moves[0]));
      cares.push(readCare(moves[care], care, name, within, cares[0]));
    });
    const finals = states.map((_, state) => figure('finalReward', state, EVERY_CARE, name));
    const finalRewards =
      allOrNone(finals, (state) => `final reward for ${quoted(states[state])}`) ?? [];
    return {
      ...(name && { name: /^\d+$/.test(name) ? `Scenario ${name}` : name }),
      weight: asNumber(weights?.[index] ?? 1, 'A weight'),
      parameters: [],
      estimates: { cares, finalRewards, arrivals: [] },
    };
  });
  adoptLifeTable(readings, job, false);

  const parameters = formulas.parameters();
  const hasNames =
    !isPair || options.cares || ((keepsNames || parameters.length > 0) && !areGeneric(chosen));
  const isOneSheet = tables.every(({ block }) => block.sheet === tables[0].block.sheet);
  const sinksEmpty = space.sinks?.length
    ? states.map((_, state) => Number(!space.sinks?.includes(state)))
    : undefined;
  const initialMix = initialMixOf(figure, space, job);
  if (!initialMix && sinksEmpty)
    notes.add('No table gives an initial mix, so the states that people leave start equally full.');
  const years = options.periodLength ?? (keepsNames ? tables[0].said.years : undefined);
  const facts = {
    title: isOneSheet ? tables[0].block.sheet.name : 'Imported model',
    states,
    absorbingState,
    cares: hasNames ? careNamesOf(chosen) : [...USUAL_CARES],
    absorbingReward: absorbingRewardOf(absorbingRewards, absorbingState),
    initialMix: initialMix ?? sinksEmpty,
    parameters,
    tables: formulas.tables,
    units: years ? { period: periodName(years) } : undefined,
    scenarios,
  };
  const matrices = moves.map((one) => (one.matrices.length === 1 ? one.matrices[0] : undefined));
  return withDraws(
    assemble(facts, options, notes),
    matrices,
    job,
    tables.some(({ layout }) => layout === 'records'),
  );
}
