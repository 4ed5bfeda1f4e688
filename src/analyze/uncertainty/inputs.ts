import { meanOfRewards, scenariosOf, withScenarios } from '../../model/scenarios.ts';
import { CARES, type Care, type Model, type Scenario } from '../../model/types.ts';
import { range } from '../../model/vectors.ts';

/** One estimate in a model. States are indices; `to` is S for the absorbing state. */
export type Input =
  | { kind: 'transition'; care: Care; state: number; to: number }
  | { kind: 'reward'; care: Care; state: number }
  | { kind: 'finalReward' | 'arrivals' | 'initialMix'; state: number }
  | { kind: 'absorbingReward' | 'discountRate' };

function finalRewardsFollow(model: Model): boolean {
  return model.recipe?.finalRewards === 'mean';
}

/** Every estimate that can move the total of a given plan. */
export function inputsOf(model: Model): Input[] {
  const scenarios = scenariosOf(model);
  const states = range(model.states.length);
  const perCare = CARES.flatMap((care) =>
    states.flatMap((state): Input[] => [
      { kind: 'reward', care, state },
      ...range(states.length + 1)
        .filter((to) => scenarios.some((scenario) => scenario[care].transitions[state][to] > 0))
        .map((to): Input => ({ kind: 'transition', care, state, to })),
    ]),
  );
  const kinds = ['initialMix', 'arrivals', 'finalReward'] as const;
  const perState = kinds
    .filter((kind) => kind !== 'finalReward' || !finalRewardsFollow(model))
    .flatMap((kind) => states.map((state): Input => ({ kind, state })));
  return [...perCare, ...perState, { kind: 'absorbingReward' }, { kind: 'discountRate' }];
}

/** Scales one chance, at most to 1. The others in the row make up the difference in proportion. */
function scaledRow(row: number[], to: number, factor: number): number[] {
  const others = row.reduce((total, chance, at) => (at === to ? total : total + chance), 0);
  if (others === 0) return row;
  const scaled = Math.min(1, factor * row[to]);
  return row.map((chance, at) => (at === to ? scaled : (chance * (1 - scaled)) / others));
}

/** The model with one input multiplied by `factor` in each of `scenarios`, which it then lists. */
export function withScaledInput(
  model: Model,
  scenarios: Scenario[],
  input: Input,
  factor: number,
): Model {
  const scaled = (values: number[], at: number): number[] => values.with(at, factor * values[at]);
  const inEach = (change: (scenario: Scenario) => Scenario): Model =>
    withScenarios(model, scenarios.map(change));
  const listed = withScenarios(model, scenarios);
  switch (input.kind) {
    case 'absorbingReward':
    case 'discountRate':
      return { ...listed, [input.kind]: factor * model[input.kind] };
    case 'arrivals':
    case 'initialMix':
      return { ...listed, [input.kind]: scaled(model[input.kind], input.state) };
    case 'finalReward':
      return inEach((scenario) => ({
        ...scenario,
        finalRewards: scaled(scenario.finalRewards, input.state),
      }));
    case 'reward':
      return inEach((scenario) => {
        const effects = scenario[input.care];
        const rewards = scaled(effects.rewards, input.state);
        const changed = { ...scenario, [input.care]: { ...effects, rewards } };
        if (!finalRewardsFollow(model)) return changed;
        return { ...changed, finalRewards: meanOfRewards(changed.regular, changed.special) };
      });
    case 'transition':
      return inEach((scenario) => {
        const effects = scenario[input.care];
        const row = scaledRow(effects.transitions[input.state], input.to, factor);
        const transitions = effects.transitions.with(input.state, row);
        return { ...scenario, [input.care]: { ...effects, transitions } };
      });
  }
}
