import { setByState, setTransitions, type Scope } from '../../../model/edits/values.ts';
import { nameKey } from '../../../model/formula/names.ts';
import { InputError } from '../../../model/inputError.ts';
import { centralNumbers } from '../../../model/numbers.ts';
import { quoted } from '../../../model/place.ts';
import type { Model } from '../../../model/types.ts';
import { sum } from '../../../model/vectors.ts';
import { careOf } from '../careWords.ts';
import { labelMatcher, quotedList } from '../labels.ts';
import { OptionError } from '../options.ts';
import type { Figure, MoveTable, Reading } from '../propose/reading.ts';
import { ask, validated } from './assemble.ts';
import { ageQuestions, readMoves, type Moves } from './byAge.ts';
import { armFor, armNamed, armsOf, byScenario, sideOf, whichIs, type Arm } from './cares.ts';
import { withDraws, type Built } from './drawn.ts';
import { EVERY_CARE, indexFigures, initialMixOf } from './figures.ts';
import type { Job } from './job.ts';
import { adoptLifeTable } from './lifeTables.ts';
import { stateSpaceFor, type StateSpace } from './states.ts';

/** The model that an import changes, and the care whose matrix it replaces. */
export interface Target {
  model: Model;
  care?: number;
  scenario?: Scope;
}

function chooseArm(arms: Arm[], { cares }: Model, care: number, { options, notes }: Job): Arm {
  const side = care === 0 ? 'regular' : 'special';
  const byName = options[side] === undefined ? armNamed(cares[care], arms) : undefined;
  const isSideEnough = care === 0 || cares.length === 2 || options.special !== undefined;
  const arm =
    arms.length === 1
      ? arms[0]
      : (byName ?? (isSideEnough ? armFor(side, arms, options) : undefined));
  const name = cares.length === 2 ? `${side} care` : quoted(cares[care]);
  if (!arm) throw new OptionError(whichIs(name, arms), [side]);
  const said = sideOf(arm) ?? side;
  if (arms.length > 1) notes.add(`${quoted(arm.name)} was read as ${name}.`);
  if (said !== side && said !== 'both')
    notes.add(`The table's own words say ${said} care, but it replaces ${name}.`);
  return arm;
}

function onlyScenarioOf(arm: Arm): MoveTable[] {
  const groups = [...byScenario(arm).values()];
  if (groups.length === 1) return groups[0];
  throw new InputError(
    `${arm.tables[0].block.sheet.source} has ${groups.length} matrices or scenarios for ${quoted(arm.name)}, ` +
      'and only one can replace a matrix. Import them as a new model instead.',
  );
}

/** The first care's moves, which a list for a later one may give only the differences from. */
function baseFor(
  arm: Arm,
  arms: Arm[],
  model: Model,
  space: StateSpace,
  job: Job,
): Moves | undefined {
  const [table] = arm.tables;
  if (table.layout !== 'list') return undefined;
  const first = arms.length > 1 ? (armFor('regular', arms, job.options) ?? arms[0]) : undefined;
  if (first && first !== arm) {
    // Its faults matter only if something is taken from it, and then show as that row's.
    try {
      return readMoves(onlyScenarioOf(first), space, table.block.sheet.source, {
        ...job,
        notes: new Set(),
        formulas: job.formulas.copy(),
      });
    } catch (error) {
      if (error instanceof InputError && !job.options.differences) return undefined;
      throw error;
    }
  }
  if (!job.options.differences) return undefined;
  const { transitions } = centralNumbers(model).at(0).cares[0];
  const entries = transitions.map((row) =>
    row.map((value) => ({ text: `${value}`, value, form: 'number' as const })),
  );
  const moves = space.names.map(() => []);
  const matrix = {
    table,
    scale: { whole: 1, areRates: false },
    moves,
    entries,
    transitions,
    isInherited: false,
  };
  return { matrices: [matrix], transitions };
}

/** The model with the parameters and tables that the import has brought. */
function withFormulas(model: Model, { formulas, notes }: Job): Model {
  const parameters = formulas.parameters();
  const byKey = new Map(parameters.map((parameter) => [nameKey(parameter.name), parameter]));
  const replaced = model.parameters.filter(({ name }) => byKey.has(nameKey(name)));
  if (replaced.length > 0)
    notes.add(
      `The model's own ${quotedList(replaced.map(({ name }) => name))} took the table's values.`,
    );
  const merged = new Map(
    [...model.parameters, ...parameters].map((parameter) => [nameKey(parameter.name), parameter]),
  );
  return {
    ...model,
    parameters: [...merged.values()],
    tables: [...model.tables, ...formulas.tables],
  };
}

function replaceMatrix(
  readings: Reading[],
  arms: Arm[],
  { model, care, scenario }: Target,
  job: Job,
): Built {
  const { options, notes } = job;
  if (care === undefined)
    throw new OptionError(`Which of ${quotedList(model.cares)} are these moves for?`, ['care']);
  const arm = chooseArm(arms, model, care, job);
  const tables = onlyScenarioOf(arm);
  const space = stateSpaceFor(tables, [...model.states, model.absorbingState], options, notes);
  ask(ageQuestions(tables, job));
  const base = care > 0 ? baseFor(arm, arms, model, space, job) : undefined;
  const { transitions, matrices } = readMoves(
    tables,
    space,
    tables[0].block.sheet.source,
    job,
    base,
  );
  adoptLifeTable(readings, job, false);
  const [{ rewardColumn, costColumn }] = tables[0].moves;
  if (
    readings.some(({ figures, block }) => figures?.length && !block.mark) ||
    (rewardColumn ?? costColumn) !== undefined
  )
    notes.add(
      'Only the transitions were read. Rewards, costs and the initial mix stay as they are.',
    );
  if (scenario === undefined && (model.scenarios?.length ?? 1) > 1)
    notes.add(`All ${model.scenarios?.length} scenarios moved, so that their mean is this matrix.`);
  const chosen = readings
    .filter(({ block, role }) => block.mark && role !== 'moves')
    .flatMap(({ figures = [] }) => figures);
  const changed = withFigures(chosen, { model, care, scenario }, job, (filled) =>
    setTransitions(filled, care, transitions, scenario),
  );
  const byCare = model.cares.map((_, at) =>
    at === care && matrices.length === 1 ? matrices[0] : undefined,
  );
  return withDraws(validated(changed), byCare, job, false);
}

/** Sets rewards, costs and head counts. A column that names no care is for all, or for the chosen one. */
function withFigures(
  figures: Figure[],
  { model, care, scenario }: Target,
  job: Job,
  edit = (same: Model): Model => same,
): Model {
  const space = stateSpaceFor([], [...model.states, model.absorbingState], job.options, job.notes);
  const match = labelMatcher(model.cares);
  const careFor = (figure: Figure): number => {
    const side = careOf(figure.care);
    const index =
      match(figure.care) >= 0
        ? match(figure.care)
        : side === 'regular'
          ? 0
          : side && model.cares.length === 2
            ? 1
            : -1;
    if (index >= 0) return index;
    throw new InputError(
      `${figure.sheet.source}: ${quoted(figure.care)} is not one of ${quotedList(model.cares)}.`,
    );
  };
  const odd = figures.find((figure) => figure.scenario || figure.to);
  if (odd)
    throw new InputError(
      `${odd.sheet.source} has figures by ${odd.to ? 'move' : 'scenario'}. Import them with the moves, as a new model.`,
    );
  const figure = indexFigures(figures, space, careFor, job);
  let changed = edit(withFormulas(model, job));
  const isNamed = figures.some((one) => one.care);
  for (const index of isNamed || care === undefined ? model.cares.keys() : [care]) {
    for (const kind of ['reward', 'cost'] as const) {
      const values = model.states.map((_, state) => figure(kind, state, index, ''));
      if (values.every((value) => value === undefined)) continue;
      changed = setByState(changed, `${kind}s`, index, values, scenario);
      job.notes.add(`The ${kind}s under ${model.cares[index]} were replaced.`);
    }
  }
  const finals = model.states.map((_, state) => figure('finalReward', state, EVERY_CARE, ''));
  if (finals.some((value) => value !== undefined))
    changed = setByState(changed, 'finalRewards', 0, finals, scenario);
  const initialMix = initialMixOf(figure, space, job);
  if (!initialMix) return changed;
  job.notes.add('The initial mix was replaced.');
  return { ...changed, initialMix, population: headCountOf(initialMix) ?? model.population };
}

/** The total of an initial mix, if it counts people and is no set of shares or percentages. */
export function headCountOf(initialMix: number[]): number | undefined {
  const total = sum(initialMix);
  const isCounts = initialMix.every(Number.isInteger) && initialMix.some((count) => count > 1);
  return isCounts && total !== 100 ? total : undefined;
}

/** The target's model with one matrix replaced or, from tables without moves, whatever they give. */
export function intoModel(readings: Reading[], target: Target, job: Job): Built {
  const tables = readings.flatMap((reading) => reading.tables ?? []);
  // Only one matrix is replaced, so moves that the user pointed at come before any that were found.
  const marked = tables.filter(({ block }) => block.mark);
  const arms = armsOf(marked.length > 0 ? marked : tables);
  if (arms.length > 0) return replaceMatrix(readings, arms, target, job);
  adoptLifeTable(readings, job, true);
  job.formulas.adoptAll();
  const changed = withFigures(
    readings.flatMap(({ figures = [] }) => figures),
    target,
    job,
  );
  return withDraws(validated(changed), [], job, false);
}
