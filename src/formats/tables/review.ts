import { headcounts } from '../../model/edits/states.ts';
import type { Scope } from '../../model/edits/values.ts';
import { capacityLevel } from '../../model/edits/whatIf.ts';
import { InputError } from '../../model/inputError.ts';
import { centralNumbers, scenarioNumbers, type PeriodNumbers } from '../../model/numbers.ts';
import type { Model } from '../../model/types.ts';
import { isWorkbook } from '../workbook/readWorkbook.ts';
import { armsOf, sideOf, type Arm } from './build/cares.ts';
import { drawable } from './build/drawn.ts';
import { headCountOf, type Target } from './build/intoModel.ts';
import { stateLabelsOf } from './build/states.ts';
import type { TableSource } from './files/readFiles.ts';
import type { Block } from './find/block.ts';
import { findAll, importTables, knownIn, type Imported } from './importTables.ts';
import { labelMatcher } from './labels.ts';
import { isUsed, OptionError, type ImportOptions, type OptionName } from './options.ts';
import type { Known } from './propose/cast.ts';
import { propose } from './propose/propose.ts';
import type { Reading } from './propose/reading.ts';
import { CellError, type CellPlace } from './sheet.ts';
import { sheetViews, type SheetView } from './sheetView.ts';

/** The index of the open model's care that the tables are for, all its cares, or a new model. */
export type Purpose = number | 'all' | 'new';

/** What the import dialog asks for: the tables read as its choices say. */
export interface ReviewRequest {
  model: Model;
  scenario?: Scope;
  /** Without it, the tables suggest one. */
  purpose?: Purpose;
  options: ImportOptions;
}

export interface Obstacle {
  kind: 'question' | 'fault';
  message: string;
  options: OptionName[];
  cell?: { source: string; row: number; column: number };
}

/** All that the dialog shows, as plain data. */
export interface Review {
  purpose: Purpose;
  holds: 'model' | 'scenarios' | 'moves' | 'figures' | 'nothing';
  /** The user's choices, over settings borrowed from the open model. */
  options: ImportOptions;
  sheets: SheetView[];
  /** The answers that options can have. */
  choices: { cares: string[]; sinks: string[]; columns: string[] };
  result?: Imported & { numbers: PeriodNumbers; variesByPeriod: boolean; people: number[] };
  obstacle?: Obstacle;
}

/** What was found and proposed, or how far that got. */
interface Survey {
  blocks: Block[];
  readings: Reading[];
  fault?: InputError;
}

function placeOf(error: unknown): CellPlace | undefined {
  return error instanceof OptionError
    ? error.details.place
    : error instanceof CellError
      ? error.place
      : undefined;
}

export function obstacleOf(error: unknown): Obstacle {
  if (!(error instanceof InputError)) throw error;
  const place = placeOf(error);
  const cell = place && { source: place.sheet.source, row: place.row, column: place.column };
  if (!(error instanceof OptionError))
    return { kind: 'fault', message: error.message, options: [], cell };
  return {
    kind: error.details.kind ?? 'question',
    message: error.message,
    options: error.options,
    cell,
  };
}

function armsIn({ readings }: Survey): Arm[] {
  return armsOf(readings.flatMap(({ tables = [] }) => tables));
}

/** One care goes into the open model, unless it is plainly about other states. */
function suggestedPurpose(survey: Survey, model: Model): Purpose {
  const arms = armsIn(survey);
  if (arms.length === 0) return survey.readings.some(isUsed) ? 'all' : 0;
  const match = labelMatcher(model.states);
  const isForeign = arms[0].tables[0].moves.every(
    ({ from }) => match(from) < 0 && !/\d/.test(from),
  );
  if (arms.length > 1 || isForeign) return 'new';
  const named = labelMatcher(model.cares)(arms[0].name);
  return named >= 0 ? named : Number(sideOf(arms[0]) === 'special');
}

function sinksIn(arms: Arm[]): string[] {
  try {
    return stateLabelsOf(arms.flatMap(({ tables }) => tables)).sinks;
  } catch {
    // The import itself reports the fault.
    return [];
  }
}

/** Reviews one set of files again and again, and finds and counts their blocks only when it must. */
export class Reviewer {
  readonly #source: TableSource;
  readonly #surveys = new Map<string, Survey>();

  constructor(source: TableSource) {
    this.#source = source;
  }

  review({ model, scenario, purpose: chosenPurpose, options: chosen }: ReviewRequest): Review {
    const { sheets, scenarioFiles } = this.#source;
    const whole = scenarioFiles.length > 0 ? 'scenarios' : isWorkbook(sheets) ? 'model' : undefined;
    // Giving a role to other figures must not change what the moves are for.
    const range = chosen.range?.filter(
      ({ role }) => role === 'moves' || role === 'visits' || role === 'ignore',
    );
    const suggested = (): Purpose => {
      const [bare, marked] = [{ ...chosen, range }, chosen].map(
        (options) => () => this.#survey(knownIn({ model }), options),
      );
      return whole ? 'new' : suggestedPurpose(armsIn(bare()).length > 0 ? bare() : marked(), model);
    };
    const purpose = chosenPurpose ?? suggested();
    const target: Target | undefined =
      purpose === 'new'
        ? undefined
        : { model, care: purpose === 'all' ? undefined : purpose, scenario };
    const survey =
      whole && !target ? { blocks: [], readings: [] } : this.#survey(knownIn(target), chosen);
    const arms = armsIn(survey);
    // A single matrix starts a model in which both kinds of care are alike.
    const only =
      !target && arms.length === 1 ? { regular: arms[0].name, special: arms[0].name } : {};
    const capacity = model.resources.length > 0 ? capacityLevel(model) : model.population;
    const options = {
      periods: model.periods,
      population: model.population,
      capacity,
      ...chosen,
      ...only,
    };
    const columns = survey.readings.flatMap(({ life = [] }) => life.map(({ name }) => name));
    const hasFigures = survey.readings.some(isUsed);
    const review = (fault?: CellPlace): Review => ({
      purpose,
      holds: whole ?? (arms.length > 0 ? 'moves' : hasFigures ? 'figures' : 'nothing'),
      options,
      sheets:
        whole && !target && !fault
          ? []
          : sheetViews(sheets, survey.blocks, survey.readings, chosen.range ?? [], fault),
      choices: { cares: arms.map(({ name }) => name), sinks: target ? [] : sinksIn(arms), columns },
    });
    try {
      if (survey.fault) throw survey.fault;
      const imported = importTables(this.#source, options, target, {
        keepsNames: true,
        read: () => survey.readings,
      });
      let made = imported.model;
      if (!target && whole !== 'model') {
        options.population = chosen.population ?? headCountOf(made.initialMix) ?? model.population;
        // With a recipe, the Uncertainty slider works.
        made = drawable({
          ...made,
          population: options.population,
          planKind: whole ? 'groups' : 'list',
        });
      }
      const numbers =
        target?.scenario === undefined || !made.scenarios
          ? centralNumbers(made)
          : scenarioNumbers(made, target.scenario);
      const shown = {
        numbers: numbers.at(0),
        variesByPeriod: numbers.variesByPeriod,
        people: headcounts(made),
      };
      return { ...review(), result: { ...imported, model: made, ...shown } };
    } catch (error) {
      return { ...review(placeOf(error)), obstacle: obstacleOf(error) };
    }
  }

  #survey(known: Known, options: ImportOptions): Survey {
    const choices = JSON.stringify([options.range ?? [], options.dates]);
    const key = JSON.stringify(known) + choices;
    const survey = this.#surveys.get(key) ?? { blocks: [], readings: [] };
    if (this.#surveys.has(key)) return survey;
    // Records read the same whatever the model is, and counting them again would double the wait.
    const [counted] = [...this.#surveys].flatMap(([other, earlier]) =>
      other.endsWith(choices) &&
      earlier.blocks.length > 0 &&
      earlier.blocks.every(({ shape }) => shape === 'visits' || shape === 'list')
        ? earlier
        : [],
    );
    if (counted) return counted;
    if (this.#surveys.size > 3) this.#surveys.clear();
    try {
      survey.blocks = findAll(this.#source.sheets, known, options);
      survey.readings = propose(survey.blocks, known, options);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      survey.fault = error;
    }
    this.#surveys.set(key, survey);
    return survey;
  }
}
