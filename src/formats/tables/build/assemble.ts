import { checkModel } from '../../../model/checkModel.ts';
import { defined } from '../../../model/file/fields.ts';
import { emptyEstimates } from '../../../model/inheritance.ts';
import { LIMITS } from '../../../model/limits.ts';
import { parseModel } from '../../../model/parseModel.ts';
import { USUAL_RESOURCE, type Estimates, type Model, type Scenario } from '../../../model/types.ts';
import { filled } from '../../../model/vectors.ts';
import { toModelFile } from '../../modelFile.ts';
import { OptionError, type ImportOptions, type Notes, type OptionName } from '../options.ts';

/** What tables can say about a model. Each scenario has all its numbers. */
export type TableFacts = Pick<Model, 'title' | 'states' | 'cares'> &
  Partial<
    Pick<
      Model,
      'absorbingState' | 'absorbingReward' | 'initialMix' | 'parameters' | 'tables' | 'units'
    >
  > & { scenarios: Scenario[] };

const SETTINGS = [
  ['periods', 'How many periods does the plan cover?'],
  ['capacity', 'What is the capacity?'],
  ['population', 'How large is the population?'],
] as const;

/** Throws one OptionError for all that is open, so that nobody is asked piecemeal. */
export function ask(open: readonly (readonly [OptionName, string])[]): void {
  if (open.length === 0) return;
  const questions = open.map(([, question]) => question).filter(Boolean);
  throw new OptionError(
    `The tables do not say everything. ${questions.join(' ')}`,
    open.map(([option]) => option),
  );
}

/** Asks these questions, and for the settings that a new model lacks. */
export function requireAnswers(questions: [OptionName, string][], options: ImportOptions): void {
  ask([...questions, ...SETTINGS.filter(([option]) => options[option] === undefined)]);
}

/** Costs that all scenarios share are the model's own, and so is all of a lone scenario. */
function layersOf({ scenarios, cares }: TableFacts): Pick<Model, 'estimates' | 'scenarios'> {
  const [first] = scenarios;
  const estimates = emptyEstimates(cares.length);
  if (scenarios.length === 1) {
    const isPlain = first.name === undefined && first.weight === 1;
    return {
      estimates: first.estimates,
      scenarios: isPlain ? undefined : [{ ...first, estimates }],
    };
  }
  const costsOf = (layer: Estimates): string =>
    JSON.stringify(layer.cares.map(({ costs }) => costs));
  if (scenarios.some((scenario) => costsOf(scenario.estimates) !== costsOf(first.estimates)))
    return { estimates, scenarios };
  estimates.cares.forEach((care, at) => (care.costs = first.estimates.cares[at].costs));
  const withoutCosts = (layer: Estimates): Estimates => ({
    ...layer,
    cares: layer.cares.map((care) => ({ ...care, costs: [] })),
  });
  return {
    estimates,
    scenarios: scenarios.map((scenario) => ({
      ...scenario,
      estimates: withoutCosts(scenario.estimates),
    })),
  };
}

/** The model as its file gives it back, which checks all that a file is checked for. */
export function validated(model: Model): Model {
  checkModel(model);
  return parseModel(JSON.parse(JSON.stringify(toModelFile(model))));
}

export function assemble(facts: TableFacts, options: ImportOptions, notes: Notes): Model {
  const { periods = 2, capacity = 0, population = 0 } = options;
  const { states, cares } = facts;
  if (!facts.initialMix)
    notes.add('No table gives an initial mix, so all states start equally full.');
  if (cares.length > 2)
    notes.add(`Each care after ${cares[0]} takes one place of the capacity per person.`);
  return validated(
    defined({
      title: facts.title.slice(0, LIMITS.nameLength),
      states,
      absorbingState: facts.absorbingState ?? 'Death',
      cares,
      population,
      initialMix: facts.initialMix ?? filled(states.length, 1),
      periods,
      resources: [
        { name: USUAL_RESOURCE, capacity, use: cares.map((_, care) => (care > 0 ? 1 : undefined)) },
      ],
      parameters: facts.parameters ?? [],
      tables: facts.tables ?? [],
      ...layersOf(facts),
      absorbingReward: facts.absorbingReward ?? 0,
      discountRate: 0,
      costDiscountRate: 0,
      counting: 'start',
      rules: [],
      neverWithdraw: false,
      reviewEvery: 1,
      planKind: 'groups',
      units: facts.units,
    }),
  );
}
