import { InputError } from '../../../model/inputError.ts';
import { LIMITS, maxScenarios } from '../../../model/limits.ts';
import { quoted } from '../../../model/place.ts';
import {
  USUAL_CARES,
  type CareEstimates,
  type Scenario,
  type Value,
} from '../../../model/types.ts';
import { formatList } from '../../numbers/display.ts';
import { checkCount } from '../../plain/sizeLimits.ts';
import { careOf } from '../careWords.ts';
import { distinctLabels, labelKey } from '../labels.ts';
import { OptionError, type Notes, type OptionName } from '../options.ts';
import type { Figure, MoveTable, Reading } from '../propose/reading.ts';
import { periodName } from '../units.ts';
import { assemble, requireAnswers } from './assemble.ts';
import { ageQuestions, readMoves, type Moves } from './byAge.ts';
import { absorbingRewardOf, careReader } from './careEstimates.ts';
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
import { allOrNone, asNumber, EVERY_CARE, indexFigures, initialMixOf } from './figures.ts';
import type { Job } from './job.ts';
import { adoptLifeTable } from './lifeTables.ts';
import { chooseAbsorbing, newStateSpace, stateLabelsOf } from './states.ts';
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
