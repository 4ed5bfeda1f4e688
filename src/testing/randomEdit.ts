import { removeLifeTable, setLifeTable, setRise } from '../model/edits/ageing.ts';
import * as cares from '../model/edits/cares.ts';
import * as costs from '../model/edits/costs.ts';
import { MEASURES, setEffects } from '../model/edits/effects.ts';
import { enterCells, enterUse, type Typed } from '../model/edits/enter.ts';
import { setEnding, withLaterYearsKept } from '../model/edits/laterYears.ts';
import * as parameters from '../model/edits/parameters.ts';
import { convertPeriod } from '../model/edits/periodLength.ts';
import type { Field, Move } from '../model/edits/places.ts';
import * as resources from '../model/edits/resources.ts';
import * as rules from '../model/edits/rules.ts';
import * as settings from '../model/edits/settings.ts';
import * as states from '../model/edits/states.ts';
import * as uncertainty from '../model/edits/uncertainty.ts';
import * as values from '../model/edits/values.ts';
import * as whatIf from '../model/edits/whatIf.ts';
import { LIMITS } from '../model/limits.ts';
import type { Random } from '../model/random.ts';
import { scenarioCount } from '../model/scenarios.ts';
import type { Model } from '../model/types.ts';
import { normalized, range } from '../model/vectors.ts';

/** One of the edits that the page can make, by name. It may throw, or give an invalid model. */
export function randomEdit(model: Model, random: Random): [name: string, change: () => Model] {
  const below = (count: number): number => Math.floor(random() * count);
  const oneOf = <T>(list: readonly T[]): T => list[below(list.length)];
  const size = model.states.length;
  const [state, care, scenario] = [size, model.cares.length, scenarioCount(model)].map(below);
  const later = 1 + below(model.cares.length - 1);
  const resource = below(model.resources.length);
  const scope = model.scenarios && oneOf([undefined, scenario]);
  const some = <T>(draw: () => T): (T | undefined)[] =>
    model.states.map(() => (random() < 0.5 ? draw() : undefined));
  const counts = (): number[] => range(size + 1).map((to) => (to === state ? 9 : below(3)));
  const cell = (): rules.ForcedCell => ({
    period: below(model.periods - 1),
    state: below(size),
    care,
  });
  const move: Move = { state, to: (state + 1 + below(size)) % (size + 1) };
  const interval = scope === undefined && oneOf([{}, { low: 0.01, high: 0.03 }]);
  const type = (field: Field, typed: Typed, own: number, to?: number): Model =>
    enterCells(model, [{ place: { field, care: own, state, to }, typed }], scope);
  const name = oneOf(model.parameters)?.name;
  const few = whatIf.updateRecipe(model, { count: 3 });
  const table = {
    rows: [[60, 0.01] as [number, number], [62, 0.02] as [number, number]],
    startAge: 61,
  };

  const edits: Record<string, () => Model> = {
    periods: () => whatIf.setPeriods(model, 2 + below(8)),
    population: () => whatIf.setPopulation(model, below(500)),
    recipe: () => whatIf.updateRecipe(model, { count: 1 + below(4), noise: random() }),
    force: () => rules.forceCells(model, range(4).map(cell)),
    free: () => rules.freeCells(model, range(4).map(cell)),
    rule: () =>
      rules.addRule(model, { state: model.states[state], cares: [care], from: 1 + below(9) }),
    'add state': () => states.addState(model),
    'remove state': () => states.removeState(model, state),
    'move state': () => states.moveState(model, state, below(size)),
    'rename states': () =>
      states.renameStates(model, [...model.states, model.absorbingState].reverse()),
    headcounts: () =>
      states.setHeadcounts(
        model,
        some(() => below(2)),
      ),
    'add care': () => cares.addCare(model),
    'remove care': () => cares.removeCare(model, later),
    'move care': () => cares.moveCare(model, later, model.cares.length - 1),
    transitions: () =>
      values.setTransitions(
        model,
        care,
        some(() => normalized(counts())),
        scope,
      ),
    counts: () => values.setCounts(model, care, some(counts)),
    rewards: () => values.setByState(model, 'rewards', care, some(random), scope),
    'type chance': () => type('transitions', { value: 0.02, years: 1, ...interval }, care, move.to),
    'type one-off': () =>
      type(oneOf(['moveRewards', 'moveCosts'] as const), { value: 2 }, care, move.to),
    'type arrivals': () => type('arrivals', { value: 0.02, years: 1, ...interval }, 0),
    'type cost': () => type('costs', { value: 'period + 1' }, care),
    effects: () =>
      setEffects(
        model,
        later,
        [
          {
            measure: oneOf(MEASURES),
            evidence: { value: 0.7, low: 0.6, high: 0.8 },
            subject: 'a move',
            moves: [move],
          },
        ],
        random() < 0.5,
      ),
    rise: () => setRise(model, oneOf([[], [move]]), { value: -0.02 }),
    'life table': () =>
      setLifeTable(model, {
        ...table,
        holds: oneOf(['rates', 'chances'] as const),
        excess: some(() => ({ value: 2 })),
      }),
    'remove life table': () => removeLifeTable(model),
    convert: () => convertPeriod(model, oneOf(['month', 'quarter'])),
    ending: () => setEnding(model, oneOf(['nothing', 'mean', 'later years'] as const)),
    uncertainty: () =>
      uncertainty.setUncertaintyKind(few, oneOf(['noise', 'dirichlet', 'listed'] as const)),
    list: () => uncertainty.listScenarios(few),
    'list a copy': () => uncertainty.copyScenario(few, 0),
    'remove scenario': () => uncertainty.removeScenario(few, 0),
    'clear costs': () => costs.removeCosts(model),
    price: () => costs.setWillingnessToPay(costs.startCosts(model), oneOf([undefined, 30])),
    words: () => settings.setUnit(settings.setText(model, 'notes', oneOf(['', 'x'])), 'cost', ''),
    ...(model.resources.length < LIMITS.resources && { budget: () => costs.limitSpending(model) }),
    ...(model.resources.length > 0 && {
      capacity: () => whatIf.setCapacity(model, oneOf([0, 35]), resource),
      profile: () => resources.setCapacities(model, resource, [undefined, 7]),
      flatten: () => resources.flattenCapacity(model, resource),
      use: () =>
        enterUse(
          model,
          resource,
          later,
          some(() => ({ value: 12, years: 1 })),
        ),
      'drop resource': () => resources.removeResource(model, resource),
    }),
    ...(name && {
      rename: () =>
        parameters.renameParameter(model, name, parameters.freshParameterName(model, 'renamed')),
    }),
  };
  const chosen = oneOf(Object.keys(edits));
  return [chosen, () => withLaterYearsKept(model, edits[chosen]())];
}
